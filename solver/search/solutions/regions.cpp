#include "solver/search/solutions/regions.hpp"

#include <algorithm>
#include <limits>
#include <random>
#include <utility>

#include "solver/search/tree/tree.hpp"

namespace eufl::search {
namespace {

class Regions {
 public:
  Regions(const Context& context, const ReducedProblem& problem, States solution,
          const Iterate& iterate, const LocalSearchPlan& plan)
      : context_(context),
        problem_(problem),
        iterate_(iterate),
        horizon_penalty_(plan.horizon_penalty),
        solution_(std::move(solution)),
        candidate_arcs_(problem, candidate_sites(problem, solution_, plan)),
        place_(problem.site_count(), kOutside),
        examined_(problem.site_count()),
        reached_(problem.client_count()) {}

  void improve_around(std::uint32_t centre, std::size_t size) {
    if (examined_[centre]) return;
    const std::vector<std::uint32_t> sites = gather(centre, size);
    solve(sites, clients_of(sites));
    for (const std::uint32_t site : sites) place_[site] = kOutside;
  }

  States& solution() { return solution_; }
  Work work() const { return work_; }

 private:
  static constexpr std::uint32_t kOutside = std::numeric_limits<std::uint32_t>::max();
  static constexpr Work kWorkPerPair = 2000;

  bool is_open(std::size_t site) const { return solution_[site] == SiteRule::open; }

  // Breadth first, through the clients that pay towards two sites. The inner third is not made the
  // centre of another region.
  std::vector<std::uint32_t> gather(std::uint32_t centre, std::size_t size) {
    std::vector<std::uint32_t> sites;
    std::size_t open = 0;
    const auto admit = [&](std::uint32_t site) {
      if (place_[site] != kOutside) return;
      place_[site] = static_cast<std::uint32_t>(sites.size());
      sites.push_back(site);
      if (3 * open <= size) examined_[site] = true;
      open += is_open(site) ? 1U : 0U;
    };
    admit(centre);
    ++visit_;
    for (std::size_t next = 0; next < sites.size() && open < size; ++next) {
      for (const CandidateArc& arc : candidate_arcs_.clients_of(sites[next])) {
        const double level = iterate_.multipliers[arc.other];
        if (arc.cost > level || std::exchange(reached_[arc.other], visit_) == visit_) continue;
        for (const CandidateArc& near : candidate_arcs_.sites_of(arc.other)) {
          admit(near.other);
          if (near.cost > level) break;
        }
      }
    }
    return sites;
  }

  std::vector<std::uint32_t> clients_of(const std::vector<std::uint32_t>& sites) {
    std::vector<std::uint32_t> clients;
    ++visit_;
    for (const std::uint32_t site : sites) {
      for (const CandidateArc& arc : candidate_arcs_.clients_of(site)) {
        if (std::exchange(reached_[arc.other], visit_) != visit_) clients.push_back(arc.other);
      }
    }
    return clients;
  }

  // Nothing is proved here, so open sites outside the region may as well be horizons.
  void add_client(std::uint32_t client, ReducedProblem& region, Duals& duals) {
    const Service fallback = problem_.fallback(client);
    Scaled limit =
        std::min(kCeiling, fallback.cost * (fallback.is_horizon() ? horizon_penalty_ : 1));
    arcs_.clear();
    for (const Arc& arc : problem_.arcs(client)) {
      work_ += 2;
      if (place_[arc.site] != kOutside) {
        arcs_.push_back({arc.cost, place_[arc.site]});
      } else if (is_open(arc.site)) {
        limit = arc.cost;
        break;
      }
    }
    if (arcs_.empty()) return;
    region.add_client(problem_.clients()[client], arcs_, {limit});
    duals.proved.multipliers.push_back(0);
    duals.iterate.multipliers.push_back(iterate_.multipliers[client]);
  }

  void solve(const std::vector<std::uint32_t>& sites, const std::vector<std::uint32_t>& clients) {
    ReducedProblem region;
    Duals duals;
    States start;
    for (const std::uint32_t site : sites) {
      region.add_site(problem_.sites()[site], problem_.opening(site));
      duals.iterate.openings.push_back(iterate_.openings[site]);
      start.push_back(solution_[site]);
    }
    for (const std::uint32_t client : clients) add_client(client, region, duals);
    if (problem_.limit()) {
      region.set_limit(OpenLimit{count_of(start, SiteRule::open), problem_.limit()->exact});
      duals.iterate.price = iterate_.price;
    }
    const Work limit = work_ + kWorkPerPair * region.arc_count();

    // Asking for a clear gain keeps the tree away from ties.
    Tree tree(context_, std::move(region), std::move(duals), std::move(start), Slot());
    while (!tree.is_finished() && work_ < limit && !context_.options.stop.reached()) {
      const Scaled cost = tree.incumbent().cost();
      tree.lower_cutoff(context_.scaling.round_up(cost - (cost >> 15)));
      work_ += tree.advance(context_.tuning.dive_work).work + 1;
    }
    for (std::size_t k = 0; k < sites.size(); ++k) {
      solution_[sites[k]] = tree.incumbent().solution()[k];
    }
  }

  const Context& context_;
  const ReducedProblem& problem_;
  const Iterate& iterate_;
  Scaled horizon_penalty_;
  States solution_;
  CandidateArcs candidate_arcs_;
  std::vector<std::uint32_t> place_;  // by site, within the current region
  std::vector<bool> examined_;
  std::vector<std::size_t> reached_;  // by client: the last visit that met it
  std::size_t visit_ = 0;
  std::vector<Arc> arcs_;
  Work work_ = 0;
};

}  // namespace

States improve_regions(const Context& context, const ReducedProblem& problem, States solution,
                       const Iterate& iterate, const LocalSearchPlan& plan, std::size_t size,
                       Work& work) {
  std::mt19937_64 random(plan.seed);
  std::vector<std::pair<std::uint64_t, std::uint32_t>> centres;
  for (std::uint32_t site = 0; site < solution.size(); ++site) {
    if (solution[site] == SiteRule::open && plan.openings[site] < 0.9F) {
      centres.emplace_back(random(), site);
    }
  }
  std::sort(centres.begin(), centres.end());
  Regions regions(context, problem, std::move(solution), iterate, plan);
  for (const auto& [order, centre] : centres) {
    if (!context.options.stop.reached()) regions.improve_around(centre, size);
  }
  work += regions.work();
  return std::move(regions.solution());
}

}  // namespace eufl::search
