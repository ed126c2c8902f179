#include "solver/search/bounds/pricing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <utility>

namespace eufl::search {

using geometry::kLanes;
using geometry::kLeafLanes;

Pricing::Pricing(const Context& context, const PointProblem& points)
    : context_(context),
      points_(points),
      margin_(std::clamp(context.options.gap.to_double() / 50, 1e-5, 1e-3)),
      loads_(points.instance().site_count()),
      slacks_(loads_.size(), std::numeric_limits<float>::max()) {}

void Pricing::start(Lanes multipliers, double price) {
  levels_ = points_.scan().levels(std::move(multipliers));
  price_ = price;
  relieved_.clear();
}

double Pricing::capacity(std::size_t site) const {
  return std::max(0.0, static_cast<double>(context_.scaling.opening(site)) + price_) *
         (1 - margin_);
}

void Pricing::price_sample(std::size_t count) {
  const std::vector<std::uint32_t>& all = points_.free_sites();
  std::mt19937_64 random(samples_++);
  const auto spread_out = [&](std::size_t size) {
    std::vector<std::uint32_t> sites(std::min(size, all.size()));
    for (std::size_t k = 0; k < sites.size(); ++k) {
      sites[k] = all[(k * all.size() + random() % all.size()) / sites.size()];
    }
    return sites;
  };
  std::vector<std::uint32_t> sites = all;
  const auto rest = sites.begin() + static_cast<std::ptrdiff_t>(std::min(count / 2, all.size()));
  std::nth_element(sites.begin(), rest, sites.end(), [&](auto a, auto b) {
    return std::pair(slacks_[a], a) < std::pair(slacks_[b], b);
  });
  sites.erase(
      std::remove_if(sites.begin(), rest,
                     [&](auto site) { return slacks_[site] == std::numeric_limits<float>::max(); }),
      sites.end());
  for (const std::uint32_t site : spread_out(count - sites.size())) sites.push_back(site);
  points_.sort_by_place(sites);
  const StopCondition watch;
  const Work before = work_;
  site_work_ = price(sites) / (sites.size() + 1) + 1;
  seconds_per_work_ = watch.elapsed_seconds() / static_cast<double>(work_ - before + 1);
}

void Pricing::note_load(std::uint32_t site, double load) {
  loads_[site] = load;
  slacks_[site] = static_cast<float>(capacity(site) - load);
}

// Bounds the loads of a group at once, then of its parts, and leaves over what may be overloaded.
Work Pricing::screen(std::span<const std::uint32_t> group, std::vector<std::uint32_t>& doubtful) {
  constexpr std::size_t kWorthAPlane = 5;
  constexpr double kHopeless = 1.5;  // of the capacity; smaller groups will do no better
  std::vector<std::uint32_t> sites;
  for (const std::uint32_t site : group) {
    if (site != geometry::kNoPoint && loads_[site] > capacity(site)) sites.push_back(site);
  }
  Work work = 0;
  bool is_hopeful = false;
  if (sites.size() >= kWorthAPlane) {
    std::vector<double> loads(sites.size());
    work = points_.scan().bound_loads_together(sites, levels_, loads);
    for (std::size_t k = 0; k < sites.size(); ++k) {
      if (loads[k] <= capacity(sites[k])) note_load(sites[k], loads[k]);
      is_hopeful = is_hopeful || loads[k] < kHopeless * capacity(sites[k]);
    }
  }
  if (is_hopeful && group.size() > kLanes) {
    for (std::size_t first = 0; first < group.size(); first += kLanes)
      work += screen(group.subspan(first, kLanes), doubtful);
    return work;
  }
  std::ranges::copy_if(sites, std::back_inserter(doubtful),
                       [&](std::uint32_t site) { return loads_[site] > capacity(site); });
  return work;
}

std::vector<std::uint32_t> Pricing::doubtful_sites() {
  const std::span<const std::uint32_t> lanes = points_.site_lanes();
  std::fill(loads_.begin(), loads_.end(), std::numeric_limits<double>::infinity());
  std::vector<std::vector<std::uint32_t>> by_leaf(lanes.size() / kLeafLanes);
  std::vector<Work> works(by_leaf.size());
  context_.workers.for_each(by_leaf.size(), [&](std::size_t leaf) {
    works[leaf] = screen(lanes.subspan(leaf * kLeafLanes, kLeafLanes), by_leaf[leaf]);
  });
  work_ += std::accumulate(works.begin(), works.end(), Work{0});
  std::vector<std::uint32_t> sites;
  for (const auto& some : by_leaf) sites.insert(sites.end(), some.begin(), some.end());
  return sites;
}

// Before the first time: planes pay in low dimension, and the more, the farther a site reaches.
Work Pricing::all_sites_work() const {
  const double guess =
      points_.bounds().dimension() > 3 ? 1 : 40 / std::sqrt(static_cast<double>(site_work_));
  return static_cast<Work>(screened_share_.value_or(std::min(guess, 1.0)) *
                           static_cast<double>(site_work_ * points_.free_sites().size()));
}

// Returns the work of the scans, without that of the relief.
Work Pricing::price(std::span<const std::uint32_t> sites) {
  constexpr std::size_t kBatch = geometry::PointTree::kMostPlaces;

  std::vector<double> loads(sites.size());
  std::vector<Work> works((sites.size() + kBatch - 1) / kBatch);
  context_.workers.for_each(works.size(), [&](std::size_t batch) {
    const std::size_t size = std::min(kBatch, sites.size() - batch * kBatch);
    works[batch] = points_.scan().bound_loads(sites.subspan(batch * kBatch, size), levels_,
                                              std::span(loads).subspan(batch * kBatch, size));
  });
  const Work work = std::accumulate(works.begin(), works.end(), Work{0});
  work_ += work;

  std::vector<std::pair<double, std::uint32_t>> overloaded;
  for (std::size_t k = 0; k < sites.size(); ++k) {
    const double slack = capacity(sites[k]) - loads[k];
    note_load(sites[k], loads[k]);
    if (slack < 0) overloaded.emplace_back(slack, sites[k]);
  }
  std::sort(overloaded.begin(), overloaded.end());
  for (const auto& [slack, site] : overloaded) relieve(site);
  return work;
}

// Multipliers only fall, so the bounds on all other loads stay true.
void Pricing::relieve(std::uint32_t site) {
  work_ += points_.scan().bound_loads({&site, 1}, levels_, {&loads_[site], 1});
  if (loads_[site] <= capacity(site) || loads_[site] < 1) return;
  const auto kept = static_cast<float>(capacity(site) / loads_[site] * (1 - margin_));
  work_ +=
      3 * points_.scan().scan({&site, 1}, levels_,
                              [&](std::size_t, std::size_t block, const auto& costs, float load) {
                                for (std::size_t k = 0; load > 0 && k < kLeafLanes; ++k) {
                                  float& level = lane(levels_.values, block * kLanes + k);
                                  const float cost = std::min(level, lane(costs, k));
                                  level = std::min(level, cost + (level - cost) * kept);
                                }
                              });
  points_.scan().bound_loads({&site, 1}, levels_, {&loads_[site], 1});
  relieved_.push_back(site);
}

double Pricing::hoped_bound() const {
  double bound = 0;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) bound += lane(levels_.values, k);
  const std::optional<OpenLimit> limit = points_.limit();
  if (!limit) return bound;
  for (std::size_t k = 0; price_ < 0 && k < points_.free_sites().size(); ++k) {
    bound += std::min(
        0.0, static_cast<double>(context_.scaling.opening(points_.free_sites()[k])) + price_);
  }
  return bound - price_ * static_cast<double>(limit->count);
}

