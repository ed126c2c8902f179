#include "tests/harness/harness.hpp"
#include "tests/verify/search/random_claims.hpp"
#include "verify/checker/check.hpp"
#include "verify/search/extremum.hpp"
#include "verify/search/limit.hpp"

namespace eufl::testing {
namespace {

using prover::Sense;

Rational decimal(const char* text) {
  return parse_rational(text).value;
}

prover::Extremum extremum_of(const std::string& region, const std::string& expression, Sense sense,
                             const char* width) {
  const language::Claim claim = claim_from("forall " + region + " show " + expression + " = 0");
  prover::Extremum found = prover::enclose_extremum(claim, claim.show.left, sense, decimal(width));
  CHECK(claim_checker::check_certificate(proof::write_certificate(found.entries), "c").valid);
  return found;
}

prover::Limit limit_of(const std::string& claims, const prover::LimitRequest& request) {
  const auto claims_at = [&](const Rational& value) {
    return std::optional(language::parse_claims(claims, "test", {{{"K", value}}}).claims);
  };
  prover::Limit limit = prover::find_limit(claims_at, request);
  CHECK(claim_checker::check_certificate(proof::write_certificate(limit.entries), "c").valid);
  return limit;
}

TEST_CASE("a maximum is enclosed to the requested width, with a point that reaches it") {
  const Interval truth = exp(Interval(-1, 300));
  for (const char* width : {"0.1", "1e-6", "1e-40"}) {
    const prover::Extremum found = extremum_of("x in [0, 3]", "x*exp(-x)", Sense::maximum, width);
    CHECK_FALSE(found.stuck);
    CHECK(Interval(found.reached.value(), found.bound.value(), 300).contains(truth));
    CHECK(found.bound.value() - found.reached.value() <= decimal(width));
    const Interval x(found.point.at(0), 300);
    CHECK((x * exp(-x) - Interval(found.reached.value(), 300)).is_nonnegative());
    CHECK(found.entries.size() == 2);
  }
}

TEST_CASE("a minimum on a curved boundary or on a surface is enclosed") {
  for (const char* given : {"x^2 + y^2 <= 1", "y = x^2 - 1.1642135623730950488"}) {
    const prover::Extremum found = extremum_of(
        std::string("x in [-1, 1], y in [-1, 1] given ") + given, "x + y", Sense::minimum, "1e-7");
    CHECK(found.bound.value() < decimal("-1.41421356237"));
    CHECK(found.reached.value() > decimal("-1.41421356238"));
    CHECK(found.reached.value() - found.bound.value() <= decimal("1e-7"));
  }
}

TEST_CASE("a minimum at a corner is exact, and a hidden dip is found") {
  const prover::Extremum corner =
      extremum_of("x in [0.1, 1], y in [0.3, 1]", "x*y", Sense::minimum, "1e-6");
  CHECK(corner.bound == decimal("0.03"));
  CHECK(corner.reached == decimal("0.03"));
  const prover::Extremum dip =
      extremum_of("x in [0, 1]", "x - 5*exp(-1e12*(x - 0.7371)^2)", Sense::minimum, "1e-4");
  CHECK(dip.reached.value() < decimal("-4.2627"));
}

TEST_CASE("no bound is claimed for an empty region or an unbounded expression") {
  CHECK(extremum_of("x in [0, 1] given x^2 > 2", "x", Sense::minimum, "1").region_is_empty);
  const prover::Extremum pole = extremum_of("x in [0, 1]", "log(x)", Sense::minimum, "1");
  CHECK_FALSE(pole.bound);
  CHECK(pole.stuck);
}

TEST_CASE("a limit lies between neighbouring decimals") {
  const std::string claims =
      "claim a: forall x in [0, 3] show x*exp(-x) < K  claim b: show K^2 < 2e20";
  const prover::Limit least = limit_of(claims, {1, true, 6});
  CHECK(least.is_settled);
  CHECK(least.holds == decimal("0.36788"));
  CHECK(least.failure.value().value == decimal("0.367879"));
  CHECK(least.failure.value().claim.id == "a");
  CHECK(least.entries.size() == 3);
  const prover::Limit greatest = limit_of(claims, {1, false, 4});
  CHECK(greatest.holds == decimal("1.414e10"));
  CHECK(greatest.failure.value().claim.id == "b");
}

TEST_CASE("a limit may be negative, whole, zero or absent") {
  CHECK(limit_of("claim a: show K^3 > -2", {1, true, 3}).holds == decimal("-1.25"));
  CHECK(limit_of("claim a: show K^2 > 200", {1000, true, 6, true}).holds == Rational(15));
  CHECK(limit_of("claim a: show K >= 0", {1}).holds == Rational(0));
  CHECK_FALSE(limit_of("claim a: show K > 0", {1, false}).failure);
}

TEST_CASE("a limit is not settled where a claim is unknown, nor sought from a failing start") {
  const prover::Limit undefined = limit_of("claim a: show sqrt(K - 0.5) >= 0", {1});
  CHECK(undefined.holds == decimal("0.5"));
  CHECK_FALSE(undefined.is_settled);
  CHECK_FALSE(limit_of("claim a: show K > 2", {1}).holds);
}

}  // namespace
}  // namespace eufl::testing
