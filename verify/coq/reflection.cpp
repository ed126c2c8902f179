#include "verify/coq/reflection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/input_error.hpp"
#include "support/words.hpp"
#include "verify/coq/notation.hpp"

namespace eufl::coq {

std::string list_of(const std::vector<std::string>& items) {
  return "[" + joined(items, "; ") + "]";
}

std::string applied(const std::string& head, const std::vector<std::string>& arguments) {
  if (arguments.empty() && head.find(' ') == std::string::npos) return head;
  return "(" + head + (arguments.empty() ? "" : " ") + joined(arguments, " ") + ")";
}

std::string integer_text(const Integer& value) {
  return value.sign() < 0 ? "(" + value.str() + ")" : value.str();
}

std::string operation_name(Op op) {
  static const std::map<Op, std::string> kNames{
      {Op::negate, "Neg"}, {Op::add, "Add"},         {Op::subtract, "Sub"}, {Op::multiply, "Mul"},
      {Op::divide, "Div"}, {Op::power, "RealPower"}, {Op::normal, "Normal"}};
  if (const auto found = kNames.find(op); found != kNames.end()) return found->second;
  std::string name(language::function_name(op));
  name.at(0) = static_cast<char>(name.at(0) - 'a' + 'A');
  return name;
}

SharedTerms::Id SharedTerms::add(const std::string& head, const std::vector<Id>& operands) {
  const auto [place, is_new] = known_.try_emplace({head, operands}, terms_.size());
  if (!is_new) return place->second;
  Term term{head, operands, 1, 0, {}};
  for (const Id operand : operands) {
    term.tree_size += terms_[operand].tree_size;
    ++terms_[operand].uses;
  }
  terms_.push_back(std::move(term));
  return place->second;
}

SharedTerms::Id SharedTerms::list(const std::vector<Id>& items) {
  Id result = add("nil");
  for (auto item = items.rbegin(); item != items.rend(); ++item)
    result = add("cons", {*item, result});
  return result;
}

std::string SharedTerms::define(Id id, std::string& out) {
  // Coq compares and simplifies terms as trees.
  constexpr double kLargestTree = 2e6;
  if (terms_[id].tree_size > kLargestTree) {
    throw InputError("with its definitions written out, it has more than 2,000,000 operations");
  }
  return name(id, out);
}

void SharedTerms::forget_after(std::size_t count) {
  for (; defined_.size() > count; defined_.pop_back()) terms_[defined_.back()].name.clear();
}

const std::string& SharedTerms::name(Id id, std::string& out) {
  if (terms_[id].name.empty()) {
    std::string body = terms_[id].head;
    for (const Id operand : terms_[id].operands) body += " " + text(operand, out);
    defined_.push_back(id);
    terms_[id].name = fmt::format("d{}", defined_.size());
    out += fmt::format("Definition {} := {}.\n", terms_[id].name, body);
  }
  return terms_[id].name;
}

std::string SharedTerms::text(Id id, std::string& out) {
  const Term& term = terms_[id];
  if (term.operands.empty() && term.head.find(' ') == std::string::npos) return term.head;
  if (term.uses > 1 || !term.name.empty()) return name(id, out);
  std::vector<std::string> arguments;
  arguments.reserve(term.operands.size());
  for (const Id operand : term.operands) arguments.push_back(text(operand, out));
  return applied(term.head, arguments);
}

SharedTerms::Id Reflection::of(const ExprPtr& term) {
  if (const auto known = done_.find(term); known != done_.end()) return known->second;
  const SharedTerms::Id id = convert(term);
  return done_[term] = id;
}

SharedTerms::Id Reflection::convert(const ExprPtr& term) {
  const std::vector<ExprPtr>& operands = term->operands;
  switch (term->op) {
    case Op::number: {
      const auto [numerator, denominator] = as_written(term->value);
      if (term->value.is_integer()) return shared_.add("Whole " + integer_text(numerator));
      return shared_.add("Ratio " + integer_text(numerator) + " " + denominator.str());
    }
    case Op::pi:
      return shared_.add("ThePi");
    case Op::variable:
    case Op::bound:
      return shared_.add(fmt::format("Name {}", term->index));
    case Op::call:
      return call(term);
    case Op::ceil:
      return shared_.add("Ceil", {of(operands[0])});
    case Op::power: {
      if (operands[1]->op != Op::number)
        return shared_.add("IntegerPower", {of(operands[0]), of(operands[1])});
      const std::string exponent = operands[1]->value.str();
      if (is_infix_power(*term))
        return shared_.add("Pow", {of(operands[0]), shared_.add(exponent)});
      return shared_.add("Apply1 (Power " + exponent + ")", {of(operands[0])});
    }
    case Op::conditional:
      return shared_.add(operands[0]->op == Op::less ? "If true" : "If false",
                         {of(operands[0]->operands[0]), of(operands[0]->operands[1]),
                          of(operands[1]), of(operands[2])});
    case Op::sum:
    case Op::integral:
      return shared_.add(
          fmt::format("{} {}", term->op == Op::sum ? "Sum" : "Integral", operands[1]->index),
          {of(operands[0]), of(operands[2]), of(operands[3])});
    default:
      if (operands.size() == 1) {
        return shared_.add("Apply1 " + operation_name(term->op), {of(operands[0])});
      }
      return shared_.add("Apply2 " + operation_name(term->op), {of(operands[0]), of(operands[1])});
  }
}

SharedTerms::Id Reflection::call(const ExprPtr& term) {
  const std::vector<ExprPtr>& arguments = term->operands;
  if (terms_.is_real_power(term->definition)) {
    return shared_.add("Apply2 RealPower", {of(arguments[0]), of(arguments[1])});
  }
  SharedTerms::Id result = of(terms_.unfold(term));
  const std::vector<std::size_t> used = variables_in({term->definition->body});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i]->operands.empty() && !arguments[i]->definition) continue;
    if (std::ranges::count(used, i) == 0)
      result = shared_.add("Keeping", {of(arguments[i]), result});
  }
  return result;
}