Lagrangian Pricing::price_all() {
  const Instance& instance = points_.instance();
  const States& rules = instance.data().site_rules;
  const Work before = work_;
  price(doubtful_sites());
  screened_share_ = static_cast<double>(work_ - before) /
                    static_cast<double>(site_work_ * (points_.free_sites().size() + 1));
  for (const std::uint32_t site : open_sites(rules)) {
    points_.scan().bound_loads({&site, 1}, levels_, {&loads_[site], 1});
  }

  // Rounding a multiplier down lowers the loads too. The coarser, the shorter the certificate.
  const double share = margin_ * std::clamp(hoped_bound(), 0.0, 0x1p50) /
                       static_cast<double>(instance.client_count());
  const auto grid = static_cast<Scaled>(std::bit_floor(static_cast<std::uint64_t>(share / 4) | 1U));
  std::vector<Scaled> multipliers(instance.client_count());
  double sum = 0;
  for (std::size_t k = 0; k < points_.lane_count(); ++k) {
    const std::uint32_t client = points_.scan().clients()[k];
    if (client == geometry::kNoPoint) continue;
    multipliers[client] = static_cast<Scaled>(lane(levels_.values, k)) & -grid;
    sum += lane(levels_.values, k);
  }
  // A proof rounds each cost down, which adds less than a unit for each client to a load.
  std::vector<Scaled> loads(rules.size());
  for (const std::uint32_t site : sites_not_closed(rules)) {
    const double load = loads_[site] * (1 + margin_) + static_cast<double>(multipliers.size() + 1);
    loads[site] = static_cast<Scaled>(std::min(load, 0x1p60));
  }
  if (!(sum < 0x1p59)) {
    std::fill(multipliers.begin(), multipliers.end(), 0);
    std::fill(loads.begin(), loads.end(), 0);
  }
  return bound_from_loads(context_.scaling.openings(), instance.open_limit(), rules,
                          std::move(multipliers), std::move(loads));
}

}  // namespace eufl::search
