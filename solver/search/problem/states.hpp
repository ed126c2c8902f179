// Which sites are free, open or closed, and what a limit on their number leaves.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl::search {

// Per site. As a solution, it stands for its open sites.
using States = std::vector<SiteRule>;

inline std::size_t count_of(const States& states, SiteRule state) {
  return static_cast<std::size_t>(std::count(states.begin(), states.end(), state));
}

template <class Predicate>
std::vector<std::uint32_t> sites_where(const States& states, Predicate holds) {
  std::vector<std::uint32_t> sites;
  for (std::uint32_t site = 0; site < states.size(); ++site) {
    if (holds(states[site])) sites.push_back(site);
  }
  return sites;
}

inline std::vector<std::uint32_t> open_sites(const States& states) {
  return sites_where(states, [](SiteRule state) { return state == SiteRule::open; });
}

inline std::vector<std::uint32_t> free_sites(const States& states) {
  return sites_where(states, [](SiteRule state) { return state == SiteRule::free; });
}

inline std::vector<std::uint32_t> sites_not_closed(const States& states) {
  return sites_where(states, [](SiteRule state) { return state != SiteRule::closed; });
}

// The limit on the free sites. The search never opens more than the limit, nor closes so many that
// an exact one cannot be met.
inline std::optional<OpenLimit> limit_left(std::optional<OpenLimit> limit, const States& states) {
  if (limit) limit->count -= count_of(states, SiteRule::open);
  return limit;
}

}  // namespace eufl::search
