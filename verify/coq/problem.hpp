// One clause of a claim as the record `problem` of theory/2_programs.v: a straight-line program,
// the ranges of its variables, and comparisons of which one must hold at each point.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// Coq's x ^ n takes a unary n; larger exponents go to powerRZ.
inline constexpr int kLargestUnaryExponent = 100;

/// left < right, or left <= right.
template <class Side>
struct Ordered {
  Side left;
  Side right;
  bool strict = false;

  bool operator==(const Ordered&) const = default;
};
using Atom = Ordered<ExprPtr>;
using Clause = std::vector<Atom>;

std::vector<ExprPtr> sides_of(const Clause& clause);

/// The variables that the clause uses, and those that their bounds use, in increasing order.
std::vector<std::size_t> variables_needed(const Clause& clause,
                                          const std::vector<language::Variable>& variables);

struct Problem {
  struct Node {
    ExprPtr term;
    std::vector<std::size_t> operands;  // earlier nodes; none for an integer exponent
    bool varies = false;
  };
  struct Range {
    std::size_t variable = 0;
    std::size_t lower = 0;
    std::size_t upper = 0;
  };

  Problem(const Clause& clause, const std::vector<language::Variable>& variables, Terms& terms);

  std::size_t dimension = 0;
  std::vector<Node> nodes;
  std::vector<Range> ranges;
  std::vector<Ordered<std::size_t>> atoms;
};

enum class Position { lower, middle, upper };
using Positions = std::vector<Position>;  // one for each variable
std::string positions_text(const Positions& positions);

/// An atom, and a face of the region on which its two sides may meet.
struct Anchor {
  std::size_t atom = 0;
  Positions face;

  bool operator==(const Anchor&) const = default;
};

std::string problem_text(const Problem& problem, const std::vector<Anchor>& anchors);

}  // namespace eufl::coq
