#include "solver/checker/subproblem.hpp"

#include <algorithm>
#include <numeric>

namespace eufl::solution_checker {

Subproblem::Subproblem(const Instance& instance)
    : limit_(instance.open_limit()),
      states_(instance.data().site_rules),
      all_clients_(instance.client_count()),
      site_depths_(instance.site_count()),
      client_depths_(instance.client_count()) {
  std::iota(all_clients_.begin(), all_clients_.end(), 0U);
  for (const SiteRule state : states_) ++count_of(state);
}

std::int64_t Subproblem::priced_openings(bool fewest) const {
  if (!limit_)
    throw std::invalid_argument("it has a multiplier for an open limit, but there is none");
  if (fewest && !limit_->exact) return 0;
  return static_cast<std::int64_t>(limit_->count) - count_of(SiteRule::open);
}

bool Subproblem::can_meet_open_limit() const {
  return !limit_ ||
         (priced_openings(false) >= 0 && priced_openings(true) <= count_of(SiteRule::free));
}

void Subproblem::set_state(std::uint32_t site, SiteRule state) {
  --count_of(states_[site]);
  ++count_of(states_[site] = state);
}

void Subproblem::demand_free(std::uint32_t site) const {
  demand(site < states_.size() && state(site) == SiteRule::free,
         "it names a site that is not free");
}

void Subproblem::fix(std::span<const std::uint32_t> sites, SiteRule state) {
  for (const std::uint32_t site : sites) {
    demand_free(site);
    set_state(site, state);
  }
}

void Subproblem::release(std::span<const std::uint32_t> sites) {
  for (const std::uint32_t site : sites) set_state(site, SiteRule::free);
}

std::vector<std::uint32_t> Subproblem::clients_left_by(const certificate::SplitStep& split) {
  demand(!limit_, "a split is not allowed under an open limit");
  // Each member is taken out of this subproblem for a moment, so none can be named twice.
  const std::size_t depth = pieces_.size();
  for (const certificate::Piece& piece : split.pieces) {
    for (const std::uint32_t site : piece.sites) {
      demand_free(site);
      site_depths_[site] = depth + 1;
    }
    demand(std::is_sorted(piece.clients.begin(), piece.clients.end()), "clients are out of order");
    for (const std::uint32_t client : piece.clients) {
      demand(client < client_depths_.size() && client_depths_[client] == depth,
             "a piece names a client that is not there to take");
      client_depths_[client] = depth + 1;
    }
  }
  std::vector<std::uint32_t> left;
  for (const std::uint32_t client : clients()) {
    if (client_depths_[client] == depth) left.push_back(client);
  }
  for (const certificate::Piece& piece : split.pieces) set_depth(piece);
  return left;
}

void Subproblem::enter(const certificate::Piece& piece) {
  pieces_.push_back(&piece);
  set_depth(piece);
}

void Subproblem::leave() {
  const certificate::Piece& piece = *pieces_.back();
  pieces_.pop_back();
  set_depth(piece);
}

void Subproblem::set_depth(const certificate::Piece& piece) {
  for (const std::uint32_t site : piece.sites) site_depths_[site] = pieces_.size();
  for (const std::uint32_t client : piece.clients) client_depths_[client] = pieces_.size();
}

}  // namespace eufl::solution_checker
