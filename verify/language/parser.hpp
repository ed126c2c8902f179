// Reads the claim language. Every fault in the text, and every excess over limits.hpp, is an
// InputError that names the file and shows the line with a caret. A claim that parses also expands.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/names.hpp"
#include "support/stop_condition.hpp"
#include "verify/language/ast.hpp"

namespace eufl::language {

using Values = std::map<std::string, Rational>;

struct ParseOptions {
  /// Names that the text may use without defining them. A `let` of the same name hides one.
  Values parameters;
  /// New values for parameters and for `let`s without arguments (`--set`). Names that the text
  /// lacks are ignored, so the caller decides whether that is an error.
  Values overrides;
  /// Definitions of files read earlier, which this text may use.
  std::vector<DefinitionPtr> definitions;
  /// Parsing throws Stopped once this is reached.
  StopCondition stop;
};

/// `text` is UTF-8; `file` names it in errors.
ClaimFile parse_claims(std::string_view text, const std::string& file,
                       const ParseOptions& options = {});

/// One expression in the given variables, as typed on a command line.
ExprPtr parse_expression(std::string_view text, const std::string& file,
                         const std::vector<std::string>& variables = {},
                         const ParseOptions& options = {});

/// The variables and `given` of a claim whose text is `[forall] x in [0, 1], ... [given ...]`.
/// Its `show` is 0 = 0.
Claim parse_region(std::string_view text, const std::string& file,
                   const ParseOptions& options = {});

using eufl::canonical_name;  // the tree holds canonical names only

}  // namespace eufl::language
