// The pictures of the HTML report, sampled from the claims themselves. Each function gives <figure>
// elements, or nothing where there is nothing to draw.
#pragma once

#include <string>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {

/// Both sides of an inequality in one variable, shaded where it fails. `note` is plain text.
/// Throws Stopped.
std::string sides_figure(const ledger::Item& item, const std::string& note,
                         const StopCondition& stop = {});

/// The margin of Lemma 3.2 around the corner where it is least, and a cut through that corner.
std::string corner_figures(const ledger::Item& lemma);

}  // namespace eufl::cli
