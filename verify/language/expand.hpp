// Removes names and derivatives from a claim, leaving numbers, variables and built-in operations.
// The result is a DAG in which equal subexpressions are one node: walk it with a memo keyed on the
// node's address, since as a tree it can be exponentially large. Nothing is folded or simplified,
// so the result is undefined exactly where the original is.
#pragma once

#include <map>
#include <string>

#include "verify/language/ast.hpp"

namespace eufl::language {

/// Expanded expressions to stand for parameters or constant `let`s: another number, or a variable
/// with an index past the claim's own, which lets a search vary that name.
using Replacements = std::map<std::string, ExprPtr>;

/// The same claim without Op::call and Op::derivative.
Claim expand(const Claim& claim, const Replacements& replacements = {});
ExprPtr expand(const ExprPtr& expression, const Replacements& replacements = {});

}  // namespace eufl::language
