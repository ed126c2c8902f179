// Seeded random claims, and a judge of them at single points that shares no code with the prover.
// Thresholds are set at or near the least sampled value, where a wrong rule would show.
#pragma once

#include <optional>
#include <random>
#include <string>
#include <vector>

#include "interval/decimal.hpp"
#include "interval/interval.hpp"
#include "interval/normal.hpp"
#include "verify/certificate/proof.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/parser.hpp"

namespace eufl::testing {

inline language::Claim claim_from(const std::string& body) {
  return language::parse_claims("claim c: " + body, "test").claims.at(0);
}

inline Interval value_at(const language::ExprPtr& expression, const proof::Point& point,
                         Precision bits = 200) {
  using language::Op;
  if (expression->op == Op::number) return {expression->value, bits};
  if (expression->op == Op::variable) return {point.at(expression->index), bits};
  if (expression->op == Op::pi) return Interval::pi(bits);
  const Interval u = value_at(expression->operands[0], point, bits);
  if (expression->op == Op::select) {
    if (!u.is_positive() && !u.is_nonpositive()) return Interval::undefined(bits);
    return value_at(expression->operands[u.is_positive() ? 1 : 2], point, bits);
  }
  const language::ExprPtr& last = expression->operands.back();
  const Interval v = expression->operands.size() == 2 ? value_at(last, point, bits) : u;
  switch (expression->op) {
    case Op::add:
      return u + v;
    case Op::subtract:
      return u - v;
    case Op::multiply:
      return u * v;
    case Op::divide:
      return u / v;
    case Op::power:
      return last->op == Op::number && last->value.is_integer() ? pow(u, last->value.numerator())
                                                                : pow(u, v);
    case Op::min:
      return min(u, v);
    case Op::max:
      return max(u, v);
    case Op::negate:
      return -u;
    case Op::abs:
      return abs(u);
    case Op::floor:
      return floor(u);
    case Op::ceil:
      return ceil(u);
    case Op::sqrt:
      return sqrt(u);
    case Op::exp:
      return exp(u);
    case Op::log:
      return log(u);
    case Op::sin:
      return sin(u);
    case Op::cos:
      return cos(u);
    case Op::tan:
      return tan(u);
    case Op::asin:
      return asin(u);
    case Op::acos:
      return acos(u);
    case Op::normal:
      return normal(u);
    default:
      return atan(u);
  }
}

enum class Truth { no, unclear, yes, undefined };

// Undefined wherever the value is, but not where rounding alone may have left a domain.
inline bool is_surely_undefined(const language::ExprPtr& expression, const proof::Point& point) {
  using language::Op;
  if (expression->op == Op::select) {
    const Interval test = value_at(expression->operands[0], point);
    if (!test.is_positive() && !test.is_nonpositive())
      return is_surely_undefined(expression->operands[0], point);
    return is_surely_undefined(expression->operands[test.is_positive() ? 1 : 2], point);
  }
  for (const auto& operand : expression->operands) {
    if (is_surely_undefined(operand, point)) return true;
  }
  if (expression->operands.empty() || value_at(expression, point).is_defined()) return false;
  // An operand may be a branch whose test rounding leaves open.
  for (const auto& operand : expression->operands) {
    if (!value_at(operand, point).is_defined()) return false;
  }
  const Interval critical =
      value_at(expression->operands[expression->op == Op::divide ? 1 : 0], point);
  const bool needs_sign = expression->op == Op::sqrt || expression->op == Op::log;
  return critical.is_point() || (needs_sign && critical.is_negative());
}

inline Truth truth_at(const language::Formula& formula, const proof::Point& point) {
  using language::Relation;
  using Kind = language::Formula::Kind;
  if (formula.kind != Kind::comparison) {
    Truth result = formula.kind == Kind::conjunction ? Truth::yes : Truth::no;
    for (const auto& part : formula.parts) {
      const Truth next = truth_at(part, point);
      if (next == Truth::undefined) return next;
      result = formula.kind == Kind::conjunction ? std::min(result, next) : std::max(result, next);
    }
    return result;
  }
  const Interval lead = value_at(formula.left, point) - value_at(formula.right, point);
  if (!lead.is_defined()) {
    const bool surely =
        is_surely_undefined(formula.left, point) || is_surely_undefined(formula.right, point);
    return surely ? Truth::undefined : Truth::unclear;
  }
  if (!lead.is_zero() && !lead.is_nonzero()) return Truth::unclear;
  const Relation relation = formula.relation;
  const bool holds = lead.is_zero() ? relation != Relation::less && relation != Relation::greater
                     : lead.is_positive() ? relation > Relation::equal
                                          : relation < Relation::equal;
  return holds ? Truth::yes : Truth::no;
}

inline Truth in_region(const language::Claim& claim, const proof::Point& point) {
  std::vector<language::Formula> parts;
  for (std::size_t i = 0; i < point.size(); ++i) {
    const auto value = language::make_variable(i);
    if (claim.variables[i].is_integer && !point[i].is_integer()) return Truth::no;
    if (!is_infinite(claim.variables[i].lower))
      parts.push_back(
          make_comparison(claim.variables[i].lower, language::Relation::less_equal, value));
    if (!is_infinite(claim.variables[i].upper))
      parts.push_back(
          make_comparison(value, language::Relation::less_equal, claim.variables[i].upper));
  }
  if (claim.given) parts.push_back(*claim.given);
  if (parts.empty()) return Truth::yes;
  return truth_at(make_junction(language::Formula::Kind::conjunction, parts), point);
}

struct RandomClaim {
  std::string text;
  language::Claim claim;              // expanded
  std::vector<proof::Point> samples;  // of its region

