#include "solver/search/solutions/best_solution.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "solver/geometry/site_index.hpp"
#include "solver/instance/solution_cost.hpp"
#include "support/workers.hpp"

namespace eufl::search {
namespace {

constexpr std::size_t kUnassigned = std::numeric_limits<std::size_t>::max();

struct Contender {
  std::uint32_t site;
  Magnitude cost;
};

// Finds each client's truly cheapest among some sites.
class CheapestSite {
 public:
  CheapestSite(const CostBounds& bounds, const geometry::SiteIndex& index)
      : bounds_(bounds), index_(index) {}

  // All sites cost a client of weight 0 the same, but it gets the nearest.
  std::optional<Contender> of(std::size_t client) {
    gather(client);
    if (contenders_.empty()) return std::nullopt;
    Contender best = contenders_.front();
    for (const Contender& other : std::span(contenders_).subspan(1)) {
      if (is_better(other, best, client)) best = other;
    }
    return best;
  }

 private:
  void gather(std::size_t client) {
    for (std::size_t count = 1;; count *= 4) {
      const geometry::NearSites near = index_.nearest(client, count);
      if (collect(near.sites, client) <= near.others_lower) return;
    }
  }

  // Keeps those that may be the cheapest, and returns what that one costs at most.
  double collect(std::span<const std::uint32_t> sites, std::size_t client) {
    contenders_.clear();
    double limit = std::numeric_limits<double>::infinity();
    for (const std::uint32_t site : sites) {
      const Magnitude cost = bounds_.of(site, client);
      if (cost.lower > limit || std::isinf(cost.lower)) continue;
      contenders_.push_back({site, cost});
      limit = std::min(limit, cost.upper);
    }
    std::erase_if(contenders_, [&](const Contender& one) { return one.cost.lower > limit; });
    std::sort(contenders_.begin(), contenders_.end(),
              [](const Contender& a, const Contender& b) { return a.site < b.site; });
    return limit;
  }

  bool is_better(const Contender& a, const Contender& b, std::size_t client) const {
    return a.cost.lower < b.cost.upper &&
           bounds_.exact_cost(a.site, client) < bounds_.exact_cost(b.site, client);
  }

  const CostBounds& bounds_;
  const geometry::SiteIndex& index_;
  std::vector<Contender> contenders_;
};

// Fills in the assignment and its cost, and returns the clients that it had to leave out.
std::vector<std::size_t> assign_clients(const CostBounds& bounds, std::vector<std::uint32_t> open,
                                        std::size_t threads, Solution& solution) {
  const geometry::SiteIndex index(bounds, std::move(open), threads);
  const Chunks chunks{bounds.instance().client_count(), 4096};
  solution = {.assignment = std::vector<std::size_t>(chunks.total)};
  std::vector<double> costs(chunks.total);
  Workers(chunks.count() > 2 ? threads : 1).for_each(chunks.count(), [&](std::size_t chunk) {
    CheapestSite cheapest(bounds, index);
    for (std::size_t client = chunks.begin(chunk); client < chunks.end(chunk); ++client) {
      const std::optional<Contender> best = cheapest.of(client);
      solution.assignment[client] = best ? best->site : kUnassigned;
      costs[client] = best ? best->cost.upper : 0;
    }
  });
  std::vector<std::size_t> unserved;
  for (std::size_t client = 0; client < chunks.total; ++client) {
    if (solution.assignment[client] == kUnassigned) unserved.push_back(client);
    solution.rough_cost += costs[client];
  }
  return unserved;
}

std::vector<std::uint32_t> sites_to_serve(const CostBounds& bounds,
                                          std::span<const std::size_t> clients) {
  const geometry::SiteIndex index(bounds, sites_not_closed(bounds.instance().data().site_rules));
  CheapestSite cheapest(bounds, index);
  std::vector<std::uint32_t> sites;
  for (const std::size_t client : clients) {
    const auto serves = [&](std::uint32_t site) { return bounds.allows(site, client); };
    if (std::any_of(sites.rbegin(), sites.rend(), serves)) continue;
    if (const std::optional<Contender> best = cheapest.of(client)) sites.push_back(best->site);
  }
  return sites;
}

}  // namespace

std::optional<std::size_t> unservable_client(const Instance& instance) {
  if (!instance.has_points() || !instance.max_distance()) return instance.unservable_client();
  const States& rules = instance.data().site_rules;
  if (instance.clients_are_sites() && count_of(rules, SiteRule::closed) == 0) return std::nullopt;
  const CostBounds bounds(instance);
  const geometry::SiteIndex index(bounds, sites_not_closed(rules));
  CheapestSite cheapest(bounds, index);
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    if (instance.clients_are_sites() && instance.rule(client) != SiteRule::closed) continue;
    if (!cheapest.of(client)) return client;
  }
  return std::nullopt;
}

