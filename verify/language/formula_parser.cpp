#include "verify/language/formula_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "verify/language/limits.hpp"

namespace eufl::language {
namespace {

// Not reserved: a user's own function of the same name comes first.
constexpr std::pair<std::string_view, Op> kOtherFunctions[] = {{"diff", Op::derivative},
                                                               {"ln", Op::log},
                                                               {"arcsin", Op::asin},
                                                               {"arccos", Op::acos},
                                                               {"arctan", Op::atan}};

std::optional<Op> any_function_named(std::string_view name) {
  for (const auto& [spelling, op] : kOtherFunctions) {
    if (spelling == name) return op;
  }
  return function_named(name);
}

std::optional<Relation> relation_of(const Token& token) {
  for (const Relation relation : {Relation::less, Relation::less_equal, Relation::equal,
                                  Relation::greater_equal, Relation::greater}) {
    if (token.is(relation_symbol(relation))) return relation;
  }
  return std::nullopt;
}

}  // namespace

std::string read_name(Tokens& tokens, std::string_view role) {
  if (tokens.peek().kind != Token::Kind::name) tokens.fail_expecting(role);
  const Token& token = tokens.next();
  std::string name = canonical_name(token.text);
  if (name.size() > limits::kNameBytes) {
    tokens.fail(token, fmt::format("a name may have at most {} characters", limits::kNameBytes));
  }
  if (name != token.text && Tokens(name, {}).peek().kind != Token::Kind::name) {
    tokens.fail(token, quote(token.text) + " spells the reserved word " + quote(name));
  }
  return name;
}

std::string read_new_name(Tokens& tokens, std::string_view role) {
  const Token& token = tokens.peek();
  std::string name = read_name(tokens, role);
  if (name == "pi" || function_named(name)) {
    tokens.fail(token, quote(name) + " is built in; choose another name");
  }
  return name;
}

FormulaParser::FormulaParser(Tokens& tokens, Scope& scope, std::vector<std::string> variables)
    : tokens_(tokens), scope_(scope), variables_(std::move(variables)) {}

void FormulaParser::declare(const Token& where, const std::string& name) {
  if (std::ranges::count(variables_, name) > 0) {
    tokens_.fail(where, quote(name) + " is declared twice");
  }
  if (variables_.size() == limits::kVariables) {
    tokens_.fail(where, fmt::format("there may be at most {} variables", limits::kVariables));
  }
  variables_.push_back(name);
}

Formula FormulaParser::formula() {
  std::vector<Formula> parts;
  do {
    parts.push_back(conjunction());
  } while (tokens_.accept("or"));
  return make_junction(Formula::Kind::disjunction, std::move(parts));
}

Formula FormulaParser::conjunction() {
  std::vector<Formula> parts;
  do {
    if (opens_formula()) {
      tokens_.next();
      parts.push_back(formula());
      tokens_.expect(")", "to close the bracket");
    } else {
      parts.push_back(chain());
    }
  } while (tokens_.accept("and"));
  return make_junction(Formula::Kind::conjunction, std::move(parts));
}

// A bracket holds a formula exactly when there is a relation somewhere inside it.
bool FormulaParser::opens_formula() const {
  if (!tokens_.peek().is("(")) return false;
  for (std::size_t ahead = 1, open = 1; open > 0; ++ahead) {
    const Token& token = tokens_.peek(ahead);
    if (relation_of(token)) return true;
    if (token.kind == Token::Kind::end) break;
    if (token.is("(")) ++open;
    if (token.is(")")) --open;
  }
  return false;
}

Formula FormulaParser::chain() {
  std::vector<Formula> links;
  ExprPtr left = expression();
  while (const auto relation = relation_of(tokens_.peek())) {
    tokens_.next();
    ExprPtr right = expression();
    links.push_back(comparison(left, *relation, right));
    left = std::move(right);
  }
  if (links.empty()) tokens_.fail_expecting("a comparison (<, <=, =, >= or >)");
  return make_junction(Formula::Kind::conjunction, std::move(links));
}

Formula FormulaParser::comparison(ExprPtr left, Relation relation, ExprPtr right) {
  if (++comparisons_ > limits::kComparisons) {
    tokens_.fail(tokens_.peek(),
                 fmt::format("a claim may have at most {} comparisons", limits::kComparisons));
  }
  return make_comparison(std::move(left), relation, std::move(right));
}

ExprPtr FormulaParser::expression() {
  ExprPtr sum = product();
  while (tokens_.peek().is("+") || tokens_.peek().is("-")) {
    const Token& sign = tokens_.next();
    const Op op = sign.is("+") ? Op::add : Op::subtract;
    sum = within_depth(sign, make_operation(op, {sum, product()}));
  }
  return sum;
}

ExprPtr FormulaParser::product() {
  ExprPtr result = signed_power();
  while (tokens_.peek().is("*") || tokens_.peek().is("/")) {
    const Token& symbol = tokens_.next();
    const Op op = symbol.is("*") ? Op::multiply : Op::divide;
    result = within_depth(symbol, make_operation(op, {result, signed_power()}));
  }
  const Token& next = tokens_.peek();
  if (next.kind == Token::Kind::name || next.kind == Token::Kind::number || next.is("(")) {
    tokens_.fail(next, fmt::format("unexpected {} after an expression; a product needs '*'",
                                   quote(next.text)));
  }
  return result;
}

// Every cycle of the expression grammar passes through here.
ExprPtr FormulaParser::signed_power() {
  const Token& token = tokens_.peek();
  if (nesting_++ > limits::kNesting) {
    tokens_.fail(token,
                 fmt::format("the expression is nested more than {} deep", limits::kNesting));
  }
  ExprPtr result;
  if (tokens_.accept("-")) {
    result = make_operation(Op::negate, {signed_power()});
  } else {
    result = tokens_.accept("+") ? signed_power() : power();
  }
  --nesting_;
  return within_depth(token, std::move(result));
}

ExprPtr FormulaParser::power() {
  ExprPtr base = primary();
  if (tokens_.accept("^")) return make_operation(Op::power, {base, signed_power()});
  if (tokens_.peek().kind != Token::Kind::superscript) return base;
  const Token& token = tokens_.next();
  const std::string digits = superscript_digits(token.text);
  const bool is_negative = digits.starts_with('-') && !digits.starts_with("--");
  ExprPtr exponent = number(token, digits.substr(is_negative ? 1 : 0));
  if (is_negative) exponent = make_operation(Op::negate, {exponent});
  return make_operation(Op::power, {base, exponent});
}

ExprPtr FormulaParser::primary() {
  const Token& token = tokens_.peek();
  if (token.kind == Token::Kind::number) return number(tokens_.next(), std::string(token.text));
  if (tokens_.accept("(")) {
    ExprPtr inner = expression();
    tokens_.expect(")", "to close the bracket");
    return inner;
  }
  const std::string name = read_name(tokens_, "a number, a name or '('");
  return tokens_.peek().is("(") ? application(token, name) : constant_or_variable(token, name);
}

ExprPtr FormulaParser::number(const Token& token, const std::string& text) const {
  std::string ascii = text;
  // The only other characters that a number token can hold are those of a pasted minus sign.
  const std::size_t sign = ascii.find_first_not_of("0123456789.eE+-");
  if (sign != std::string::npos)
    ascii.replace(sign, utf8_character_length(ascii.substr(sign)), "-");
  ParsedNumber parsed = parse_decimal(ascii);
  if (!parsed) tokens_.fail(token, quote(token.text) + " " + describe(parsed.fault));
  return make_number(std::move(parsed.value));
}

ExprPtr FormulaParser::constant_or_variable(const Token& token, const std::string& name) {
  if (const auto variable = std::ranges::find(variables_, name); variable != variables_.end()) {
    return make_variable(static_cast<std::size_t>(variable - variables_.begin()));
  }
  if (name == "pi") return make_operation(Op::pi, {});
  if (DefinitionPtr definition = scope_.find(name)) {
    require_arguments(token, 0, definition->arguments.size());
    return make_call(std::move(definition), {});
  }
  if (any_function_named(name)) {
    tokens_.fail(token, fmt::format("{} is a function; write {}(...)", quote(name), name));
  }
  const std::string advice = name == "e" ? "write exp(1) for Euler's number"
                                         : "introduce it first, with 'let' or 'forall'";
  tokens_.fail(token, fmt::format("unknown name {}; {}", quote(token.text), advice));
}

ExprPtr FormulaParser::application(const Token& token, const std::string& name) {
  DefinitionPtr definition = scope_.find(name);
  if (definition && !definition->arguments.empty()) {
    std::vector<ExprPtr> operands = arguments();
    require_arguments(token, operands.size(), definition->arguments.size());
    return make_call(std::move(definition), std::move(operands));
  }
  if (const auto op = any_function_named(name)) return built_in(token, *op, arguments());
  if (definition || name == "pi" || std::ranges::count(variables_, name) > 0) {
    tokens_.fail(token, quote(token.text) + " is not a function; a product needs '*'");
  }
  tokens_.fail(token, "unknown function " + quote(token.text));
}

ExprPtr FormulaParser::built_in(const Token& token, Op op, const std::vector<ExprPtr>& operands) {
  if (op == Op::min || op == Op::max) {
    if (operands.size() < 2) tokens_.fail(token, quote(token.text) + " takes 2 or more arguments");
    ExprPtr result = operands.front();
    for (std::size_t i = 1; i < operands.size(); ++i) {
      result = within_depth(token, make_operation(op, {result, operands[i]}));
    }
    return result;
  }
  require_arguments(token, operands.size(), op == Op::derivative ? 2 : 1);
  if (op == Op::derivative) {
    if (operands[1]->op != Op::variable) {
      tokens_.fail(token, "the second argument of diff must be a variable");
    }
    scope_.note_derivative();
  }
  return make_operation(op, operands);
}

std::vector<ExprPtr> FormulaParser::arguments() {
  tokens_.next();
  std::vector<ExprPtr> operands;
  do {
    operands.push_back(expression());
  } while (tokens_.accept(","));
  tokens_.expect(")", "after the arguments");
  return operands;
}

void FormulaParser::require_arguments(const Token& token, std::size_t given,
                                      std::size_t wanted) const {
  if (given == wanted) return;
  tokens_.fail(token, fmt::format("{} takes {} argument{}, not {}", quote(token.text), wanted,
                                  wanted == 1 ? "" : "s", given));
}

ExprPtr FormulaParser::within_depth(const Token& token, ExprPtr node) const {
  if (node->depth > limits::kDepth) {
    tokens_.fail(token, fmt::format("the expression is more than {} operations deep; group the "
                                    "terms of a long sum in brackets",
                                    limits::kDepth));
  }
  return node;
}

}  // namespace eufl::language