  bool fails_at_a_sample() const {
    return std::any_of(samples.begin(), samples.end(), [&](const proof::Point& point) {
      const Truth truth = truth_at(claim.show, point);
      return truth == Truth::no || truth == Truth::undefined;
    });
  }
};

class ClaimGenerator {
 public:
  /// `additions` brings in unbounded ranges, integers, equations, `if` and the newer functions.
  explicit ClaimGenerator(unsigned seed, bool additions = false)
      : random_(seed), dimension_(1 + below(3)), additions_(additions) {}

  RandomClaim generate() {
    RandomClaim result;
    const std::string region = random_region();
    result.samples = samples_of(language::expand(claim_from(region + " show 0 = 0")));
    std::string show = comparison_near_minimum(region, result.samples);
    if (below(3) == 0) show += (below(3) == 0 ? " and " : " or ") + loose_comparison();
    result.text = region + " show " + show;
    result.claim = language::expand(claim_from(result.text));
    return result;
  }

  std::size_t below(std::size_t count) { return random_() % count; }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }
  std::string variable(std::size_t count) { return std::string(1, "xyz"[below(count)]); }
  std::string constant() { return pick({"0", "1", "2", "0.5", "3", "0.25", "(-1)", "0.1", "1"}); }

  std::string expression(int depth) {
    if (depth == 0) return below(4) == 0 ? constant() : variable(dimension_);
    const std::string u = expression(depth - 1);
    const std::string v = expression(static_cast<int>(below(static_cast<std::size_t>(depth))));
    if (additions_ && below(6) == 0) {
      if (below(2) == 0) return pick({"Phi", "tanh", "cosh", "erf"}) + "(" + u + ")";
      return "(if " + loose_comparison() + " then " + u + " else " + v + ")";
    }
    switch (below(12)) {
      case 0:
        return pick({"sin", "cos", "exp", "atan"}) + "(" + u + ")";
      case 1:
        return pick({"sqrt", "log", "tan", "asin", "acos", "floor", "ceil", "abs", "abs"}) + "(" +
               u + ")";
      case 2:
        return pick({"min", "max"}) + "(" + u + ", " + v + ")";
      case 3:
        return "(" + u + ")^" + pick({"2", "2", "2", "3", "4", "(-1)", "1.5", "(x/2 + 1)"});
      case 4:
        return "(" + u + ") / (" + v + pick({"", " + 3", " - 4"}) + ")";
      default:
        return "(" + u + pick({" + ", " - ", " * "}) + v + ")";
    }
  }

