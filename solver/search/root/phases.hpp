// The order of the search: a first solution, which fixes the scale; for many points, a working set
// of sites; then lists of pairs and a tree.
#pragma once

#include <cstddef>
#include <optional>

#include "solver/search/root/standing.hpp"

namespace eufl::search {

struct Request {
  const Instance& instance;  // with a site for every client, and enough sites for its limit
  const Options& options;
  const Tuning& tuning;
  States start;                       // the rules, and perhaps more open sites to begin with
  std::optional<std::size_t> budget;  // see Standing
};

// Nothing if the first solution needs more sites than the limit allows.
std::optional<Result> search_in_phases(const Request& request);

}  // namespace eufl::search
