#include "verify/language/parser.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/formula_parser.hpp"
#include "verify/language/limits.hpp"

namespace eufl::language {
namespace {

constexpr std::pair<std::string_view, std::string Metadata::*> kTextFields[] = {
    {"source", &Metadata::source},
    {"about", &Metadata::description},
    {"repair", &Metadata::repair},
    {"group", &Metadata::group}};

Formula always_true() {
  return make_comparison(make_number(0), Relation::equal, make_number(0));
}

class StatementParser {
 public:
  StatementParser(std::string_view text, const std::string& file, const ParseOptions& options)
      : tokens_(text, file), scope_(options), stop_(options.stop) {}

  ClaimFile file() {
    ClaimFile result;
    while (!at_end()) {
      stop_.throw_if_reached();
      if (tokens_.accept("let")) {
        result.definitions.push_back(definition());
      } else if (tokens_.accept("claim")) {
        result.claims.push_back(claim());
      } else {
        tokens_.fail_expecting("'let' or 'claim'");
      }
    }
    return result;
  }

  ExprPtr lone_expression(const std::vector<std::string>& variables) {
    const Token& start = tokens_.peek();
    ExprPtr result = FormulaParser(tokens_, scope_, variables).expression();
    Claim wrapper;
    wrapper.show = make_comparison(result, Relation::equal, result);
    finish(start, wrapper);
    return result;
  }

  Claim lone_region() {
    const Token& start = tokens_.peek();
    Claim result;
    FormulaParser parser(tokens_, scope_);
    region(parser, result, start.kind == Token::Kind::name);
    result.show = always_true();
    finish(start, result);
    return result;
  }

 private:
  bool at_end() const { return tokens_.peek().kind == Token::Kind::end; }

  void finish(const Token& start, const Claim& whole) {
    if (!at_end()) tokens_.fail_expecting("the end of the text");
    check_expansion(start, whole);
  }

  DefinitionPtr definition() {
    const Token& where = tokens_.peek();
    Definition result;
    result.name = read_new_name(tokens_, "a name after 'let'");
    FormulaParser parser(tokens_, scope_);
    if (tokens_.accept("(")) {
      do {
        const Token& argument = tokens_.peek();
        parser.declare(argument, read_new_name(tokens_, "the name of an argument"));
      } while (tokens_.accept(","));
      tokens_.expect(")", "after the arguments");
    }
    tokens_.expect("=", "after the name");
    result.arguments = parser.variables();
    result.body = parser.expression();
    if (const std::string obstacle = scope_.obstacle(result); !obstacle.empty()) {
      tokens_.fail(where, quote(result.name) + " " + obstacle);
    }
    return scope_.define(std::move(result));
  }

  Claim claim() {
    const Token& where = tokens_.peek();
    Claim result;
    result.line = where.line;
    result.id = read_name(tokens_, "a name for the claim (letters, digits and '_')");
    if (!ids_.insert(result.id).second) {
      tokens_.fail(where, "there is already a claim named " + quote(result.id));
    }
    tokens_.expect(":", "after the claim's name (letters, digits and '_')");
    result.metadata = metadata();
    FormulaParser parser(tokens_, scope_);
    region(parser, result, false);
    tokens_.expect("show", "before the statement to prove");
    result.show = parser.formula();
    check_expansion(where, result);
    return result;
  }

  // Its words are keywords only here, where no expression can stand.
  Metadata metadata() {
    Metadata result;
    std::set<std::string_view> seen;
    while (tokens_.peek().kind == Token::Kind::name) {
      const Token& word = tokens_.peek();
      if (!seen.insert(word.text).second) tokens_.fail(word, quote(word.text) + " is given twice");
      if (word.text == "printed") {
        tokens_.next();
        result.printed = true;
      } else if (word.text == "for") {
        result.theorems = theorem_names();
      } else {
        text_field(result);
      }
    }
    return result;
  }

  std::vector<std::string> theorem_names() {
    const Token& word = tokens_.next();
    if (tokens_.peek().text == "all" || tokens_.peek(1).is("in")) {
      tokens_.fail(word, "a range starts with 'forall', in one word");
    }
    std::vector<std::string> names;
    do {
      names.push_back(read_name(tokens_, "the name of a theorem"));
    } while (tokens_.accept(","));
    return names;
  }