  std::string loose_comparison() {
    const std::string left = expression(static_cast<int>(below(3)));
    const std::string relation = pick({" < ", " <= ", " >= ", " > ", " < ", " >= ", " = "});
    return left + relation + expression(0);
  }

  std::string random_region() {
    std::string text = "forall ";
    for (std::size_t i = 0; i < dimension_; ++i) {
      text += i > 0 ? ", " : "";
      if (additions_ && below(5) == 0) text += "integer ";
      if (additions_ && below(3) == 0) {
        text += "xyz"[i] + pick({" in [0, inf)", " in (0, inf)", " in [1, inf)", " in (-inf, 1]",
                                 " in (-inf, inf)"});
        continue;
      }
      text += std::string(1, "xyz"[i]) + " in " + pick({"[", "[", "[", "("});
      text += i > 0 && below(5) == 0 ? variable(i) : pick({"-1", "0", "0", "0.25", "-0.5", "0.5"});
      text += ", ";
      text += i > 0 && below(5) == 0 ? "1 - " + variable(i) : pick({"1", "1", "2", "0.5", "0.75"});
      text += pick({"]", "]", "]", ")"});
    }
    if (additions_ && dimension_ > 1 && below(4) == 0)
      text += pick({" given x + y = 1", " given x = y", " given x*y = 0.25"});
    return below(3) == 0 ? text + " given " + loose_comparison() : text;
  }

  // Mostly on a coarse grid, which holds the corners and the likely points of equality.
  std::vector<proof::Point> samples_of(const language::Claim& region) {
    std::vector<proof::Point> samples;
    for (int count = 0; count < 60; ++count) {
      proof::Point point;
      for (const language::Variable& range : region.variables) {
        const Rational far =
            additions_
                ? power_of_two(static_cast<std::int64_t>(below(3) == 0 ? below(40) : below(4)))
                : 0;
        const Rational lower = is_infinite(range.lower)
                                   ? -far
                                   : value_at(range.lower, point).lower_rational().value_or(0);
        const Rational upper = is_infinite(range.upper)
                                   ? far
                                   : value_at(range.upper, point).lower_rational().value_or(0);
        const std::size_t parts = count < 20 ? 1 : count < 45 ? 4 : 256;
        point.push_back(lower + (upper - lower) * Rational(below(parts + 1), parts));
      }
      const bool is_new = std::find(samples.begin(), samples.end(), point) == samples.end();
      if (is_new && in_region(region, point) == Truth::yes) samples.push_back(point);
    }
    return samples;
  }

  std::string comparison_near_minimum(const std::string& region,
                                      const std::vector<proof::Point>& samples) {
    const std::string left = expression(1 + static_cast<int>(below(4)));
    const auto parsed = language::expand(claim_from(region + " show " + left + " = 0")).show.left;
    std::optional<Rational> least;
    for (const proof::Point& point : samples) {
      const auto value = value_at(parsed, point).lower_rational();
      if (value && abs(*value) < 1000 && (!least || *value < *least)) least = value;
    }
    const std::string threshold =
        to_exact_string(round_to_places(least.value_or(0), 12, Rounding::nearest));
    const std::string relation = pick({" > ", " >= ", " >= "});
    return left + relation + threshold + pick({"", "", "", " - 0.001", " - 0.1", " + 1e-9"});
  }

  std::mt19937 random_;
  std::size_t dimension_;
  bool additions_;
};

}  // namespace eufl::testing
