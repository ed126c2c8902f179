#include "cli/verify/report/formula_html.hpp"

#include <fmt/core.h>

#include <array>
#include <string_view>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"
#include "verify/language/printer.hpp"

namespace eufl::cli {
namespace {

using language::Expr;
using language::Formula;
using language::Op;

constexpr std::array<std::pair<std::string_view, std::string_view>, 13> kGreekLetters{{
    {"alpha", "α"},
    {"beta", "β"},
    {"gamma", "γ"},
    {"delta", "δ"},
    {"delta_prime", "δ′"},
    {"eps", "ε"},
    {"eta", "η"},
    {"theta", "θ"},
    {"kappa", "κ"},
    {"lambda", "λ"},
    {"mu", "μ"},
    {"rho", "ρ"},
    {"phi", "φ"},
}};

// How tightly a typeset expression holds together. An `if` or a ∑ takes in all that follows it.
enum class Grip { disjunction, open_ended, sum, product, power, atom };

struct Typeset {
  std::string html;
  Grip grip = Grip::atom;

  std::string within(Grip needed) const { return grip < needed ? "(" + html + ")" : html; }
};

std::string fraction_html(const std::string& above, const std::string& below) {
  return fmt::format(R"(<span class="fraction"><span>{}</span><span>{}</span></span>)", above,
                     below);
}

Typeset typeset_number(const Rational& value) {
  const std::string text = to_exact_string(abs(value));
  Typeset number{text, text.find('/') == std::string::npos ? Grip::atom : Grip::sum};
  if (const std::size_t e = text.find('e'); e != std::string::npos) {
    const std::string exponent = text[e + 1] == '-' ? "−" + text.substr(e + 2) : text.substr(e + 1);
    const std::string factor = text.substr(0, e);
    number = {fmt::format("{}10<sup>{}</sup>", factor == "1" ? "" : factor + "×", exponent),
              Grip::product};
  }
  return value.sign() < 0 ? Typeset{"−" + number.html, Grip::sum} : number;
}

Typeset typeset_product(const Typeset& left, const Typeset& right) {
  const std::string second = right.within(Grip::product);
  // After a name, a bare bracket would read as its argument.
  const std::string first = left.within(Grip::product);
  const bool is_plain = second.starts_with('(') && !first.ends_with("</var>");
  return {first + (is_plain ? "" : "&#8201;·&#8201;") + second, Grip::product};
}

std::string_view relation_html(language::Relation relation) {
  constexpr std::array<std::string_view, 5> kSigns{"&lt;", "≤", "=", "≥", "&gt;"};
  return kSigns.at(static_cast<std::size_t>(relation));
}

// ∑ or ∫, with its ends one above the other.
std::string large_operator_html(std::string_view sign, const std::string& lower,
                                const std::string& upper) {
  return fmt::format(
      R"(<span class="large">{}</span><span class="ends"><span>{}</span><span>{}</span></span>)",
      sign, upper, lower);
}

Typeset typeset(const Expr& node, const std::vector<std::string>& variables) {
  std::vector<Typeset> parts;
  std::vector<std::string> bare;
  for (const language::ExprPtr& operand : node.operands) {
    bare.push_back(parts.emplace_back(typeset(*operand, variables)).html);
  }
  const std::string arguments = bare.empty() ? "" : "(" + joined(bare, ", ") + ")";
  if (const auto relation = language::relation_of(node.op)) {
    return {fmt::format("{} {} {}", parts[0].within(Grip::sum), relation_html(*relation),
                        parts[1].within(Grip::sum)),
            Grip::sum};
  }
  switch (node.op) {
    case Op::number:
      return typeset_number(node.value);
    case Op::pi:
      return {"π"};
    case Op::variable:
      return {name_html(variables[node.index])};
    case Op::call:
      return {name_html(node.definition->name) + arguments};
    case Op::negate:
      return {"−" + parts[0].within(Grip::product), Grip::sum};
    case Op::add:
      return {parts[0].within(Grip::sum) + " + " + parts[1].within(Grip::product), Grip::sum};
    case Op::subtract:
      return {parts[0].within(Grip::sum) + " − " + parts[1].within(Grip::product), Grip::sum};
    case Op::multiply:
      return typeset_product(parts[0], parts[1]);
    case Op::divide:
      return {fraction_html(bare[0], bare[1]), Grip::product};
    case Op::power:
      return {parts[0].within(Grip::atom) + "<sup>" + bare[1] + "</sup>", Grip::power};
    case Op::exp:
      return {"e<sup>" + bare[0] + "</sup>", Grip::power};
    case Op::sqrt:
      return {R"(√<span class="radicand">)" + bare[0] + "</span>", Grip::power};
    case Op::abs:
      return {"|" + bare[0] + "|"};
    case Op::floor:
      return {"⌊" + bare[0] + "⌋"};
    case Op::ceil:
      return {"⌈" + bare[0] + "⌉"};
    case Op::derivative:
      return {fraction_html("∂" + parts[0].within(Grip::atom), "∂" + bare[1]), Grip::product};
    case Op::infinity:
      return {"∞"};
    case Op::bound:
      return {name_html(node.name)};
    case Op::normal:
      return {"Φ" + arguments};
    case Op::log2:
      return {"log<sub>2</sub>" + arguments};
    case Op::sum:
      return {large_operator_html("∑", bare[1] + " = " + bare[2], bare[3]) +
                  parts[0].within(Grip::product),
              Grip::open_ended};
    case Op::integral:
      return {large_operator_html("∫", bare[2], bare[3]) + parts[0].within(Grip::product) +
                  "&#8201;d" + bare[1],
              Grip::product};
    case Op::conditional:
      return {fmt::format("<b>if</b> {} <b>then</b> {} <b>else</b> {}", bare[0],
                          parts[1].within(Grip::sum), bare[2]),
              Grip::open_ended};
    case Op::conjunction:
      return {parts[0].within(Grip::sum) + " <b>and</b> " + parts[1].within(Grip::sum), Grip::sum};
    case Op::disjunction:
      return {bare[0] + " <b>or</b> " + bare[1], Grip::disjunction};
    default:
      return {std::string(language::function_name(node.op)) + arguments};
  }
}

std::string formula_html(const Formula& formula, const std::vector<std::string>& variables) {
  if (formula.kind == Formula::Kind::comparison) {
    return fmt::format(R"(<span class="comparison">{} {} {}</span>)",
                       typeset(*formula.left, variables).within(Grip::sum),
                       relation_html(formula.relation), expression_html(formula.right, variables));
  }
  std::vector<std::string> parts;
  for (const Formula& part : formula.parts) {
    const std::string html = formula_html(part, variables);
    parts.push_back(part.kind == Formula::Kind::comparison ? html : "(" + html + ")");
  }
  return joined(parts, formula.kind == Formula::Kind::conjunction ? " <b>and</b> " : " <b>or</b> ");
}

}  // namespace

std::string name_html(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  std::string stem = escape_html(name.substr(0, digits));
  for (const auto& [spelling, letter] : kGreekLetters) {
    if (stem == spelling) stem = letter;
  }
  const bool is_letter = count_characters(stem) <= 2;
  if (!is_letter) return R"(<var class="word">)" + escape_html(name) + "</var>";
  if (digits == name.size()) return "<var>" + stem + "</var>";
  return fmt::format("<var>{}<sub>{}</sub></var>", stem, name.substr(digits));
}

std::string expression_html(const language::ExprPtr& expression,
                            const std::vector<std::string>& variables) {
  return typeset(*expression, variables).html;
}

std::string definition_html(const language::Definition& definition) {
  std::vector<std::string> arguments;
  arguments.reserve(definition.arguments.size());
  for (const std::string& argument : definition.arguments) arguments.push_back(name_html(argument));
  return fmt::format("{}{} = {}", name_html(definition.name),
                     arguments.empty() ? "" : "(" + joined(arguments, ", ") + ")",
                     expression_html(definition.body, definition.arguments));
}

std::string statement_html(const language::Claim& claim) {
  const std::vector<std::string> variables = language::variable_names(claim);
  std::vector<std::string> ranges;
  ranges.reserve(variables.size());
  for (const language::Variable& variable : claim.variables) {
    ranges.push_back(fmt::format(
        "{}{} ∈ {}{}, {}{}", variable.is_integer ? "<b>integer</b> " : "", name_html(variable.name),
        is_infinite(variable.lower) ? "(" : "[", expression_html(variable.lower, variables),
        expression_html(variable.upper, variables), is_infinite(variable.upper) ? ")" : "]"));
  }
  std::string region = ranges.empty() ? "" : "<b>for all</b> " + joined(ranges, ", ");
  if (claim.given) region += " <b>with</b> " + formula_html(*claim.given, variables);
  return (region.empty() ? "" : "<div>" + region + ":</div>") + "<div>" +
         formula_html(claim.show, variables) + "</div>";
}

}  // namespace eufl::cli
