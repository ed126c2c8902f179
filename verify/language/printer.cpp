#include "verify/language/printer.hpp"

#include "interval/decimal.hpp"

namespace eufl::language {
namespace {

// From the loosest binding to the tightest.
enum class Level { choice, disjunction, conjunction, comparison, sum, product, sign, power, atom };

// Without an exponent where the short form has one that the lexer would refuse: 0.001e-1000.
std::string literal_text(const Rational& value) {
  const NumberLimits limits;
  std::string text = to_exact_string(value);
  if (parse_rational(text, limits)) return text;
  const std::int64_t exponent = value < 1 && value > -1 ? -limits.exponent : limits.exponent;
  return to_plain_decimal(value / power_of_ten(exponent)) + "e" + std::to_string(exponent);
}

Level level_of(const Expr& node) {
  if (relation_of(node.op)) return Level::comparison;
  switch (node.op) {
    case Op::conditional:
    case Op::select:
      return Level::choice;
    case Op::disjunction:
      return Level::disjunction;
    case Op::conjunction:
      return Level::conjunction;
    case Op::add:
    case Op::subtract:
      return Level::sum;
    case Op::multiply:
    case Op::divide:
      return Level::product;
    case Op::negate:
      return Level::sign;
    case Op::power:
      return Level::power;
    case Op::number:
      if (!decimal_places(node.value)) return Level::product;
      return node.value.sign() < 0 ? Level::sign : Level::atom;
    default:
      return Level::atom;
  }
}

class TextWriter {
 public:
  explicit TextWriter(const std::vector<std::string>& variables) : variables_(variables) {}

  std::string take() { return std::move(text_); }

  void write(const Expr& node, Level least = Level::sum) {
    const bool bracketed = level_of(node) < least;
    if (bracketed) text_ += '(';
    write_bare(node);
    if (bracketed) text_ += ')';
  }

  void write(const Formula& formula) {
    if (formula.kind == Formula::Kind::comparison) {
      write(*formula.left);
      text_.append(" ").append(relation_symbol(formula.relation)).append(" ");
      write(*formula.right);
    }
    const bool is_conjunction = formula.kind == Formula::Kind::conjunction;
    for (const Formula& part : formula.parts) {
      if (&part != &formula.parts.front()) text_ += is_conjunction ? " and " : " or ";
      const bool bracketed = part.kind == Formula::Kind::disjunction;
      if (bracketed) text_ += '(';
      write(part);
      if (bracketed) text_ += ')';
    }
  }

 private:
  void write_bare(const Expr& node) {
    if (const std::optional<Relation> relation = relation_of(node.op)) {
      return write_infix(node, Level::sum, " " + std::string(relation_symbol(*relation)) + " ",
                         Level::sum);
    }
    switch (node.op) {
      case Op::number:
        return write_number(node.value);
      case Op::pi:
        return write_call("pi", node);
      case Op::variable:
        return write_call(variables_.at(node.index), node);
      case Op::negate:
        text_ += '-';
        return write(*node.operands[0], Level::sign);
      case Op::add:
        return write_infix(node, Level::sum, " + ", Level::product);
      case Op::subtract:
        return write_infix(node, Level::sum, " - ", Level::product);
      case Op::multiply:
        return write_infix(node, Level::product, "*", Level::sign);
      case Op::divide:
        return write_infix(node, Level::product, "/", Level::sign);
      case Op::power:
        return write_infix(node, Level::atom, "^", Level::sign);
      case Op::call:
        return write_call(node.definition->name, node);
      case Op::infinity:
        return write_call("inf", node);
      case Op::bound:
        return write_call(node.name, node);
      case Op::disjunction:
        return write_infix(node, Level::disjunction, " or ", Level::conjunction);
      case Op::conjunction:
        return write_infix(node, Level::conjunction, " and ", Level::comparison);
      case Op::conditional:
      case Op::select:
        return write_choice(node);
      default:
        return write_call(function_name(node.op), node);
    }
  }

  void write_choice(const Expr& node) {
    text_ += "if ";
    write(*node.operands[0], Level::disjunction);
    text_ += node.op == Op::select ? " > 0 then " : " then ";
    write(*node.operands[1], Level::choice);
    text_ += " else ";
    write(*node.operands[2], Level::choice);
  }

  void write_number(const Rational& value) {
    if (decimal_places(value)) {
      text_ += literal_text(value);
    } else {
      text_ += literal_text(value.numerator()) + "/" + literal_text(value.denominator());
    }
  }

  void write_infix(const Expr& node, Level left, std::string_view symbol, Level right) {
    write(*node.operands[0], left);
    text_ += symbol;
    write(*node.operands[1], right);
  }

  void write_call(std::string_view name, const Expr& node) {
    text_ += name;
    if (node.operands.empty()) return;
    text_ += '(';
    write_arguments(node);
    text_ += ')';
  }

  // min(min(a, b), c) is written min(a, b, c), which is how it parses.
  void write_arguments(const Expr& node) {
    const bool is_chain = node.op == Op::min || node.op == Op::max;
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
      if (i > 0) text_ += ", ";
      const Expr& operand = *node.operands[i];
      if (is_chain && i == 0 && operand.op == node.op) {
        write_arguments(operand);
      } else {
        write(operand);
      }
    }
  }

  const std::vector<std::string>& variables_;
  std::string text_;
};

}  // namespace

std::vector<std::string> variable_names(const Claim& claim) {
  std::vector<std::string> names;
  names.reserve(claim.variables.size());
  for (const Variable& variable : claim.variables) names.push_back(variable.name);
  return names;
}

std::string to_text(const ExprPtr& expression, const std::vector<std::string>& variables) {
  TextWriter writer(variables);
  writer.write(*expression);
  return writer.take();
}

std::string to_text(const Formula& formula, const std::vector<std::string>& variables) {
  TextWriter writer(variables);
  writer.write(formula);
  return writer.take();
}

std::string to_text(const Definition& definition) {
  std::string text = "let " + definition.name;
  for (const std::string& argument : definition.arguments) {
    text += (&argument == &definition.arguments.front() ? "(" : ", ") + argument;
  }
  if (!definition.arguments.empty()) text += ')';
  return text + " = " + to_text(definition.body, definition.arguments);
}

std::string to_text(const Claim& claim) {
  const std::vector<std::string> names = variable_names(claim);
  std::string text = "claim " + claim.id + ":";
  for (const Variable& variable : claim.variables) {
    text += &variable == &claim.variables.front() ? "\n  forall " : ", ";
    text += (variable.is_integer ? "integer " : "") + variable.name;
    text += (is_infinite(variable.lower) ? " in (" : " in [") + to_text(variable.lower, names);
    text += ", " + to_text(variable.upper, names) + (is_infinite(variable.upper) ? ")" : "]");
  }
  if (claim.given) text += "\n  given " + to_text(*claim.given, names);
  return text + "\n  show " + to_text(claim.show, names);
}

std::string to_standalone_text(const Claim& claim) {
  std::string text;
  for (const DefinitionPtr& definition : definitions_used(expressions_of(claim))) {
    text += to_text(*definition) + "\n";
  }
  return text + to_text(claim) + "\n";
}

}  // namespace eufl::language
