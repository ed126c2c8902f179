#include "verify/ledger/probe.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "verify/language/expand.hpp"

namespace eufl::ledger {
namespace {

using language::ExprPtr;
using language::Formula;
using language::make_operation;
using language::Op;
using language::Relation;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Rewrites expanded expressions so that each quantified variable is read as a fraction of its
// range.
class Rescaler {
 public:
  explicit Rescaler(bool smooth) : smooth_(smooth) {}

  ExprPtr add_variable(const language::Variable& variable) {
    const ExprPtr lower = rewrite(variable.lower);
    const ExprPtr width = make_operation(Op::subtract, {rewrite(variable.upper), lower});
    const ExprPtr fraction = language::make_variable(variables_.size());
    const ExprPtr offset = make_operation(Op::multiply, {fraction, width});
    return variables_.emplace_back(make_operation(Op::add, {lower, offset}));
  }

  ExprPtr rewrite(const ExprPtr& node) {
    if (node->op == Op::variable && node->index < variables_.size()) return variables_[node->index];
    if (node->operands.empty()) return node;
    if (const auto known = done_.find(node.get()); known != done_.end()) return known->second;
    std::vector<ExprPtr> operands;
    for (const ExprPtr& operand : node->operands) operands.push_back(rewrite(operand));
    Op op = node->op;
    if (smooth_ && (op == Op::floor || op == Op::ceil)) {
      op = op == Op::ceil ? Op::add : Op::subtract;
      operands.push_back(language::make_number(Rational(1) / 2));
    }
    return done_[node.get()] = make_operation(op, std::move(operands));
  }

 private:
  bool smooth_;
  std::vector<ExprPtr> variables_;
  std::unordered_map<const language::Expr*, ExprPtr> done_;
};

// The variables, then the sides, as functions of the position followed by the free parameters.
std::vector<ExprPtr> sampled_expressions(const language::Claim& claim,
                                         const std::vector<std::string>& free_names) {
  language::Replacements replacements;
  for (std::size_t i = 0; i < free_names.size(); ++i) {
    replacements[free_names[i]] = language::make_variable(claim.variables.size() + i);
  }
  const language::Claim expanded = language::expand(claim, replacements);
  Rescaler rescaler(!free_names.empty());
  std::vector<ExprPtr> expressions;
  expressions.reserve(expanded.variables.size());
  for (const auto& variable : expanded.variables) {
    expressions.push_back(rescaler.add_variable(variable));
  }
  for (const ExprPtr& side : language::expressions_of(expanded.show)) {
    expressions.push_back(rescaler.rewrite(side));
  }
  return expressions;
}

double comparison_margin(double left, Relation relation, double right) {
  if (relation == Relation::equal) return kInfinity;
  const bool ascending = relation == Relation::less || relation == Relation::less_equal;
  const double small = ascending ? left : right;
  const double large = ascending ? right : left;
  if (small > 0 && large > 0) return std::log(large / small);
  if (small < 0 && large < 0) return std::log(small / large);
  const bool strict = relation == Relation::less || relation == Relation::greater;
  return (strict ? small < large : small <= large) ? kInfinity : -kInfinity;
}

// At most the larger of the two, and equal to it where they meet, but without a kink there.
double smooth_max(double a, double b) {
  constexpr double kBlur = 0.005;
  if (!std::isfinite(a) || !std::isfinite(b)) return std::max(a, b);
  return std::max(a, b) + kBlur * std::log((1 + std::exp(-std::abs(a - b) / kBlur)) / 2);
}

// Consumes the formula's sides from `next`.
double formula_margin(const Formula& formula, bool smooth, const double*& next) {
  if (formula.kind == Formula::Kind::comparison) {
    next += 2;
    return comparison_margin(next[-2], formula.relation, next[-1]);
  }
  const bool needs_all = formula.kind == Formula::Kind::conjunction;
  double margin = needs_all ? kInfinity : -kInfinity;
  for (const Formula& part : formula.parts) {
    const double of_part = formula_margin(part, smooth, next);
    if (needs_all) {
      margin = std::min(margin, of_part);
    } else {
      margin = smooth ? smooth_max(margin, of_part) : std::max(margin, of_part);
    }
  }
  return margin;
}

// Counts through {0, 1/2, 1}^n; false after the last.
bool next_grid_position(Position& position) {
  for (double& fraction : position) {
    fraction += 0.5;
    if (fraction <= 1) return true;
    fraction = 0;
  }
  return false;
}

}  // namespace

Probe::Probe(const language::Claim& claim, const std::vector<std::string>& free_names)
    : show_(claim.show),
      dimension_(claim.variables.size()),
      evaluator_(sampled_expressions(claim, free_names), dimension_ + free_names.size()) {}

Sample Probe::at(const Position& position, const std::vector<double>& values) {
  proof::Point inputs;
  inputs.reserve(position.size() + values.size());
  for (const double fraction : position) inputs.push_back(Rational::from_double(fraction));
  for (const double value : values) inputs.push_back(Rational::from_double(value));
  const std::vector<double> outputs = evaluator_.estimate(inputs);
  const auto first_side = outputs.begin() + static_cast<std::ptrdiff_t>(dimension_);
  Sample sample{{outputs.begin(), first_side}, {first_side, outputs.end()}};
  const double* next = sample.sides.data();
  sample.margin = formula_margin(show_, !values.empty(), next);
  return sample;
}

double Probe::descend(Position& position, const std::vector<double>& values, std::size_t pinned) {
  constexpr int kHalvings = 16;
  double least = at(position, values).margin;
  for (int halving = 2; halving <= kHalvings && std::isfinite(least); ++halving) {
    for (std::size_t i = 0; i < dimension_; ++i) {
      if (i == pinned) continue;
      for (const double direction : {-1.0, 1.0}) {
        Position moved = position;
        moved[i] = std::clamp(moved[i] + std::ldexp(direction, -halving), 0.0, 1.0);
        const double margin = moved == position ? least : at(moved, values).margin;
        if (margin >= least) continue;
        least = margin;
        position = moved;
        break;
      }
    }
  }
  return least;
}

Position Probe::tightest(const std::vector<double>& values) {
  Position position(dimension_, 0.0);
  Position best = position;
  double least = kInfinity;
  const auto consider = [&](const Position& candidate, double margin) {
    if (margin >= least) return;
    least = margin;
    best = candidate;
  };
  do {
    consider(position, at(position, values).margin);
  } while (next_grid_position(position));
  least = descend(best, values, dimension_);
  if (show_.kind != Formula::Kind::disjunction) return best;

  // A disjunction is tightest on a ridge between its parts, where moving one variable at a time
  // stalls. So each variable in turn is put at an end of its range, and the others follow it.
  for (std::size_t step = 0; step < 2 * dimension_; ++step) {
    const std::size_t i = step % dimension_;
    for (const double end : {0.0, 1.0}) {
      if (best[i] == end) continue;
      position = best;
      position[i] = end;
      const double margin = descend(position, values, i);
      consider(position, margin);
    }
  }
  return best;
}

}  // namespace eufl::ledger
