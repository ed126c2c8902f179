#include "interval/interval.hpp"

#include <cmath>
#include <limits>
#include <random>

#include "interval/directed.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

struct Sample {
  Interval range;
  Rational member;
};

Sample random_sample(std::mt19937_64& random) {
  const auto number = [&] {
    const auto digits = static_cast<std::int64_t>(random() % 2001) - 1000;
    return Rational(digits, 1 + random() % (random() % 2 == 0 ? 30 : 3000));
  };
  const Rational lower = random() % 10 == 0 ? 0 : number();
  const Rational width = random() % 4 == 0 ? 0 : abs(number());
  const Rational member = lower + width * Rational(random() % 9, 8);
  const auto precision = static_cast<Precision>(2 + random() % (random() % 2 == 0 ? 20 : 400));
  return {Interval(lower, lower + width, precision), member};
}

}  // namespace

TEST_CASE("arithmetic contains the exact result") {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 20000; ++trial) {
    const auto [a, x] = random_sample(random);
    const auto [b, y] = random_sample(random);
    CHECK((a + b).contains(x + y));
    CHECK((a - b).contains(x - y));
    CHECK((a * b).contains(x * y));
    CHECK((a / b).is_defined() == !b.contains(Rational(0)));
    if (b.is_nonzero()) CHECK((a / b).contains(x / y));
    CHECK(abs(a).contains(abs(x)));
    CHECK(square(a).contains(x * x));
    CHECK(min(a, b).contains(std::min(x, y)));
    CHECK(max(a, b).contains(std::max(x, y)));
    CHECK(floor(a).contains(Rational(floor(x))));
    CHECK(ceil(a).contains(Rational(ceil(x))));
    const int exponent = trial % 11 - 5;
    if (exponent >= 0 || a.is_nonzero()) CHECK(pow(a, exponent).contains(pow(x, exponent)));
  }
}

TEST_CASE("elementary functions contain MPFR's value at far higher precision") {
  using Reference = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  const std::vector<std::pair<Interval (*)(const Interval&), Reference>> functions{
      {sqrt, mpfr_sqrt}, {exp, mpfr_exp},   {log, mpfr_log},   {sin, mpfr_sin},  {cos, mpfr_cos},
      {tan, mpfr_tan},   {asin, mpfr_asin}, {acos, mpfr_acos}, {atan, mpfr_atan}};
  std::mt19937_64 random(2);
  for (const auto& [function, reference] : functions) {
    int defined = 0;
    for (int trial = 0; trial < 1500; ++trial) {
      const Sample sample = random_sample(random);
      const Interval result = function(sample.range);
      if (!result.is_defined()) continue;
      ++defined;
      BigFloat value(1000);
      mpfr_set_q(value.get(), sample.member.gmp(), MPFR_RNDN);
      reference(value.get(), value.get(), MPFR_RNDN);
      CHECK(result.contains(Interval(value, value)));
    }
    CHECK(defined > 100);
  }
}

TEST_CASE("leaving a domain is undefined, and stays so") {
  const Interval around_zero(-1, 2, 64);
  const Interval zero(0, 64);
  const std::vector<Interval> failures{sqrt(around_zero),
                                       log(Interval(0, 1, 64)),
                                       asin(around_zero),
                                       acos(around_zero),
                                       tan(around_zero),
                                       zero / around_zero,
                                       pow(around_zero, -2),
                                       pow(zero, zero),
                                       pow(around_zero, Interval(2, 64)),
                                       Interval(2, 1, 64),
                                       Interval::from_doubles(std::nan(""), 1, 64)};
  for (const Interval& bad : failures) {
    for (const Interval& later : {bad,
                                  -bad,
                                  bad + zero,
                                  zero - bad,
                                  zero * bad,
                                  bad / Interval(1, 64),
                                  abs(bad),
                                  square(bad),
                                  min(zero, bad),
                                  max(bad, zero),
                                  hull(zero, bad),
                                  *intersect(zero, bad),
                                  floor(bad),
                                  ceil(bad),
                                  pow(bad, 0),
                                  pow(Interval(1, 64), bad),
                                  exp(bad),
                                  sin(bad),
                                  cos(bad),
                                  tan(bad),
                                  atan(bad),
                                  bad.with_precision(300)}) {
      CHECK_FALSE(later.is_defined());
      CHECK_FALSE((later.is_nonnegative() || later.is_nonpositive() || later.is_point()));
      CHECK_FALSE(later.lower_rational());
    }
  }
}

TEST_CASE("overflow and underflow stay enclosures") {
  const Interval vast = exp(Interval(power_of_ten(30), 64));
  CHECK(vast.is_positive());
  CHECK_FALSE(vast.is_bounded());
  CHECK_FALSE(vast.lower_rational());
  const Interval tiny = exp(Interval(-power_of_ten(30), 64));
  CHECK(tiny.is_nonnegative());
  CHECK_FALSE(tiny.is_nonpositive());
  CHECK((vast - vast).contains(Rational(0)));
  CHECK((vast * tiny).contains(Rational(1)));
  CHECK(sin(vast).contains(Interval(-1, 1, 64)));
}

TEST_CASE("a power close to one needs only enough precision") {
  const Interval base(1 + 7 * power_of_ten(-32), 256);
  const Interval excess = pow(base, 400'000'000) - Interval(1, 256);
  CHECK(Interval(28 * power_of_ten(-24), 29 * power_of_ten(-24), 256).contains(excess));
}

TEST_CASE("values survive copies and moves at every storage size") {
  for (const Precision precision : {53, 256, 257, 2000}) {
    std::vector<Interval> values(3, Interval(Rational(1, 3), precision));
    values.insert(values.begin(), Interval::pi(precision));
    values[1] = Interval(5, 2300 - precision);
    values[2] = values[0];
    CHECK(values[1].contains(Rational(5)));
    CHECK(Interval(Rational(314, 100), Rational(315, 100), 53).contains(values[2]));
    CHECK(values[3].contains(Rational(1, 3)));
    CHECK(values[3].precision() == precision);
  }
}

TEST_CASE("next_up and next_down agree with nextafter") {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  for (const double value :
       {0.0, -0.0, 1.0, -1.0, 5e-324, -5e-324, 1.7976931348623157e308, kInfinity, -kInfinity}) {
    CHECK(next_up(value) == std::nextafter(value, kInfinity));
    CHECK(next_down(value) == std::nextafter(value, -kInfinity));
  }
}

}  // namespace eufl
