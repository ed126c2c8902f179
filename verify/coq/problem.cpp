#include "verify/coq/problem.hpp"

#include <fmt/core.h>

#include <set>

#include "verify/coq/notation.hpp"

namespace eufl::coq {
namespace {

std::string constructor_of(const language::Expr& term) {
  switch (term.op) {
    case Op::negate:
      return "Neg";
    case Op::add:
      return "Add";
    case Op::subtract:
      return "Sub";
    case Op::multiply:
      return "Mul";
    case Op::divide:
      return "Div";
    case Op::call:
      return "RealPow";
    case Op::power: {
      const Rational& exponent = term.operands[1]->value;
      return (exponent <= kLargestUnaryExponent ? "(Pow " : "(BigPow ") + exponent.str() + ")";
    }
    default: {
      std::string name(language::function_name(term.op));
      name[0] = static_cast<char>(name[0] - 'a' + 'A');
      return name;
    }
  }
}

// Coq numbers the nodes from one.
std::string operation_text(const Problem::Node& node) {
  const language::Expr& term = *node.term;
  if (term.op == Op::pi) return "Pi";
  if (term.op == Op::variable) return fmt::format("Var {}", term.index);
  if (term.op == Op::number) {
    const Fraction fraction = as_written(term.value);
    const std::string top = fraction.numerator.str();
    const std::string numerator = term.value.sign() < 0 ? "(" + top + ")" : top;
    if (term.value.is_integer()) return "Int " + numerator;
    return fmt::format("Ratio {} {}", numerator, fraction.denominator.str());
  }
  std::string text = fmt::format("Op{} {}", node.operands.size(), constructor_of(term));
  for (const std::size_t operand : node.operands) text += fmt::format(" {}", operand + 1);
  return text;
}

std::string list_text(const std::vector<std::string>& items) {
  return "[" + join(items, "; ") + "]";
}

}  // namespace

std::vector<ExprPtr> sides_of(const Clause& clause) {
  std::vector<ExprPtr> sides;
  for (const Atom& atom : clause) sides.insert(sides.end(), {atom.left, atom.right});
  return sides;
}

std::vector<std::size_t> variables_needed(const Clause& clause,
                                          const std::vector<language::Variable>& variables) {
  const std::vector<std::size_t> used = variables_in(sides_of(clause));
  std::set<std::size_t> needed(used.begin(), used.end());
  for (std::size_t i = variables.size(); i-- > 0;) {
    if (!needed.contains(i)) continue;
    for (const std::size_t earlier : variables_in({variables[i].lower, variables[i].upper})) {
      needed.insert(earlier);
    }
  }
  return {needed.begin(), needed.end()};
}

Problem::Problem(const Clause& clause, const std::vector<language::Variable>& variables,
                 Terms& terms)
    : dimension(variables.size()) {
  std::map<ExprPtr, std::size_t> indices;
  const std::function<std::size_t(const ExprPtr&)> add = [&](const ExprPtr& term) {
    if (const auto known = indices.find(term); known != indices.end()) return known->second;
    Node node{term, {}, term->op == Op::variable};
    for (std::size_t i = 0; i < (term->op == Op::power ? 1 : term->operands.size()); ++i) {
      node.operands.push_back(add(term->operands[i]));
      node.varies = node.varies || nodes[node.operands.back()].varies;
    }
    nodes.push_back(std::move(node));
    return indices[term] = nodes.size() - 1;
  };
  const auto node_of = [&](const ExprPtr& term) { return add(terms.unfold_all(term)); };
  for (const std::size_t i : variables_needed(clause, variables)) {
    ranges.push_back({i, node_of(variables[i].lower), node_of(variables[i].upper)});
  }
  for (const Atom& atom : clause) {
    atoms.push_back({node_of(atom.left), node_of(atom.right), atom.strict});
  }
}

std::string positions_text(const Positions& positions) {
  std::vector<std::string> words;
  for (const Position position : positions) {
    words.emplace_back(position == Position::middle  ? "Mid"
                       : position == Position::lower ? "Lo"
                                                     : "Hi");
  }
  while (!words.empty() && words.back() == "Mid") words.pop_back();
  return list_text(words);
}

std::string problem_text(const Problem& problem, const std::vector<Anchor>& anchors) {
  std::vector<std::string> constants;
  std::vector<std::string> varying;
  for (std::size_t i = 0; i < problem.nodes.size(); ++i) {
    (problem.nodes[i].varies ? varying : constants)
        .push_back(fmt::format("Node {} ({})", i + 1, operation_text(problem.nodes[i])));
  }
  std::vector<std::string> ranges;
  for (const Problem::Range& range : problem.ranges) {
    ranges.push_back(
        fmt::format("Range {} {} {}", range.variable, range.lower + 1, range.upper + 1));
  }
  std::vector<std::string> faces;
  faces.reserve(anchors.size());
  for (const Anchor& anchor : anchors) {
    faces.push_back(fmt::format("Anchor {} {}", anchor.atom, positions_text(anchor.face)));
  }
  std::vector<std::string> atoms;
  for (const auto& atom : problem.atoms) {
    atoms.push_back(
        fmt::format("{} {} {}", atom.strict ? "Less" : "AtMost", atom.left + 1, atom.right + 1));
  }
  return "(Problem " +
         join({list_text(constants), list_text(varying), list_text(ranges), list_text(faces),
               list_text(atoms)},
              " ") +
         ")";
}

}  // namespace eufl::coq
