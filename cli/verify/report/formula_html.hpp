// Claims typeset as a paper would: fractions, raised exponents, Greek letters and subscripts. It is
// plain HTML with a few classes of verify.css, so it needs no script and no mathematical font.
#pragma once

#include <string>
#include <vector>

#include "verify/language/ast.hpp"

namespace eufl::cli {

/// `eps1` as ε with a subscript.
std::string name_html(const std::string& name);

std::string expression_html(const language::ExprPtr& expression,
                            const std::vector<std::string>& variables);
std::string definition_html(const language::Definition& definition);
/// The ranges, the condition and the conclusion, a line each.
std::string statement_html(const language::Claim& claim);

}  // namespace eufl::cli
