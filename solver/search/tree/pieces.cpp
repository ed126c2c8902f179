#include "solver/search/tree/pieces.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace eufl::search {
namespace {

constexpr std::uint32_t kUntied = std::numeric_limits<std::uint32_t>::max();

std::uint32_t find_leader(std::vector<std::uint32_t>& leaders, std::uint32_t site) {
  while (leaders[site] != site) site = leaders[site] = leaders[leaders[site]];
  return site;
}

}  // namespace

Partition::Partition(const ReducedProblem& problem, const Scaling& scaling, const States& states,
                     std::span<const Scaled> multipliers, Scaled gap)
    : problem_(problem), scaling_(scaling), states_(states), place_in_piece_(problem.site_count()) {
  std::vector<std::uint32_t> leaders(problem.site_count());
  std::iota(leaders.begin(), leaders.end(), 0);
  std::vector<std::uint32_t> anchors(problem.client_count(), kUntied);
  Wide settled = problem.opening_cost(states);
  fallbacks_.reserve(problem.client_count());
  for (std::size_t client = 0; client < problem.client_count(); ++client) {
    const Service open = problem.best_service(scaling, client, states);
    const Service horizon{scaling.round_up(multipliers[client] + gap)};
    const bool shortened = scaling.is_cheaper(problem.clients()[client], horizon, open);
    fallbacks_.push_back(shortened ? horizon : open);
    std::uint32_t& anchor = anchors[client];
    problem.for_each_live_arc(scaling, client, states, fallbacks_.back(), [&](const Arc& arc) {
      const std::uint32_t leader = find_leader(leaders, arc.site);
      if (anchor == kUntied) anchor = leader;
      leaders[leader] = anchor;
      ++arc_count_;
    });
    if (anchor == kUntied) settled += fallbacks_.back().cost;
  }
  settled_cost_ = saturate(settled);

  std::vector<std::uint32_t> piece_of(problem.site_count(), kUntied);  // by leader
  for (std::uint32_t client = 0; client < problem.client_count(); ++client) {
    if (anchors[client] == kUntied) continue;
    std::uint32_t& piece = piece_of[find_leader(leaders, anchors[client])];
    if (piece == kUntied) {
      piece = static_cast<std::uint32_t>(pieces_.size());
      pieces_.emplace_back();
    }
    pieces_[piece].clients.push_back(client);
  }
  for (std::uint32_t site = 0; site < problem.site_count(); ++site) {
    const std::uint32_t piece = piece_of[find_leader(leaders, site)];
    if (piece == kUntied) continue;
    place_in_piece_[site] = static_cast<std::uint32_t>(pieces_[piece].sites.size());
    pieces_[piece].sites.push_back(site);
  }
}

ReducedProblem Partition::extract(const Members& piece) const {
  ReducedProblem result;
  for (const std::uint32_t site : piece.sites) {
    result.add_site(problem_.sites()[site], problem_.opening(site));
  }
  std::vector<Arc> arcs;
  for (const std::uint32_t client : piece.clients) {
    arcs.clear();
    problem_.for_each_live_arc(scaling_, client, states_, fallbacks_[client], [&](const Arc& arc) {
      arcs.push_back({arc.cost, place_in_piece_[arc.site]});
    });
    result.add_client(problem_.clients()[client], arcs, fallbacks_[client]);
  }
  return result;
}

}  // namespace eufl::search
