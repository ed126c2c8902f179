#include "verify/coq/notation.hpp"

#include <fmt/core.h>

#include <cstring>
#include <sstream>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace eufl::coq {
namespace {

// Coq's keywords, and every name that statements and proofs are written with.
constexpr std::string_view kCoqWords =
    "_ Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type "
    "Variable as at by cofix else end exists exists2 fix for forall fun if in is lazymatch let "
    "ltac match mod multimatch nosimpl of return then using where with "
    "R PI I conj list False sqrt exp ln sin cos tan asin acos atan Rabs Rmin Rmax Rlt_dec Rle_dec "
    "floor ceil powerRZ real_power is_integer sum sum_from integral integrable Phi "
    "integer_power derivable_pt_lim all_theorems Theory Certificates lra";

// Coq's own levels: a lower one binds tighter.
constexpr int kWord = 0;
constexpr int kApplication = 10;
constexpr int kPower = 30;
constexpr int kSign = 35;
constexpr int kProduct = 40;
constexpr int kSum = 50;
constexpr int kIf = 200;

constexpr std::size_t kLongestTerm = std::size_t{16} << 20U;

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
    case Op::conditional:
      return kIf;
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

bool is_infix_power(const language::Expr& term) {
  constexpr int kLargestUnaryExponent = 100;
  return term.op == Op::power && term.operands[1]->op == Op::number &&
         term.operands[1]->value <= kLargestUnaryExponent;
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
  return joined(parts, formula.kind == Kind::conjunction ? " /\\ " : " \\/ ");
}

Notation::Notation(const Terms& terms) : terms_(terms) {
  std::istringstream words{std::string(kCoqWords)};
  for (std::string word; words >> word;) taken_.insert(word);
}

void Notation::declare(const std::vector<ExprPtr>& terms, std::string& out) {
  for (const DefinitionPtr& definition : language::definitions_used(terms)) {
    if (definitions_.contains(definition) || !is_declared(definition)) continue;
    if (const Derivative* meaning = terms_.derivative(definition))
      declare({meaning->function}, out);
    const std::string name = global_name(definition->name);
    const LocalNames arguments = local_names(definition->arguments);
    std::string binders;
    for (const auto& argument : arguments) binders += argument.second + " ";
    out += fmt::format("Definition {} {}: R := {}.\n", name,
                       binders.empty() ? "" : "(" + binders + ": R) ",
                       text(definition->body, arguments));
    definitions_[definition] = name;
  }
}

std::vector<std::string> Notation::names_used(const std::vector<ExprPtr>& terms) const {
  std::vector<std::string> names;
  for (const DefinitionPtr& definition : language::definitions_used(terms)) {
    if (is_declared(definition)) names.push_back(definitions_.at(definition));
  }
  return names;
}

bool Notation::is_declared(const DefinitionPtr& definition) const {
  return !terms_.is_real_power(definition) && !terms_.is_keeping(definition);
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

std::string Notation::text(const Condition& condition, LocalNames names) const {
  std::string out;
  for (const Guard& guard : condition.guards) {
    const language::Expr& term = *guard.term;
    if (term.op == Op::conditional) {
      out += text(guard.test(), names) + " -> ";
      continue;
    }
    const std::string ends =
        argument(term.operands[2], names) + " " + argument(term.operands[3], names);
    const std::string variable = bind(term, names);
    out += term.op == Op::sum
               ? fmt::format("forall {0} : R, is_integer {0} -> {1} <= {0} <= {2} -> ", variable,
                             text(term.operands[2], names), text(term.operands[3], names))
               : fmt::format("forall {0} : R, Rmin {1} <= {0} <= Rmax {1} -> ", variable, ends);
  }
  out += condition.integrable
             ? "integrable" + text(condition.integrable, names).substr(std::strlen("integral"))
             : text(condition.formula, names);
  return condition.guards.empty() ? out : "(" + out + ")";
}

std::string Notation::argument(const ExprPtr& term, const LocalNames& names) const {
  std::string out;
  write(*term, kWord, names, out);
  return out;
}

const std::string& Notation::bind(const language::Expr& term, LocalNames& names) const {
  std::set<std::string> in_scope;
  for (const auto& local : names) in_scope.insert(local.second);
  const language::Expr& variable = *term.operands[1];
  return names[variable.index] = unused_name(variable.name, taken_, in_scope);
}

void Notation::write_guarded(const language::Expr& term, const LocalNames& names,
                             std::string& out) const {
  const std::vector<ExprPtr>& operands = term.operands;
  if (term.op == Op::conditional) {
    out += operands[0]->op == Op::less ? "if Rlt_dec" : "if Rle_dec";
    for (const ExprPtr& side : operands[0]->operands) write(*side, kWord, names, out += ' ');
    write(*operands[1], kSum, names, out += " then ");
    return write(*operands[2], kIf, names, out += " else ");
  }
  LocalNames inner = names;
  out += fmt::format("{} (fun {} => ", language::function_name(term.op), bind(term, inner));
  write(*operands[0], kIf, inner, out);
  write(*operands[2], kWord, names, out += ") ");
  write(*operands[3], kWord, names, out += ' ');
}

void Notation::write(const language::Expr& term, int loosest, const LocalNames& names,
                     std::string& out) const {
  if (out.size() > kLongestTerm) throw InputError("an expression is too long");
  if (terms_.is_keeping(term.definition)) return write(*term.operands[1], loosest, names, out);
  const int level = coq_level(term);
  if (level > loosest) out += '(';
  if (term.op == Op::number) {
    out += number_text(term.value);
  } else if (term.op == Op::variable || term.op == Op::bound) {
    out += names.at(term.index);
  } else if (has_guards(term)) {
    write_guarded(term, names, out);
  } else if (term.op == Op::negate) {
    // Without brackets, a sign would become part of the number.
    out += "- ";
    const language::Expr* operand = term.operands[0].get();
    while (terms_.is_keeping(operand->definition)) operand = operand->operands[1].get();
    write(*operand, operand->op == Op::number ? -1 : kApplication, names, out);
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
      if (term.operands[1]->op != Op::number) return "integer_power";
      return is_infix_power(term) ? " ^ " : "powerRZ";
    case Op::call:
      return terms_.is_real_power(term.definition) ? "real_power"
                                                   : definitions_.at(term.definition);
    default:
      return std::string(language::function_name(term.op));
  }
}

}  // namespace eufl::coq
