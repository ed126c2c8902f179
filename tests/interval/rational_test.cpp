#include <cmath>
#include <random>

#include "interval/decimal.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {

TEST_CASE("integers round and divide as documented") {
  CHECK(Integer(-7) / 2 == -3);
  CHECK(Integer(-7) % 2 == -1);
  CHECK((Integer(-7) >> 1) == -4);
  CHECK(floor(Rational(-7, 2)) == -4);
  CHECK(ceil(Rational(7, -2)) == -3);
  CHECK(Integer::from_int128(-(__int128_t{1} << 100) - 5) == -(Integer(1) << 100) - 5);
  CHECK_FALSE((Integer(1) << 63).to_int64());
  CHECK(exact_sqrt(Rational(9, 4)) == Rational(3, 2));
  CHECK_FALSE(exact_sqrt(Rational(9, 2)));
  CHECK_FALSE(exact_sqrt(-4));
  CHECK_THROWS(Rational(1) / 0);
  CHECK_THROWS(Rational(1, 0));
  CHECK_THROWS(Rational::from_double(std::nan("")));
}

TEST_CASE("conversions to double go the stated way at any magnitude") {
  for (const std::int64_t exponent : {-400, -320, -1, 0, 40}) {
    const Rational value = power_of_ten(exponent) / 3;
    CHECK(Rational::from_double(value.to_double_down()) < value);
    CHECK(Rational::from_double(value.to_double_up()) > value);
  }
  CHECK(std::isfinite(power_of_ten(400).to_double_down()));
  CHECK(std::isinf(power_of_ten(400).to_double_up()));
}

TEST_CASE("decimals are read exactly") {
  CHECK(parse_decimal("0.1").value == Rational(1, 10));
  CHECK(parse_decimal("-010.").value == -10);
  CHECK(parse_decimal("+.5E+1").value == 5);
  CHECK(parse_decimal("3e-42").value == 3 * power_of_ten(-42));
  CHECK(parse_rational("1.9/-10").value == Rational(-19, 100));
}

TEST_CASE("bad numbers name their fault") {
  for (const char* text : {"", ".", "-", "e5", "1e", "1e+", "1.2.3", "0x10", " 1", "1,5", "nan"}) {
    CHECK(parse_decimal(text).fault == NumberFault::malformed);
  }
  CHECK(parse_decimal("1e99999999999999999999999").fault == NumberFault::exponent_too_large);
  CHECK(parse_decimal(std::string(1001, '7')).fault == NumberFault::too_many_digits);
  CHECK(parse_rational("1/0.0").fault == NumberFault::zero_denominator);
  CHECK(parse_rational("1/2/3").fault == NumberFault::malformed);
}

TEST_CASE("numbers print short and exact") {
  for (const char* text : {"0", "1.9", "-0.05", "3e-42", "2.1e8", "100000", "932615.75", "1/3"}) {
    CHECK(to_exact_string(parse_rational(text).value) == text);
  }
  CHECK(to_rounded_string(Rational(2, 3), 3, Rounding::down) == "0.666");
  CHECK(to_rounded_string(Rational(-2, 3), 3, Rounding::down) == "-0.667");
  CHECK(to_rounded_string(Rational(9999, 10), 2, Rounding::up) == "1000");
  CHECK(to_plain_decimal(power_of_ten(-7)) == "0.0000001");
  CHECK(to_plain_decimal(Rational(200, 3), 5) == "66.666");
}

TEST_CASE("printing and rounding hold on seeded numbers") {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const Rational value =
        Rational(static_cast<std::int64_t>(random()) >> (random() % 60) | 1, 1 + random() % 20) *
        power_of_ten(trial % 90 - 45);
    CHECK(parse_rational(to_exact_string(value)).value == value);
    const Rational unit = power_of_ten(decimal_exponent(value));
    CHECK((unit <= abs(value) && abs(value) < 10 * unit));
    const Rational down = round_to_digits(value, 4, Rounding::down);
    const Rational up = round_to_digits(value, 4, Rounding::up);
    CHECK((down <= value && value <= up && up - down <= unit / 1000));
  }
}

}  // namespace eufl
