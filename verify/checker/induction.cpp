#include "verify/checker/induction.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>
#include <vector>

#include "verify/language/exact_value.hpp"

namespace eufl::claim_checker {
namespace {

using language::ExprPtr;
using language::Formula;
using language::Op;
using Replaced = std::map<const language::Expr*, ExprPtr>;

void require_shape(bool condition) {
  if (!condition) throw std::runtime_error("the claim has no shape for induction on that variable");
}

// `done` holds the nodes to replace, and grows. A variable or bound variable is found by its index.
ExprPtr with_value(const ExprPtr& node, std::size_t index, const ExprPtr& value, Replaced& done) {
  if ((node->op == Op::variable || node->op == Op::bound) && node->index == index) return value;
  if (node->operands.empty()) return node;
  if (const auto known = done.find(node.get()); known != done.end()) return known->second;
  std::vector<ExprPtr> operands;
  operands.reserve(node->operands.size());
  for (const ExprPtr& operand : node->operands)
    operands.push_back(with_value(operand, index, value, done));
  return done[node.get()] = make_operation(node->op, std::move(operands));
}

class Induction {
 public:
  Induction(const language::Claim& claim, std::size_t variable)
      : result_(claim), variable_(variable) {
    require_shape(variable < claim.variables.size() && claim.variables[variable].is_integer);
    const std::optional<Integer> least = exact_.integer(claim.variables[variable].lower);
    if (!least) require_shape(false);
    least_ = least.value_or(0);
    // The rest of the region must be the same for each value.
    for (const language::Variable& range : claim.variables)
      require_shape(!mentions({range.lower, range.upper}));
    require_shape(!claim.given || !mentions(expressions_of(*claim.given)));
  }

  language::Claim run() {
    const Formula show = result_.show;
    for (const ExprPtr& node : nodes_of(expressions_of(show))) {
      if (node->op == Op::sum && mentions({node->operands[3]})) name_sum(node);
    }
    const ExprPtr now = language::make_variable(variable_);
    const ExprPtr next = make_operation(Op::add, {now, language::make_number(1)});
    Replaced at_least;
    for (const Formula& part :
         show.kind == Formula::Kind::conjunction ? show.parts : std::vector{show}) {
      require_shape(part.kind == Formula::Kind::comparison);
      const ExprPtr slack = make_operation(Op::subtract, {part.left, part.right});
      slacks_.push_back(slack);
      parts_.push_back(
          make_comparison(with_value(slack, variable_, language::make_number(least_), at_least),
                          part.relation, language::make_number(0)));
      const language::Relation weak =
          part.relation == language::Relation::less      ? language::Relation::less_equal
          : part.relation == language::Relation::greater ? language::Relation::greater_equal
                                                         : part.relation;
      parts_.push_back(make_comparison(with_value(slack, variable_, next, after_), weak,
                                       with_value(slack, variable_, now, before_)));
    }
    result_.show = make_junction(Formula::Kind::conjunction, std::move(parts_));
    return std::move(result_);
  }

 private:
  bool mentions(const std::vector<ExprPtr>& expressions) const {
    return std::ranges::any_of(nodes_of(expressions), [&](const ExprPtr& node) {
      return node->op == Op::variable && node->index == variable_;
    });
  }

  // The sum up to n + c becomes a new variable, which may be any number. The next sum is that
  // variable plus one term, provided that the first sum is not empty by more than one term.
  void name_sum(const ExprPtr& sum) {
    const ExprPtr& term = sum->operands[0];
    const ExprPtr& last = sum->operands[3];
    const bool is_shifted = last->op == Op::add || last->op == Op::subtract;
    std::optional<Integer> shift = is_shifted ? exact_.integer(last->operands[1]) : Integer(0);
    if (shift && last->op == Op::subtract) shift = -*shift;
    const std::optional<Integer> first = exact_.integer(sum->operands[2]);
    require_shape((is_shifted ? last->operands[0] : last)->op == Op::variable && shift && first &&
                  least_ + *shift + 1 >= *first);
    require_shape(std::ranges::none_of(language::nodes_of({term}), [&](const ExprPtr& node) {
      return (node->op == Op::variable && node->index == variable_) ||
             (node->op == Op::bound && node->index != sum->operands[1]->index);
    }));
    const ExprPtr total = language::make_variable(result_.variables.size());
    const ExprPtr infinity = make_operation(Op::infinity, std::vector<ExprPtr>{});
    result_.variables.push_back({"sum", make_operation(Op::negate, {infinity}), infinity});
    Replaced done;
    const ExprPtr added =
        with_value(term, sum->operands[1]->index,
                   make_operation(Op::add, {last, language::make_number(1)}), done);
    // These ask that every term be defined, even if the sum is in a branch that is not always
    // taken.
    Replaced at_least;
    for (const ExprPtr& part :
         {with_value(sum, variable_, language::make_number(least_), at_least), added}) {
      parts_.push_back(make_comparison(part, language::Relation::equal, part));
    }
    before_[sum.get()] = total;
    after_[sum.get()] = make_operation(Op::add, {total, added});
  }

  language::Claim result_;
  std::size_t variable_;
  Integer least_;
  language::ExactValues exact_;
  std::vector<ExprPtr> slacks_;  // kept, since the maps below are keyed by address
  std::vector<Formula> parts_;
  Replaced before_;
  Replaced after_;
};

}  // namespace

language::Claim by_induction(const language::Claim& claim, std::size_t variable) {
  return Induction(claim, variable).run();
}

}  // namespace eufl::claim_checker
