#include "verify/coq/notation.hpp"

#include <fmt/core.h>

#include <sstream>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/coq/obligations.hpp"
#include "verify/coq/problem.hpp"

namespace eufl::coq {
namespace {

// Coq's keywords, and every name that statements and proofs are written with.
constexpr std::string_view kCoqWords =
    "_ Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type "
    "Variable as at by cofix else end exists exists2 fix for forall fun if in is lazymatch let "
    "ltac "
    "match mod multimatch nosimpl of return then using where with "
    "R PI I conj list Rle_or_lt False sqrt exp ln sin cos tan asin acos atan Rabs Rmin Rmax floor "
    "ceil powerRZ "
    "real_power derivable_pt_lim all_theorems Theory bisect algebra derive lra "
    "Problem Node Var Int Ratio Pi Op1 Op2 Neg Sqrt Exp Log Sin Cos Tan Asin Acos Atan Abs Floor "
    "Ceil Pow BigPow Add Sub Mul Div RealPow Min Max Less AtMost Range Anchor Lo Mid Hi Halve Sum "
    "Slide Weight";

// Coq's own levels: a lower one binds tighter.
constexpr int kWord = 0;
constexpr int kApplication = 10;
constexpr int kPower = 30;
constexpr int kSign = 35;
constexpr int kProduct = 40;
constexpr int kSum = 50;

constexpr std::size_t kLongestTerm = std::size_t{16} << 20U;

bool is_infix_power(const language::Expr& term) {
  return term.op == Op::power && term.operands[1]->value <= kLargestUnaryExponent;
}

int coq_level(const language::Expr& term) {
  switch (term.op) {
    case Op::add:
    case Op::subtract:
      return kSum;
    case Op::multiply:
    case Op::divide:
      return kProduct;
    case Op::negate:
      return kSign;
    case Op::number:
      if (!decimal_places(term.value)) return kProduct;
      return term.value.sign() < 0 ? kSum : kWord;
    default:
      if (is_infix_power(term)) return kPower;
      return term.operands.empty() ? kWord : kApplication;
  }
}

// Coq reads 1.302 as 1302/1000 and 57e-14 as 57/10^14; other forms of decimal nest further.
std::string number_text(const Rational& value) {
  constexpr std::size_t kMostLeadingZeros = 5;
  const Fraction fraction = as_written(value);
  const std::string digits = fraction.numerator.str();
  const auto places = decimal_places(value);
  if (!places) return digits + " / " + fraction.denominator.str();
  if (*places > digits.size() + kMostLeadingZeros) return fmt::format("{}e-{}", digits, *places);
  return to_plain_decimal(value);
}

std::string unused_name(const std::string& wanted, const std::set<std::string>& taken,
                        const std::set<std::string>& also_taken = {}) {
  std::string name = wanted;
  for (int count = 1; taken.contains(name) || also_taken.contains(name); ++count) {
    name = wanted + "'" + (count == 1 ? "" : std::to_string(count));
  }
  return name;
}

}  // namespace

Fraction as_written(const Rational& value) {
  const auto places = decimal_places(value);
  if (!places) return {value.numerator(), value.denominator()};
  const Integer denominator = pow(Integer(10), *places);
  return {(value * denominator).numerator(), denominator};
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) text += separator;
    text += part;
  }
  return text;
}

std::string comment(std::string_view text) {
  std::string result = "(* ";
  for (const char c : printable(text)) {
    const char last = result.back();
    if ((last == '(' && c == '*') || (last == '*' && c == ')')) result += ' ';
    result += c == '"' ? '\'' : c;
  }
  return result + " *)";
}

std::string formula_text(const language::Formula& formula,
                         const std::function<std::string(const ExprPtr&)>& side_text) {
  using Kind = language::Formula::Kind;
  if (formula.kind == Kind::comparison || is_inequation(formula)) {
    const language::Formula& sides = formula.parts.empty() ? formula : formula.parts[0];
    const std::string left = side_text(sides.left);
    return fmt::format("{} {} {}", left,
                       formula.parts.empty() ? language::relation_symbol(formula.relation) : "<>",
                       side_text(sides.right));
  }
  std::vector<std::string> parts;
  for (const language::Formula& part : formula.parts) {
    const std::string text = formula_text(part, side_text);
    parts.push_back(part.parts.empty() || is_inequation(part) ? text : "(" + text + ")");
  }
  return join(parts, formula.kind == Kind::conjunction ? " /\\ " : " \\/ ");
}

