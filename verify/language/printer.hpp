// Writes syntax trees back as claim-language text, with no more brackets than it takes for the
// text to parse to the same tree. Certificates carry their statement in this form.
#pragma once

#include <string>
#include <vector>

#include "verify/language/ast.hpp"

namespace eufl::language {

std::vector<std::string> variable_names(const Claim& claim);

std::string to_text(const ExprPtr& expression, const std::vector<std::string>& variables);
std::string to_text(const Formula& formula, const std::vector<std::string>& variables);
/// `let name(arguments) = body`
std::string to_text(const Definition& definition);
/// `claim id: forall ... given ... show ...` on several lines, without metadata.
std::string to_text(const Claim& claim);

/// The claim after a `let` for each parameter and definition that it uses: a claim file that needs
/// no parameters. Claims with the same such text are the same statement.
std::string to_standalone_text(const Claim& claim);

}  // namespace eufl::language
