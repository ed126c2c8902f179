#include "interval/sqrt_sum.hpp"

#include <random>

#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

SqrtSum root(const Rational& value) {
  return SqrtSum::sqrt(value);
}

}  // namespace

TEST_CASE("roots merge exactly when their product is a square") {
  CHECK(root(2) + root(8) == root(18));
  CHECK(root(Rational(1, 2)) * 2 == root(2));
  CHECK(root(Rational(9, 4)).is_rational());
  // Squares of primes that trial division does not reach.
  const Integer prime = (Integer(1) << 89) - 1;
  CHECK((root(prime * prime * 131) - root(131 * 137 * 137) * Rational(prime, 137)).is_zero());
  CHECK((root(prime * 131) - root(131)).terms().size() == 2);
  CHECK_THROWS(root(-1));
}

TEST_CASE("radicands with one fingerprint stay apart unless they merge") {
  Integer modulus = 8;
  for (int factor = 3; factor < 128; factor += 2) modulus = lcm(modulus, factor);
  const SqrtSum first = root(modulus + 1);
  const SqrtSum second = root(2 * modulus + 1);
  REQUIRE(first.terms()[0].root->fingerprint == second.terms()[0].root->fingerprint);
  const SqrtSum both = first + second;
  CHECK(both.terms().size() == 2);
  CHECK(both - root((modulus + 1) * 131 * 131) / 131 == second);
}

TEST_CASE("order is decided far below double precision") {
  // The third difference of sqrt is positive, and about 4e-101 here.
  const Rational n = power_of_ten(40);
  const SqrtSum difference = root(n + 4) - 3 * root(n + 3) + 3 * root(n + 2) - root(n + 1);
  CHECK(difference.sign() == 1);
  CHECK(difference < power_of_ten(-100));
  CHECK(difference.to_double() == doctest::Approx(3.75e-101).scale(0));
  CHECK(root(2) + power_of_ten(-500) > root(2));
  CHECK(root(2 * power_of_ten(900)) > root(3 * power_of_ten(-900)));
  CHECK(root(2 * power_of_ten(-900)) < root(3 * power_of_ten(-900)));
}

TEST_CASE("sums agree with intervals, and with the laws of a ring") {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 400; ++trial) {
    std::vector<SqrtSum> summands;
    SqrtSum total;
    Interval reference(0, 300);
    for (int term = 0; term < trial % 12; ++term) {
      const Rational square(random() % 60, 1 + random() % 4);
      const Rational factor(static_cast<int>(random() % 9) - 4, 1 + random() % 3);
      summands.push_back(root(square) * factor);
      total += summands.back();
      reference += sqrt(Interval(square, 300)) * Interval(factor, 300);
    }
    CHECK(intersect(total.enclose(300), reference).has_value());
    CHECK(intersect(Interval::from_doubles(total.lower_double(), total.upper_double(), 53),
                    reference));
    if (reference.is_nonzero()) CHECK(total.sign() == (reference.is_positive() ? 1 : -1));
    CHECK(SqrtSum::sum(summands) == total);

    const SqrtSum other = root(trial) + Rational(1, 3);
    CHECK((total + other) * (total - other) == total * total - other * other);
    SqrtSum aliased = total;
    aliased += aliased;
    aliased *= aliased;
    CHECK(aliased == 4 * total * total);
  }
}

TEST_CASE("a long sum and its copies agree with intervals at every precision") {
  std::vector<SqrtSum> summands;
  Interval reference(0, 700);
  for (int k = 0; k < 900; ++k) {
    const Rational factor = Rational(k % 7 - 2, 3) * power_of_ten(k % 5 * 9 - 20);
    summands.push_back(SqrtSum::root(factor, 1000 + k));
    reference += sqrt(Interval(1000 + k, 700)) * Interval(factor, 700);
  }
  const SqrtSum total = SqrtSum::sum(summands);
  SqrtSum copy = total + 5;
  for (const Precision precision : {63, 256, 128, 600}) {
    const Interval enclosure = total.enclose(precision);
    CHECK(enclosure.contains(reference));
    CHECK(enclosure.upper_rational().value() - enclosure.lower_rational().value() <
          power_of_two(75 - precision));
  }
  CHECK(copy - total == 5);
  copy *= 2;
  CHECK(copy - total == total + 10);
}

TEST_CASE("the digits of one root are those of its rounded value") {
  std::vector<SqrtSum> values;
  for (int exponent = -30; exponent <= 50; exponent += 2) {
    for (const int offset : {-1, 1})
      values.push_back(root(power_of_ten(exponent) * (1 + offset * power_of_ten(-50))));
    for (int k = 2; k < 30; ++k)
      values.push_back(root(power_of_ten(exponent) * Rational(k * k * k + 1, 7)));
  }
  for (const SqrtSum& value : values) {
    for (const Rounding rounding : {Rounding::down, Rounding::nearest, Rounding::up}) {
      for (const std::size_t digits : {1U, 3U, 17U}) {
        CHECK(to_plain_decimal(value, digits, rounding) ==
              to_plain_decimal(rational_bound(value, rounding, digits)));
      }
    }
  }
}

TEST_CASE("digits of a sum are correctly rounded") {
  CHECK(to_plain_decimal(root(2), 32) == "1.4142135623730950488016887242096");
  CHECK(to_plain_decimal(root(2), 32, Rounding::up) == "1.4142135623730950488016887242097");
  CHECK(to_plain_decimal(root(Rational(1, 4))) == "0.5");
  CHECK(floor(root(power_of_ten(100) - 1)) == floor(power_of_ten(50)) - 1);
  CHECK(floor(-root(2)) == -2);
  CHECK(to_exact_string(Rational(3, 2) - root(12)) == "1.5 - 2*sqrt(3)");
}

}  // namespace eufl
