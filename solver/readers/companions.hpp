// Adds to an instance what comes beside its main input: the files of --clients and --sites, and
// lists of weights or opening costs.
#pragma once

#include <span>
#include <string>

#include "solver/readers/document.hpp"

namespace eufl::readers {

void add_clients(Draft& draft, Document& clients);
void add_sites(Draft& draft, const Document& sites, const Job& job);

// One `what`, such as "weight", for each of `count` of `noun`.
NumberArray amounts_for(std::span<const double> amounts, const std::string& what, std::size_t count,
                        const std::string& noun, const Job& job);

}  // namespace eufl::readers
