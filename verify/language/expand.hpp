// Removes names and derivatives from a claim, leaving numbers, variables and built-in operations.
// The result is a DAG in which equal subexpressions are one node: walk it with a memo keyed on the
// node's address, since as a tree it can be exponentially large. Only signs and quotients of plain
// numbers are folded, so the result is undefined exactly where the original is.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "support/stop_condition.hpp"
#include "verify/language/ast.hpp"

namespace eufl::language {

/// Expanded expressions to stand for parameters or constant `let`s: another number, or a variable
/// with an index past the claim's own, which lets a search vary that name.
using Replacements = std::map<std::string, ExprPtr>;

/// The same claim without the operations that ast.hpp marks as removed. Throws Stopped.
Claim expand(const Claim& claim, const Replacements& replacements = {},
             const StopCondition& stop = {});
ExprPtr expand(const ExprPtr& expression, const Replacements& replacements = {});
/// Equal subexpressions are one node across all the results.
std::vector<ExprPtr> expand_together(const std::vector<ExprPtr>& expressions);

/// The steps that expanding the claim takes. Throws InputError, without a location, if it exceeds
/// limits.hpp or differentiates a function that has no derivative.
std::size_t expansion_steps(const Claim& claim, const StopCondition& stop = {});

}  // namespace eufl::language
