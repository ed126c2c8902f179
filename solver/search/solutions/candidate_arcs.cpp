#include "solver/search/solutions/candidate_arcs.hpp"

#include <numeric>

namespace eufl::search {

CandidateArcs::CandidateArcs(const ReducedProblem& problem, std::span<const std::uint32_t> sites)
    : site_start_(problem.site_count() + 1) {
  std::vector<std::uint8_t> chosen(problem.site_count());
  for (const std::uint32_t site : sites) chosen[site] = 1;
  for (std::size_t client = 0; client < problem.client_count(); ++client) {
    for (const Arc& arc : problem.arcs(client)) {
      if (chosen[arc.site] == 0) continue;
      by_client_.push_back({static_cast<float>(arc.cost), arc.site});
      ++site_start_[arc.site + 1];
    }
    client_start_.push_back(by_client_.size());
  }
  std::partial_sum(site_start_.begin(), site_start_.end(), site_start_.begin());
  std::vector<std::size_t> next = site_start_;
  by_site_.resize(by_client_.size());
  for (std::uint32_t client = 0; client < problem.client_count(); ++client) {
    for (const CandidateArc& arc : sites_of(client))
      by_site_[next[arc.other]++] = {arc.cost, client};
  }
}

}  // namespace eufl::search
