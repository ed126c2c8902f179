#include "solver/search/problem/reduced_problem.hpp"

#include <algorithm>
#include <utility>

namespace eufl::search {

std::uint32_t ReducedProblem::add_site(std::uint32_t site, Scaled opening) {
  sites_.push_back(site);
  openings_.push_back(opening);
  return static_cast<std::uint32_t>(sites_.size() - 1);
}

void ReducedProblem::add_client(std::uint32_t client, std::span<const Arc> arcs, Service fallback) {
  clients_.push_back(client);
  fallbacks_.push_back(fallback);
  arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
  first_arc_.push_back(arcs_.size());
}

Scaled ReducedProblem::least_cost(std::size_t client, const States& states, SiteRule state) const {
  for (const Arc& arc : arcs(client)) {
    if (states[arc.site] == state) return std::min(arc.cost, fallbacks_[client].cost);
  }
  return fallbacks_[client].cost;
}

Service ReducedProblem::best_service(const Scaling& scaling, std::size_t client,
                                     const States& states) const {
  Service best = fallbacks_[client];
  Scaled beyond = scaling.upper(best.cost);
  for (const Arc& arc : arcs(client)) {
    if (arc.cost >= beyond) break;
    if (states[arc.site] != SiteRule::open) continue;
    if (!scaling.is_cheaper(clients_[client], service(arc), best)) continue;
    best = service(arc);
    beyond = scaling.upper(best.cost);
  }
  return best;
}

Scaled ReducedProblem::opening_cost(const States& states) const {
  Wide sum = 0;
  for (std::size_t site = 0; site < site_count(); ++site) {
    sum += states[site] == SiteRule::open ? openings_[site] : 0;
  }
  return saturate(sum);
}

Scaled ReducedProblem::solution_cost(const States& states) const {
  Wide sum = opening_cost(states);
  for (std::size_t client = 0; client < client_count(); ++client) {
    sum += least_cost(client, states, SiteRule::open);
  }
  return saturate(sum);
}

SqrtSum ReducedProblem::exact_opening_cost(const Scaling& scaling, const States& states) const {
  Rational sum;
  for (std::size_t site = 0; site < site_count(); ++site) {
    if (states[site] == SiteRule::open) sum += scaling.instance().opening_cost(sites_[site]);
  }
  return sum;
}

SqrtSum ReducedProblem::exact_solution_cost(const Scaling& scaling, const States& states) const {
  std::vector<SqrtSum> terms{exact_opening_cost(scaling, states)};
  for (std::size_t client = 0; client < client_count(); ++client) {
    terms.push_back(scaling.exact_cost(clients_[client], best_service(scaling, client, states)));
  }
  return SqrtSum::sum(std::move(terms));
}

States round_openings(const ReducedProblem& problem, States states,
                      std::span<const float> openings) {
  std::vector<std::uint32_t> sites = free_sites(states);
  const auto rest = std::partition(sites.begin(), sites.end(),
                                   [&](std::uint32_t site) { return openings[site] > 0.5F; });
  auto count = static_cast<std::size_t>(rest - sites.begin());
  if (const std::optional<OpenLimit> left = limit_left(problem.limit(), states)) {
    double sum = 0.5;
    for (const std::uint32_t site : sites) sum += openings[site];
    count = left->exact ? left->count : std::min(left->count, static_cast<std::size_t>(sum));
    std::nth_element(
        sites.begin(), sites.begin() + static_cast<std::ptrdiff_t>(count), sites.end(),
        [&](auto a, auto b) { return std::pair(openings[a], b) > std::pair(openings[b], a); });
  }
  for (std::size_t k = 0; k < sites.size(); ++k) {
    states[sites[k]] = k < count ? SiteRule::open : SiteRule::closed;
  }
  return states;
}

Incumbent::Incumbent(const ReducedProblem& problem, const Scaling& scaling, States solution)
    : problem_(&problem), scaling_(&scaling), solution_(std::move(solution)) {
  if (!problem.admits(solution_)) {
    std::vector<float> wishes;
    for (const SiteRule state : solution_) wishes.push_back(state == SiteRule::open ? 1 : 0);
    solution_ = round_openings(problem, States(wishes.size(), SiteRule::free), wishes);
  }
  cost_ = problem.solution_cost(solution_);
}

Scaled Incumbent::upper() const {
  return scaling_->upper(cost_, problem_->site_count() + problem_->client_count());
}

bool Incumbent::offer(const States& candidate) {
  if (!problem_->admits(candidate)) return false;
  const Scaled cost = problem_->solution_cost(candidate);
  if (cost >= upper()) return false;
  const Scaled rounding = upper() - cost_;
  if (cost + rounding >= cost_ && !is_truly_cheaper(candidate)) return false;
  solution_ = candidate;
  cost_ = cost;
  return true;
}

// Takes square roots only for the clients that the two solutions serve differently.
bool Incumbent::is_truly_cheaper(const States& candidate) const {
  std::vector<SqrtSum> savings{problem_->exact_opening_cost(*scaling_, solution_),
                               -problem_->exact_opening_cost(*scaling_, candidate)};
  for (std::size_t client = 0; client < problem_->client_count(); ++client) {
    const Service before = problem_->best_service(*scaling_, client, solution_);
    const Service after = problem_->best_service(*scaling_, client, candidate);
    if (before == after) continue;
    savings.push_back(scaling_->exact_cost(problem_->clients()[client], before));
    savings.push_back(-scaling_->exact_cost(problem_->clients()[client], after));
  }
  return SqrtSum::sum(std::move(savings)).sign() > 0;
}

}  // namespace eufl::search
