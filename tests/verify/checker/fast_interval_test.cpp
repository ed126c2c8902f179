#include "verify/checker/fast_interval.hpp"

#include <random>

#include "tests/harness/harness.hpp"
#include "verify/checker/operations.hpp"

namespace eufl::testing {
namespace {

TEST_CASE("hardware intervals contain MPFR's, for every operation") {
  using language::Op;
  const std::vector<double> special{
      0, 1, -1, 0.5, 2, 1e-310, 1e300, -800, 800, 1.5707963267948966, claim_checker::kInfinity};
  std::mt19937 random(1);
  const auto random_ends = [&] {
    const auto end = [&] {
      return random() % 3 == 0 ? special[random() % special.size()]
                               : static_cast<double>(random() % 8000) / 999 - 4;
    };
    return std::pair<double, double>(std::minmax({end(), std::min(end(), 1e308)}));
  };
  std::size_t compared = 0;
  for (int round = 0; round < 40'000; ++round) {
    claim_checker::Node node;
    node.op = static_cast<Op>(static_cast<unsigned>(Op::negate) + random() % 20);
    if (node.op == Op::ceil) node.op = Op::normal;
    if (node.op == Op::power)
      node.exponent = static_cast<long>(random() % 3 == 0 ? 0 : 2 + random() % 6);
    const auto [a, b] = random_ends();
    const auto [c, d] = random_ends();
    const Interval exact =
        apply(node, Interval::from_doubles(a, b, 63), Interval::from_doubles(c, d, 63));
    const RoundingScope upward(FE_UPWARD);
    const auto fast = apply(node, FastInterval::between(a, b), FastInterval::between(c, d));
    if (!fast.is_defined()) continue;
    INFO("round ", round, ": operation ", static_cast<int>(node.op), " gives ", exact);
    REQUIRE(Interval::from_doubles(fast.lower_double(), fast.upper_double(), 63).contains(exact));
    ++compared;
  }
  CHECK(compared > 20'000);
}

TEST_CASE("hardware functions are right, and tight, at points of any size") {
  using language::Op;
  std::mt19937 random(2);
  for (int round = 0; round < 20'000; ++round) {
    const Op op = static_cast<Op>(static_cast<unsigned>(Op::sqrt) + random() % 9);
    const int exponent = round % 4 == 0 ? static_cast<int>(random() % 2000) - 1060
                                        : static_cast<int>(random() % 16) - 38;
    const double x = std::ldexp(static_cast<double>(random()) - 0x1p31, exponent);
    const Interval at = Interval::from_doubles(x, x, 200);
    const Interval exact = claim_checker::apply(op, at, at);
    const RoundingScope upward(FE_UPWARD);
    const FastInterval fast = claim_checker::apply(op, FastInterval::between(x, x), {});
    INFO("operation ", static_cast<int>(op), " at ", x);
    REQUIRE(fast.is_defined() == exact.is_defined());
    if (!fast.is_defined()) continue;
    REQUIRE(Interval::from_doubles(fast.lower_double(), fast.upper_double(), 53).contains(exact));
    if (std::abs(x) < 500)
      CHECK((fast - fast).upper_double() <= 1e-14 * abs(fast).upper_double() + 1e-20);
  }
}

}  // namespace
}  // namespace eufl::testing
