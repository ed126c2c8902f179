// The arcs of a problem to a chosen set of sites, listed by client and by site, for the heuristics.
// Single precision halves the memory, and what they find is priced again in any case.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

struct CandidateArc {
  float cost;
  std::uint32_t other;  // a site in a client's list, and a client in a site's
};

class CandidateArcs {
 public:
  CandidateArcs(const ReducedProblem& problem, std::span<const std::uint32_t> sites);

  std::size_t size() const { return by_client_.size(); }
  // Cheapest first.
  std::span<const CandidateArc> sites_of(std::size_t client) const {
    return {by_client_.data() + client_start_[client],
            by_client_.data() + client_start_[client + 1]};
  }
  std::span<const CandidateArc> clients_of(std::size_t site) const {
    return {by_site_.data() + site_start_[site], by_site_.data() + site_start_[site + 1]};
  }

 private:
  std::vector<std::size_t> client_start_{0};
  std::vector<std::size_t> site_start_;
  std::vector<CandidateArc> by_client_;
  std::vector<CandidateArc> by_site_;
};

}  // namespace eufl::search