std::optional<Solution> serve_clients(const CostBounds& bounds, const States& sites,
                                      std::size_t threads) {
  const Instance& instance = bounds.instance();
  const std::optional<OpenLimit>& limit = instance.open_limit();
  std::vector<std::uint32_t> open = open_sites(sites);
  Solution solution;
  if (const auto unserved = assign_clients(bounds, open, threads, solution); !unserved.empty()) {
    for (const std::uint32_t site : sites_to_serve(bounds, unserved)) open.push_back(site);
    std::sort(open.begin(), open.end());
    assign_clients(bounds, open, threads, solution);
  }
  std::vector<bool> stays(sites.size(), limit && limit->exact);
  for (const std::size_t site : solution.assignment) stays[site] = true;
  Rational opening;
  for (const std::uint32_t site : open) {
    if (!stays[site] && instance.rule(site) != SiteRule::open) continue;
    solution.open.push_back(site);
    opening += instance.opening_cost(site);
  }
  if (limit && !limit->admits(solution.open.size())) return std::nullopt;
  solution.rough_cost += (opening * bounds.scale()).to_double_up();
  return solution;
}

SqrtSum exact_cost(const CostBounds& bounds, const Solution& solution, std::size_t threads) {
  return solution_cost(ExactDistances(bounds), solution.open, solution.assignment, threads).total();
}

States as_states(const Instance& instance, const Solution& solution) {
  States states(instance.site_count(), SiteRule::closed);
  for (const std::size_t site : solution.open) states[site] = SiteRule::open;
  return states;
}

BestSolution::BestSolution(const Scaling& scaling, Solution solution, std::size_t threads)
    : scaling_(scaling),
      threads_(threads),
      solution_(std::move(solution)),
      states_(as_states(scaling.instance(), solution_)),
      cost_(scaled_cost(solution_)) {}

Scaled BestSolution::upper() const {
  return scaling_.upper(cost_, states_.size() + solution_.assignment.size());
}

const SqrtSum& BestSolution::objective() {
  if (!objective_) objective_ = exact_cost(scaling_.bounds(), solution_, threads_);
  return *objective_;
}

void BestSolution::offer(const States& candidate) {
  const auto alike = [](SiteRule a, SiteRule b) {
    return (a == SiteRule::open) == (b == SiteRule::open);
  };
  if (std::equal(candidate.begin(), candidate.end(), states_.begin(), alike)) return;
  std::optional<Solution> served = serve_clients(scaling_.bounds(), candidate, threads_);
  if (!served) return;
  const Scaled cost = scaled_cost(*served);
  if (cost >= upper()) return;
  if (cost + (upper() - cost_) >= cost_ && !is_truly_cheaper(*served)) return;
  states_ = as_states(scaling_.instance(), *served);
  solution_ = std::move(*served);
  cost_ = cost;
  objective_.reset();
}

Scaled BestSolution::scaled_cost(const Solution& solution) const {
  Wide sum = 0;
  for (const std::size_t site : solution.open) sum += scaling_.opening(site);
  for (std::size_t client = 0; client < solution.assignment.size(); ++client) {
    const std::size_t site = solution.assignment[client];
    sum += scaling_.pair(site, client, scaling_.bounds().of(site, client));
  }
  return saturate(sum);
}

// Takes square roots only for the clients that the two solutions serve differently.
bool BestSolution::is_truly_cheaper(const Solution& candidate) const {
  const Instance& instance = scaling_.instance();
  std::vector<SqrtSum> savings;
  for (const std::size_t site : solution_.open) savings.emplace_back(instance.opening_cost(site));
  for (const std::size_t site : candidate.open) savings.emplace_back(-instance.opening_cost(site));
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    if (solution_.assignment[client] == candidate.assignment[client]) continue;
    savings.push_back(scaling_.bounds().exact_cost(solution_.assignment[client], client));
    savings.push_back(-scaling_.bounds().exact_cost(candidate.assignment[client], client));
  }
  return SqrtSum::sum(std::move(savings)).sign() > 0;
}

}  // namespace eufl::search
