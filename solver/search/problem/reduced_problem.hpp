// The part of an instance that is still undecided, in scaled integers and numbered afresh: free
// sites, and for each client its arcs to them, cheapest first. A client that takes no arc takes its
// fallback, which is a site that is open already, or a horizon.
//
// No site outside a client's arcs is cheaper than its fallback. A problem is therefore a
// relaxation, and multipliers that stay within the fallbacks give the same bound here as on the
// instance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/search/problem/scaling.hpp"
#include "solver/search/problem/states.hpp"

namespace eufl::search {

struct Arc {
  Scaled cost;
  std::uint32_t site;  // of the problem
};

class ReducedProblem {
 public:
  // Sites and clients are given by their numbers in the instance. A proof needs them increasing.
  std::uint32_t add_site(std::uint32_t site, Scaled opening);
  void add_client(std::uint32_t client, std::span<const Arc> arcs, Service fallback);
  void reserve_arcs(std::size_t count) { arcs_.reserve(count); }
  void set_limit(std::optional<OpenLimit> limit) { limit_ = limit; }

  // On how many of its own sites open.
  const std::optional<OpenLimit>& limit() const { return limit_; }
  bool admits(const States& solution) const {
    return !limit_ || limit_->admits(count_of(solution, SiteRule::open));
  }

  std::size_t site_count() const { return sites_.size(); }
  std::size_t client_count() const { return clients_.size(); }
  std::size_t arc_count() const { return arcs_.size(); }
  const std::vector<std::uint32_t>& sites() const { return sites_; }
  const std::vector<std::uint32_t>& clients() const { return clients_; }

  const std::vector<Scaled>& openings() const { return openings_; }
  Scaled opening(std::size_t site) const { return openings_[site]; }
  Service fallback(std::size_t client) const { return fallbacks_[client]; }
  std::span<const Arc> arcs(std::size_t client) const {
    return {arcs_.data() + first_arc_[client], arcs_.data() + first_arc_[client + 1]};
  }
  Service service(const Arc& arc) const { return {arc.cost, sites_[arc.site]}; }

  // The scaled cost of the first arc to a site in that state, or of the fallback if that is less.
  Scaled least_cost(std::size_t client, const States& states, SiteRule state) const;
  // The truly cheapest of the open sites and the fallback.
  Service best_service(const Scaling& scaling, std::size_t client, const States& states) const;
  Scaled opening_cost(const States& states) const;
  Scaled solution_cost(const States& states) const;
  SqrtSum exact_opening_cost(const Scaling& scaling, const States& states) const;
  SqrtSum exact_solution_cost(const Scaling& scaling, const States& states) const;

  // Calls `visit` on each arc to a free site that is truly cheaper than `limit`.
  template <class Visit>
  void for_each_live_arc(const Scaling& scaling, std::size_t client, const States& states,
                         Service limit, Visit visit) const {
    const Scaled beyond = scaling.upper(limit.cost);
    for (const Arc& arc : arcs(client)) {
      if (arc.cost >= beyond) break;
      if (states[arc.site] != SiteRule::free) continue;
      if (scaling.is_cheaper(clients_[client], service(arc), limit)) visit(arc);
    }
  }

 private:
  std::vector<std::uint32_t> sites_;
  std::vector<Scaled> openings_;
  std::vector<std::uint32_t> clients_;
  std::vector<Service> fallbacks_;
  std::vector<std::size_t> first_arc_{0};
  std::vector<Arc> arcs_;
  std::optional<OpenLimit> limit_;
};

// Opens the free sites that are more than half open; or, under a limit, the most open ones.
States round_openings(const ReducedProblem& problem, States states,
                      std::span<const float> openings);

// The best solution of a problem so far. Near ties are settled by true cost.
class Incumbent {
 public:
  // Sites are opened or closed at will until `solution` keeps the limit.
  Incumbent(const ReducedProblem& problem, const Scaling& scaling, States solution);

  const States& solution() const { return solution_; }
  Scaled cost() const { return cost_; }
  // A bound this high proves that nothing is better.
  Scaled upper() const;
  // Says whether the candidate keeps the limit and is better.
  bool offer(const States& candidate);

 private:
  bool is_truly_cheaper(const States& candidate) const;

  const ReducedProblem* problem_;
  const Scaling* scaling_;
  States solution_;
  Scaled cost_ = 0;
};

}  // namespace eufl::search
