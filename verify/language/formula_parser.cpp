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

// Other spellings. Like the functions past Op::max, they give way to a user's own of that name.
constexpr std::pair<std::string_view, Op> kOtherFunctions[] = {
    {"ln", Op::log}, {"arcsin", Op::asin}, {"arccos", Op::acos}, {"arctan", Op::atan}};

std::optional<Op> any_function_named(std::string_view name) {
  for (const auto& [spelling, op] : kOtherFunctions) {
    if (spelling == name) return op;
  }
  return function_named(name);
}

std::optional<Relation> relation_in(const Token& token) {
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
  if (name == "pi" || function_named(name).value_or(Op::call) <= Op::max) {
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

bool FormulaParser::names_something(const std::string& name) {
  return std::ranges::count(variables_, name) > 0 || scope_.find(name) ||
         std::ranges::any_of(bound_,
                             [&](const ExprPtr& variable) { return variable->name == name; });
}

bool FormulaParser::is_keyword(const Token& token, std::string_view word) {
  return token.is_word(word) && !names_something(std::string(word));
}

Formula FormulaParser::formula() {
  std::vector<Formula> parts{disjunction()};
  while (tokens_.accept("=>")) {
    parts.back() = negated(parts.back());
    parts.push_back(disjunction());
  }
  return make_junction(Formula::Kind::disjunction, std::move(parts));
}

Formula FormulaParser::disjunction() {
  std::vector<Formula> parts;
  do {
    parts.push_back(conjunction());
  } while (tokens_.accept("or"));
  return make_junction(Formula::Kind::disjunction, std::move(parts));
}

Formula FormulaParser::conjunction() {
  std::vector<Formula> parts;
  do {
    bool is_negated = false;
    for (; tokens_.peek().is("¬") || is_keyword(tokens_.peek(), "not"); tokens_.next()) {
      is_negated = !is_negated;
    }
    if (opens_formula()) {
      tokens_.next();
      parts.push_back(formula());
      tokens_.expect(")", "to close the bracket");
    } else {
      parts.push_back(chain());
    }
    if (is_negated) parts.back() = negated(parts.back());
  } while (tokens_.accept("and"));
  return make_junction(Formula::Kind::conjunction, std::move(parts));
}

// Each equation becomes two comparisons.
Formula FormulaParser::negated(const Formula& formula) {
  for (const Formula* part : comparisons_in(formula)) {
    if (part->relation == Relation::equal) comparison(part->left, part->relation, part->right);
  }
  return negation(formula);
}

// A bracket holds a formula exactly when it has a relation outside the condition of any `if`.
bool FormulaParser::opens_formula() {
  if (!tokens_.peek().is("(")) return false;
  std::size_t conditions = 0;
  for (std::size_t ahead = 1, open = 1; open > 0; ++ahead) {
    const Token& token = tokens_.peek(ahead);
    const Token& before = tokens_.peek(ahead - 1);
    if (conditions == 0 && (relation_in(token) || token.is("!="))) return true;
    if (token.kind == Token::Kind::end) break;
    if (token.is("(")) ++open;
    if (token.is(")")) --open;
    if (is_keyword(token, "if")) ++conditions;
    const bool follows_operand =
        before.is(")") || (before.kind != Token::Kind::symbol && !before.is_word("if"));
    if (conditions > 0 && token.is_word("then") && follows_operand) --conditions;
  }
  return false;
}

Formula FormulaParser::chain() {
  std::vector<Formula> links;
  ExprPtr left = expression();
  while (relation_in(tokens_.peek()) || tokens_.peek().is("!=")) {
    const std::optional<Relation> relation = relation_in(tokens_.next());
    ExprPtr right = expression();
    links.push_back(comparison(left, relation.value_or(Relation::equal), right));
    if (!relation) links.back() = negated(links.back());
    left = std::move(right);
  }
  if (links.empty()) tokens_.fail_expecting("a comparison (<, <=, =, !=, >= or >)");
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
  if ((open_conditions_ > 0 && next.is_word("then")) ||
      (open_branches_ > 0 && next.is_word("else")))
    return result;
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
  if (is_keyword(token, "if")) return conditional();
  if (token.is("∞") || is_keyword(token, "inf")) {
    tokens_.fail(token, "infinity can only be an end of a variable's range, as in [1, inf)");
  }
  const std::string name = read_name(tokens_, "a number, a name or '('");
  return tokens_.peek().is("(") ? application(token, name) : constant_or_variable(token, name);
}

ExprPtr FormulaParser::bound(bool is_upper) {
  const bool is_negative = tokens_.peek().is("-");
  const std::size_t sign = is_negative || tokens_.peek().is("+") ? 1 : 0;
  const Token& token = tokens_.peek(sign);
  if (!token.is("∞") && !is_keyword(token, "inf")) return expression();
  if (names_something("inf")) tokens_.fail(token, "'∞' cannot be used where 'inf' names something");
  if (is_negative == is_upper) tokens_.fail(token, "a range may start at -inf, and end at inf");
  for (std::size_t taken = 0; taken <= sign; ++taken) tokens_.next();
  scope_.note_built_in(Op::infinity);
  const ExprPtr infinity = make_operation(Op::infinity, {});
  return is_upper ? infinity : make_operation(Op::negate, {infinity});
}

ExprPtr FormulaParser::conditional() {
  const Token& token = tokens_.next();
  const auto expect_word = [&](std::string_view word) {
    if (!tokens_.peek().is_word(word)) tokens_.fail_expecting(quote(word));
    tokens_.next();
  };
  // A chain of comparisons is printed with its middle twice, which nesting would compound.
  if (++open_conditions_ > limits::kConditionNesting) {
    tokens_.fail(token,
                 fmt::format("conditions are nested more than {} deep", limits::kConditionNesting));
  }
  const ExprPtr condition = as_condition(token, formula());
  --open_conditions_;
  expect_word("then");
  ++open_branches_;
  const ExprPtr first = expression();
  --open_branches_;
  expect_word("else");
  scope_.note_built_in(Op::conditional);
  return make_operation(Op::conditional, {condition, first, expression()});
}

ExprPtr FormulaParser::as_condition(const Token& token, const Formula& formula) const {
  if (formula.kind == Formula::Kind::comparison) {
    const int op = static_cast<int>(Op::less) + static_cast<int>(formula.relation);
    return make_operation(static_cast<Op>(op), {formula.left, formula.right});
  }
  const Op op = formula.kind == Formula::Kind::conjunction ? Op::conjunction : Op::disjunction;
  ExprPtr result;
  for (const Formula& part : formula.parts) {
    const ExprPtr next = as_condition(token, part);
    result = result ? within_depth(token, make_operation(op, {result, next})) : next;
  }
  return result;
}

ExprPtr FormulaParser::sum_or_integral(const Token& token, Op op) {
  // The variable is named after the expression that uses it.
  std::size_t ahead = 1;
  for (std::size_t open = 1; open > 0 && tokens_.peek(ahead).kind != Token::Kind::end; ++ahead) {
    if (tokens_.peek(ahead).is("(")) ++open;
    if (tokens_.peek(ahead).is(")")) --open;
    if (open == 1 && tokens_.peek(ahead).is(",")) break;
  }
  const Token& name = tokens_.peek(ahead + 1);
  if (!tokens_.peek(ahead).is(",") || name.kind != Token::Kind::name ||
      !tokens_.peek(ahead + 2).is(",")) {
    tokens_.fail(token, fmt::format("write {}(expression, variable, from, to)", token.text));
  }
  tokens_.next();
  const ExprPtr variable =
      make_bound(limits::kVariables + bound_.size(), canonical_name(name.text));
  bound_.push_back(variable);
  std::vector<ExprPtr> operands{expression(), variable};
  bound_.pop_back();
  tokens_.expect(",", "before the variable");
  read_new_name(tokens_, "the name of a variable");
  for (int end = 0; end < 2; ++end) {
    tokens_.expect(",", "before each end");
    operands.push_back(expression());
  }
  tokens_.expect(")", "after the arguments");
  return make_operation(op, std::move(operands));
}

ExprPtr FormulaParser::number(const Token& token, const std::string& text) {
  std::string ascii = text;
  // The only other characters that a number token can hold are those of a pasted minus sign.
  const std::size_t sign = ascii.find_first_not_of("0123456789.eE+-");
  if (sign != std::string::npos)
    ascii.replace(sign, utf8_character_length(ascii.substr(sign)), "-");
  ParsedNumber parsed = parse_decimal(ascii);
  if (!parsed) tokens_.fail(token, quote(token.text) + " " + describe(parsed.fault));
  if (!scope_.has_room_for(parsed.value)) {
    tokens_.fail(token, fmt::format("written out, the numbers up to here take more than {} MiB",
                                    limits::kNumberBits >> 23U));
  }
  return make_number(std::move(parsed.value));
}

ExprPtr FormulaParser::constant_or_variable(const Token& token, const std::string& name) {
  for (auto inner = bound_.rbegin(); inner != bound_.rend(); ++inner) {
    if ((*inner)->name == name) return *inner;
  }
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
  if (const auto op = any_function_named(name)) {
    scope_.note_built_in(*op);
    if (op == Op::sum || op == Op::integral) return sum_or_integral(token, *op);
    return built_in(token, *op, arguments());
  }
  if (name == "pi" || names_something(name)) {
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
  require_arguments(token, operands.size(), op == Op::derivative || op == Op::atan2 ? 2 : 1);
  if (op == Op::derivative && operands[1]->op != Op::variable && operands[1]->op != Op::bound) {
    tokens_.fail(token, "the second argument of diff must be a variable");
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