SharedTerms::Id Reflection::of(const language::Formula& formula) {
  using Kind = language::Formula::Kind;
  if (formula.kind == Kind::comparison) {
    constexpr std::array kRelations{"Less", "AtMost", "Equal", "AtLeast", "Greater"};
    const SharedTerms::Id relation =
        shared_.add(kRelations.at(static_cast<std::size_t>(formula.relation)));
    return shared_.add("Compare", {of(formula.left), relation, of(formula.right)});
  }
  if (is_inequation(formula)) {
    return shared_.add("Differ", {of(formula.parts[0].left), of(formula.parts[0].right)});
  }
  SharedTerms::Id result = of(formula.parts.back());
  for (std::size_t i = formula.parts.size() - 1; i-- > 0;) {
    result = shared_.add(formula.kind == Kind::conjunction ? "And" : "Or",
                         {of(formula.parts[i]), result});
  }
  return result;
}

SharedTerms::Id Reflection::of(const Condition& condition) {
  const auto binding = [&](const char* head, const language::Expr& binder) {
    return fmt::format("{} {}", head, binder.operands[1]->index);
  };
  const ExprPtr& integral = condition.integrable;
  SharedTerms::Id result = integral
                               ? shared_.add(binding("Integrable", *integral),
                                             {of(integral->operands[0]), of(integral->operands[2]),
                                              of(integral->operands[3])})
                               : shared_.add("That", {of(condition.formula)});
  for (auto guard = condition.guards.rbegin(); guard != condition.guards.rend(); ++guard) {
    const language::Expr& term = *guard->term;
    result = term.op == Op::conditional
                 ? shared_.add("Where", {of(guard->test()), result})
                 : shared_.add(binding(term.op == Op::sum ? "ForIntegers" : "Between", term),
                               {of(term.operands[2]), of(term.operands[3]), result});
  }
  return result;
}

}  // namespace eufl::coq
