#include "solver/search/solutions/best_solution.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

namespace eufl::search {
namespace {

struct Contender {
  std::uint32_t site;
  Magnitude cost;
};

class OpenSites {
 public:
  OpenSites(const SiteLists& lists, const States& solution) : lists_(lists), solution_(solution) {
    for (std::uint32_t site = 0; site < solution.size(); ++site) {
      if (solution[site] == SiteRule::open) sites_.push_back(site);
    }
  }

  const std::vector<std::uint32_t>& sites() const { return sites_; }

  // Those that may be the cheapest for the client. If its own list cannot tell, one over the open
  // sites alone can.
  std::span<const Contender> contenders(std::size_t client) {
    if (lists_.is_indifferent(client)) return contenders_ = {{sites_.front(), {}}};
    const double limit = collect(lists_.list(client));
    if (!contenders_.empty() && limit <= lists_.horizon(client)) return contenders_;
    if (!open_lists_) open_lists_.emplace(lists_.bounds(), sites_);
    open_lists_->grow_to_length(client, 1);
    open_lists_->grow_to_cost(client, open_lists_->list(client).front().upper());
    collect(open_lists_->list(client));
    return contenders_;
  }

  std::size_t cheapest(std::size_t client) {
    const CostBounds& bounds = lists_.bounds();
    if (bounds.instance().data().weights.sign(client) == 0) return nearest(client);
    const std::span<const Contender> all = contenders(client);
    std::size_t best = all.front().site;
    for (const Contender& other : all.subspan(1)) {
      if (bounds.exact_cost(other.site, client) < bounds.exact_cost(best, client))
        best = other.site;
    }
    return best;
  }

 private:
  // Returns what the cheapest of them costs at most.
  double collect(std::span<const geometry::Neighbour> list) {
    contenders_.clear();
    double limit = std::numeric_limits<double>::infinity();
    for (const geometry::Neighbour& near : list) {
      if (near.lower >= limit) break;
      if (solution_[near.site] != SiteRule::open) continue;
      contenders_.push_back({near.site, {near.lower, near.upper()}});
      limit = std::min(limit, near.upper());
    }
    return limit;
  }

  // All sites cost a client of weight 0 the same, yet a reader of the result expects a near one.
  std::size_t nearest(std::size_t client) const {
    const CostBounds& bounds = lists_.bounds();
    const Instance& instance = bounds.instance();
    const auto remoteness = [&](std::size_t site) {
      double sum = 0;
      if (!instance.has_points()) {
        sum = instance.data().matrix.approximate(client * instance.site_count() + site);
      }
      for (std::size_t axis = 0; axis < bounds.dimension(); ++axis) {
        const double step = bounds.site_image(site)[axis] - bounds.client_image(client)[axis];
        sum += step * step;
      }
      return std::pair(!instance.allows(site, client), sum);
    };
    return *std::min_element(sites_.begin(), sites_.end(),
                             [&](auto a, auto b) { return remoteness(a) < remoteness(b); });
  }

  const SiteLists& lists_;
  const States& solution_;
  std::vector<std::uint32_t> sites_;
  std::vector<Contender> contenders_;
  std::optional<geometry::NeighbourLists> open_lists_;
};

}  // namespace

States completed(const SiteLists& lists, States solution) {
  const Instance& instance = lists.bounds().instance();
  std::vector<std::uint32_t> open = OpenSites(lists, solution).sites();
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    const auto serves = [&](std::uint32_t site) { return instance.allows(site, client); };
    if (lists.is_indifferent(client) || std::any_of(open.begin(), open.end(), serves)) continue;
    open.push_back(lists.list(client).front().site);
    solution[open.back()] = SiteRule::open;
  }
  return solution;
}

double rough_cost(const SiteLists& lists, const States& solution) {
  const Instance& instance = lists.bounds().instance();
  OpenSites open(lists, solution);
  Rational opening;
  for (const std::uint32_t site : open.sites()) opening += instance.opening_cost(site);
  double cost = (opening * lists.bounds().scale()).to_double_up();
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    cost += open.contenders(client).front().cost.upper;
  }
  return cost;
}

Scaled scaled_cost(const SiteLists& lists, const Scaling& scaling, const States& solution) {
  OpenSites open(lists, solution);
  Wide sum = 0;
  for (const std::uint32_t site : open.sites()) sum += scaling.opening(site);
  for (std::size_t client = 0; client < scaling.instance().client_count(); ++client) {
    Scaled least = kCeiling;
    for (const Contender& contender : open.contenders(client)) {
      least = std::min(least, scaling.pair(contender.site, client, contender.cost));
    }
    sum += least;
  }
  return saturate(sum);
}

PricedSolution price_exactly(const SiteLists& lists, const States& solution) {
  const Instance& instance = lists.bounds().instance();
  OpenSites open(lists, solution);
  PricedSolution priced;
  std::vector<bool> serves(solution.size());
  std::vector<SqrtSum> terms;
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    const std::size_t site = open.cheapest(client);
    priced.assignment.push_back(site);
    serves[site] = true;
    terms.push_back(lists.bounds().exact_cost(site, client));
  }
  for (const std::uint32_t site : open.sites()) {
    if (!serves[site] && instance.rule(site) != SiteRule::open) continue;
    priced.open.push_back(site);
    terms.emplace_back(instance.opening_cost(site));
  }
  priced.objective = SqrtSum::sum(std::move(terms));
  return priced;
}

BestSolution::BestSolution(const SiteLists& lists, const Scaling& scaling, States solution)
    : lists_(lists),
      scaling_(scaling),
      solution_(std::move(solution)),
      cost_(scaled_cost(lists, scaling, solution_)) {}

Scaled BestSolution::upper() const {
  return scaling_.upper(cost_, solution_.size() + scaling_.instance().client_count());
}

const PricedSolution& BestSolution::priced() {
  if (!priced_) priced_ = price_exactly(lists_, solution_);
  return *priced_;
}

void BestSolution::offer(States candidate) {
  candidate = completed(lists_, std::move(candidate));
  const auto alike = [](SiteRule a, SiteRule b) {
    return (a == SiteRule::open) == (b == SiteRule::open);
  };
  if (std::equal(candidate.begin(), candidate.end(), solution_.begin(), alike)) return;
  const Scaled cost = scaled_cost(lists_, scaling_, candidate);
  if (cost >= upper()) return;
  std::optional<PricedSolution> exact;
  if (cost + (upper() - cost_) >= cost_) {
    exact = price_exactly(lists_, candidate);
    if (exact->objective >= priced().objective) return;
  }
  solution_ = std::move(candidate);
  cost_ = cost;
  priced_ = std::move(exact);
}

}  // namespace eufl::search