Notation::Notation(const Terms& terms) : terms_(terms) {
  std::istringstream words{std::string(kCoqWords)};
  for (std::string word; words >> word;) taken_.insert(word);
}

std::string Notation::declare(const std::vector<ExprPtr>& terms) {
  std::string declarations;
  for (const DefinitionPtr& definition : language::definitions_used(terms)) {
    if (definitions_.contains(definition) || terms_.is_real_power(definition)) continue;
    if (const Derivative* meaning = terms_.derivative(definition)) {
      declarations += declare({meaning->function});
    }
    const std::string& name = definitions_[definition] = global_name(definition->name);
    const LocalNames arguments = local_names(definition->arguments);
    std::string binders;
    for (const auto& argument : arguments) binders += argument.second + " ";
    declarations += fmt::format("Definition {} {}: R := {}.\n", name,
                                binders.empty() ? "" : "(" + binders + ": R) ",
                                text(definition->body, arguments));
  }
  return declarations;
}

std::vector<std::string> Notation::names_used(const std::vector<ExprPtr>& terms) const {
  std::vector<std::string> names;
  for (const DefinitionPtr& definition : language::definitions_used(terms)) {
    if (!terms_.is_real_power(definition)) names.push_back(definitions_.at(definition));
  }
  return names;
}

std::string Notation::global_name(const std::string& wanted) {
  return *taken_.insert(unused_name(wanted, taken_)).first;
}

LocalNames Notation::local_names(const std::vector<std::string>& wanted) const {
  LocalNames names;
  std::set<std::string> siblings;
  for (const std::string& name : wanted) {
    names.emplace(names.size(), *siblings.insert(unused_name(name, taken_, siblings)).first);
  }
  return names;
}

std::string Notation::text(const ExprPtr& term, const LocalNames& names) const {
  std::string out;
  write(*term, kSum, names, out);
  return out;
}

std::string Notation::text(const language::Formula& formula, const LocalNames& names) const {
  return formula_text(formula, [&](const ExprPtr& side) { return text(side, names); });
}

std::string Notation::argument(const ExprPtr& term, const LocalNames& names) const {
  return coq_level(*term) == kWord ? text(term, names) : "(" + text(term, names) + ")";
}

void Notation::write(const language::Expr& term, int loosest, const LocalNames& names,
                     std::string& out) const {
  if (out.size() > kLongestTerm) throw InputError("an expression is too long to export to Coq");
  const int level = coq_level(term);
  if (level > loosest) out += '(';
  if (term.op == Op::number) {
    out += number_text(term.value);
  } else if (term.op == Op::variable) {
    out += names.at(term.index);
  } else if (term.op == Op::negate) {
    // Without brackets, a sign would become part of the number.
    out += "- ";
    write(*term.operands[0], term.operands[0]->op == Op::number ? -1 : kApplication, names, out);
  } else if (level <= kApplication) {
    out += head(term);
    for (const ExprPtr& operand : term.operands) write(*operand, kWord, names, out += ' ');
  } else {
    write(*term.operands[0], level == kPower ? kWord : level, names, out);
    write(*term.operands[1], level - 1, names, out += head(term));
  }
  if (level > loosest) out += ')';
}

std::string Notation::head(const language::Expr& term) const {
  switch (term.op) {
    case Op::pi:
      return "PI";
    case Op::log:
      return "ln";
    case Op::abs:
      return "Rabs";
    case Op::min:
      return "Rmin";
    case Op::max:
      return "Rmax";
    case Op::add:
      return " + ";
    case Op::subtract:
      return " - ";
    case Op::multiply:
      return " * ";
    case Op::divide:
      return " / ";
    case Op::power:
      return is_infix_power(term) ? " ^ " : "powerRZ";
    case Op::call:
      return terms_.is_real_power(term.definition) ? "real_power"
                                                   : definitions_.at(term.definition);
    default:
      return std::string(language::function_name(term.op));
  }
}

}  // namespace eufl::coq
