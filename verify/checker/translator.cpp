#include "verify/checker/translator.hpp"

#include <algorithm>

#include "verify/checker/enclosure.hpp"

namespace eufl::claim_checker {
namespace {

void require_few_cases(std::size_t count) {
  if (count > 10'000) throw TooLarge("more than 10,000 cases");
}

}  // namespace

Alternatives both(const Alternatives& first, const Alternatives& second) {
  require_few_cases(first.size() * second.size());
  Alternatives product;
  std::size_t facts = 0;
  for (const auto& left : first) {
    for (const auto& right : second) {
      facts += left.size() + right.size();
      if (left.size() + right.size() > 1000 || facts > 200'000) throw TooLarge("too many facts");
      product.push_back(left);
      product.back().insert(product.back().end(), right.begin(), right.end());
    }
  }
  return product;
}

Alternatives either(Alternatives first, const Alternatives& second) {
  require_few_cases(first.size() + second.size());
  for (const auto& facts : second) {
    if (std::find(first.begin(), first.end(), facts) == first.end()) first.push_back(facts);
  }
  return first;
}

Alternatives sign_of(Graph& graph, NodeId test, bool positive) {
  // The test of an `if` is a difference, and a fact in that form may narrow a box.
  const bool is_difference = graph[test].op == Op::subtract;
  const NodeId left = is_difference ? graph[test].left : test;
  const NodeId right = is_difference ? graph[test].right : graph.number(0);
  Translator translator(graph);
  return positive ? translator.exceeds(left, right, true) : translator.exceeds(right, left, false);
}

bool may_jump(const Graph& graph, NodeId node, VariableSet variables) {
  return std::ranges::any_of(graph.below({node}), [&](NodeId id) {
    return (graph[id].op == Op::floor || graph[id].op == Op::select) &&
           (graph[graph[id].test].variables & variables) != 0;
  });
}

NodeId Translator::translate(const language::ExprPtr& expression) {
  return visit(*expression).node;
}

Side Translator::range_of(NodeId node) const {
  if (const Rational* value = graph_.rational(node)) return {*value, *value};
  constexpr Precision kBits = 127;
  std::vector<Interval> ranges(std::max(box_.size(), graph_.dimension()), Interval::entire(kBits));
  for (std::size_t i = 0; i < box_.size(); ++i) ranges[i] = box_[i].range<Interval>(kBits);
  for (std::size_t i = 0; i < open_integrals_; ++i)
    ranges[first_spare_ + i] = Interval(0, 1, kBits);
  Enclosure<Interval> enclosure(graph_, ranges.size(), kBits);
  enclosure.select({node});
  enclosure.evaluate_ranges(ranges);
  return side_around(enclosure.range(node));
}

NodeId Translator::assume_equal(const language::Formula& comparison) {
  const NodeId left = translate(comparison.left);
  const NodeId right = translate(comparison.right);
  equal_.insert({{left, right}, {right, left}});
  return graph_.binary(Op::subtract, left, right);
}

Translator::Translation Translator::visit(const language::Expr& expression) {
  if (++visits_ > 4'000'000)
    throw TooLarge("too many operations, with its sums and branches written out");
  if (expression.op == Op::number) return {graph_.number(expression.value), false};
  if (expression.op == Op::pi) return {graph_.pi(), false};
  if (expression.op == Op::variable) return {variables_.at(expression.index), true};
  if (expression.op == Op::bound) return bound_.at(expression.index);
  if (const auto known = translated_.find(&expression); known != translated_.end()) {
    return known->second;
  }
  const Translation result = expression.op == Op::select     ? select(expression)
                             : expression.op == Op::sum      ? sum(expression)
                             : expression.op == Op::integral ? integral(expression)
                                                             : operation(expression);
  journal_.push_back(&expression);
  return translated_[&expression] = result;
}

Translator::Translation Translator::operation(const language::Expr& expression) {
  Translation result = visit(*expression.operands.at(0));
  if (expression.operands.size() == 1)
    return {unary(expression.op, result.node), result.uses_variable};
  const Translation right = visit(*expression.operands[1]);
  if (expression.op == Op::divide) undefined_where(equal(right.node, graph_.number(0)));
  result.node = expression.op == Op::power ? power(result.node, right)
                                           : graph_.binary(expression.op, result.node, right.node);
  return {result.node, result.uses_variable || right.uses_variable};
}

// What is learnt here holds under a condition, or for one value of a bound variable, so it is
// forgotten afterwards.
Translator::Guarded Translator::visit_apart(const language::Expr& expression) {
  Alternatives outside = take_undefined();
  const std::size_t known = journal_.size();
  const Translation value = visit(expression);
  for (; journal_.size() > known; journal_.pop_back()) translated_.erase(journal_.back());
  return {value, std::exchange(undefined_, std::move(outside))};
}

Translator::Translation Translator::select(const language::Expr& expression) {
  const Translation test = visit(*expression.operands[0]);
  const NodeId zero = graph_.number(0);
  const auto branch = [&](const language::Expr& value, const Alternatives& condition) {
    if (condition.empty()) return Translation{zero, false};
    const Guarded guarded = visit_apart(value);
    undefined_where(both(condition, guarded.undefined));
    return guarded.value;
  };
  const Translation yes = branch(*expression.operands[1], sign_of(graph_, test.node, true));
  const Translation no = branch(*expression.operands[2], sign_of(graph_, test.node, false));
  return {graph_.select(test.node, yes.node, no.node),
          test.uses_variable || yes.uses_variable || no.uses_variable};
}

Translator::Translation Translator::sum(const language::Expr& expression) {
  const Translation first = visit(*expression.operands[2]);
  const Translation last = visit(*expression.operands[3]);
  const Side starts = range_of(first.node);
  const Side ends = range_of(last.node);
  if (starts.no_lower || ends.no_upper) throw TooLarge("a sum has no bound on its number of terms");
  if (ends.upper - starts.lower > 100'000) throw TooLarge("a sum has more than 100,000 terms");
  const NodeId zero = graph_.number(0);
  bool uses_variable = first.uses_variable || last.uses_variable;
  std::vector<NodeId> terms;
  for (Rational index = ceil(starts.lower); index <= ends.upper; index += 1) {
    const NodeId number = graph_.number(index);
    bound_[expression.operands[1]->index] = {number, false};
    auto [term, undefined] = visit_apart(*expression.operands[0]);
    const auto leave_out_where_exceeds = [&, &term = term, &undefined = undefined](NodeId larger,
                                                                                   NodeId smaller) {
      undefined = both(exceeds(smaller, larger, false), undefined);
      term.node = graph_.select(graph_.binary(Op::subtract, larger, smaller), zero, term.node);
    };
    if (starts.no_upper || starts.upper > index) leave_out_where_exceeds(first.node, number);
    if (ends.no_lower || ends.lower < index) leave_out_where_exceeds(number, last.node);
    undefined_where(undefined);
    uses_variable |= term.uses_variable;
    terms.push_back(term.node);
  }
  // In pairs, so that the graph stays shallow.
  for (std::size_t next = 0; next + 1 < terms.size(); next += 2) {
    terms.push_back(graph_.binary(Op::add, terms[next], terms[next + 1]));
  }
  return {terms.empty() ? zero : terms.back(), uses_variable};
}

Translator::Translation Translator::integral(const language::Expr& expression) {
  const NodeId from = visit(*expression.operands[2]).node;
  const NodeId length = graph_.binary(Op::subtract, visit(*expression.operands[3]).node, from);
  if (open_integrals_ == 3) throw TooLarge("integrals are nested more than 3 deep");
  const NodeId share = graph_.variable(first_spare_ + open_integrals_++);
  bound_[expression.operands[1]->index] = {
      graph_.binary(Op::add, from, graph_.binary(Op::multiply, share, length)), true};
  const Guarded integrand = visit_apart(*expression.operands[0]);
  --open_integrals_;
  undefined_where(integrand.undefined);
  // One that jumps may be defined everywhere and yet have no integral.
  if (may_jump(graph_, integrand.value.node, graph_[share].variables)) {
    undefined_where(exceeds(integrand.value.node, graph_.number(power_of_ten(100)), true));
    undefined_where(exceeds(graph_.number(-power_of_ten(100)), integrand.value.node, true));
  }
  return {graph_.binary(Op::multiply, length, graph_.mean(integrand.value.node, share)), true};
}

NodeId Translator::unary(Op op, NodeId operand) {
  const NodeId zero = graph_.number(0);
  if (op == Op::sqrt || op == Op::log) undefined_where(exceeds(zero, operand, op == Op::sqrt));
  if (op == Op::tan) undefined_where(equal(graph_.unary(Op::cos, operand), zero));
  if (op == Op::asin || op == Op::acos) {
    undefined_where(exceeds(graph_.number(-1), operand, true));
    undefined_where(exceeds(operand, graph_.number(1), true));
  }
  return graph_.unary(op, operand);
}

NodeId Translator::power(NodeId base, Translation exponent) {
  const NodeId zero = graph_.number(0);
  const Rational* value = exponent.uses_variable ? nullptr : graph_.rational(exponent.node);
  if (value != nullptr && value->is_integer() && value->bit_length() <= 63) {
    const long integer = value->numerator().to_int64().value_or(0);
    if (integer < 0) undefined_where(equal(base, zero));
    return graph_.integer_power(base, integer);
  }
  undefined_where(exceeds(zero, base, true));
  const Alternatives without_base = exceeds(zero, base, false);
  undefined_where(both(without_base, exceeds(zero, exponent.node, false)));
  return graph_.binary(Op::power, base, exponent.node);
}

void Translator::undefined_where(const Alternatives& condition) {
  undefined_ = either(std::move(undefined_), condition);
}

Alternatives Translator::exceeds(NodeId larger, NodeId smaller, bool strict) {
  const NodeId difference = graph_.binary(Op::subtract, larger, smaller);
  const Rational* value = graph_.rational(difference);
  if (value == nullptr) return {{{difference, strict}}};
  return Alternatives(value->sign() >= (strict ? 1 : 0) ? 1 : 0);
}

Alternatives Translator::equal(NodeId left, NodeId right) {
  const Alternatives at_least = exceeds(left, right, false);
  return both(at_least, exceeds(right, left, false));
}

Alternatives Translator::compare(const language::Formula& comparison, bool truth) {
  using language::Relation;
  NodeId left = translate(comparison.left);
  NodeId right = translate(comparison.right);
  if (equal_.contains({left, right})) right = left;
  const Relation relation = comparison.relation;
  if (relation == Relation::equal) {
    if (truth) return equal(left, right);
    Alternatives above = exceeds(left, right, true);
    return either(std::move(above), exceeds(right, left, true));
  }
  if (relation == Relation::less || relation == Relation::less_equal) std::swap(left, right);
  const bool strict = relation == Relation::less || relation == Relation::greater;
  return truth ? exceeds(left, right, strict) : exceeds(right, left, !strict);
}

Alternatives Translator::where(const language::Formula& formula, bool truth) {
  using Kind = language::Formula::Kind;
  if (formula.kind == Kind::comparison) return compare(formula, truth);
  const bool needs_all = (formula.kind == Kind::conjunction) == truth;
  Alternatives result(needs_all ? 1 : 0);
  for (const language::Formula& part : formula.parts) {
    const Alternatives next = where(part, truth);
    result = needs_all ? both(result, next) : either(std::move(result), next);
  }
  return result;
}

}  // namespace eufl::claim_checker