  void text_field(Metadata& result) {
    for (const auto& [word, field] : kTextFields) {
      if (tokens_.peek().text != word) continue;
      tokens_.next();
      if (tokens_.peek().kind != Token::Kind::string) {
        tokens_.fail_expecting("text in double quotes");
      }
      result.*field = printable(tokens_.next().text);
      return;
    }
    tokens_.fail_expecting("'forall', 'given' or 'show'");
  }

  void region(FormulaParser& parser, Claim& result, bool starts_with_range) {
    std::vector<Formula> conditions;
    for (bool ranges = starts_with_range;; ranges = false) {
      if (ranges || tokens_.accept("forall")) {
        do {
          result.variables.push_back(range(parser, conditions));
        } while (tokens_.accept(","));
      } else if (tokens_.accept("given")) {
        conditions.push_back(parser.formula());
      } else {
        break;
      }
    }
    if (!conditions.empty()) {
      result.given = make_junction(Formula::Kind::conjunction, std::move(conditions));
    }
    reject_hidden_names(result);
  }

  // A round bracket leaves that end out, by way of a condition.
  Variable range(FormulaParser& parser, std::vector<Formula>& conditions) {
    Variable result;
    result.is_integer =
        tokens_.peek().is_word("integer") && tokens_.peek(1).kind == Token::Kind::name;
    if (result.is_integer) tokens_.next();
    const Token& where = tokens_.peek();
    result.name = read_new_name(tokens_, "the name of a variable");
    declarations_.push_back(&where);
    tokens_.expect("in", "after the variable");
    const bool open_below = tokens_.accept("(");
    if (!open_below) tokens_.expect("[", "to start the range");
    result.lower = parser.bound(false);
    tokens_.expect(",", "between the bounds");
    result.upper = parser.bound(true);
    const bool open_above = tokens_.accept(")");
    if (!open_above) tokens_.expect("]", "to end the range");
    const ExprPtr variable = make_variable(parser.variables().size());
    parser.declare(where, result.name);
    const auto leave_out = [&](bool is_open, const ExprPtr& smaller, const ExprPtr& larger) {
      if (!is_infinite(smaller) && !is_infinite(larger)) {
        if (is_open) conditions.push_back(parser.comparison(smaller, Relation::less, larger));
      } else if (!is_open) {
        tokens_.fail(where, "an infinite end takes a round bracket, as in [1, inf)");
      }
    };
    leave_out(open_below, result.lower, variable);
    leave_out(open_above, variable, result.upper);
    return result;
  }

  // In `forall x in [0, r], r in [0, 1]` the first r would silently be the constant of that name.
  void reject_hidden_names(const Claim& region) {
    std::vector<ExprPtr> expressions;
    if (region.given) expressions = expressions_of(*region.given);
    for (const Variable& variable : region.variables) {
      expressions.insert(expressions.end(), {variable.lower, variable.upper});
    }
    std::set<std::string> constants;
    for (const ExprPtr& node : nodes_of(expressions)) {
      if (node->definition && node->operands.empty()) constants.insert(node->definition->name);
    }
    for (const Token* where : std::exchange(declarations_, {})) {
      if (constants.contains(canonical_name(where->text))) {
        tokens_.fail(*where, quote(where->text) +
                                 " is used before its range, as the constant of that name; "
                                 "reorder the ranges or rename the variable");
      }
    }
  }

  void check_expansion(const Token& where, const Claim& whole) {
    try {
      steps_ += expansion_steps(whole, stop_);
    } catch (const InputError& error) {
      tokens_.fail(where, "in this statement: " + error.cause());
    }
    if (steps_ > limits::kFileSteps) {
      tokens_.fail(where, fmt::format("with definitions written out, the claims up to here have "
                                      "more than {} operations",
                                      limits::kFileSteps));
    }
  }

  Tokens tokens_;
  Scope scope_;
  const StopCondition& stop_;
  std::set<std::string> ids_;
  std::vector<const Token*> declarations_;  // of the variables of the current region
  std::size_t steps_ = 0;
};

}  // namespace

ClaimFile parse_claims(std::string_view text, const std::string& file,
                       const ParseOptions& options) {
  return StatementParser(text, file, options).file();
}

ExprPtr parse_expression(std::string_view text, const std::string& file,
                         const std::vector<std::string>& variables, const ParseOptions& options) {
  return StatementParser(text, file, options).lone_expression(variables);
}

Claim parse_region(std::string_view text, const std::string& file, const ParseOptions& options) {
  return StatementParser(text, file, options).lone_region();
}

}  // namespace eufl::language
