#include "solver/geometry/site_index.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solver/geometry/point_tree.hpp"

namespace eufl::geometry {

SiteIndex::SiteIndex(const CostBounds& costs, std::vector<std::uint32_t> sites, std::size_t threads)
    : costs_(&costs), sites_(std::move(sites)) {
  if (costs.instance().has_points() && !sites_.empty()) {
    tree_ = std::make_shared<PointTree>(costs, Side::sites, sites_, threads);
  }
}

NearSites SiteIndex::nearest(std::size_t client, std::size_t count) const {
  if (count >= sites_.size()) return {sites_, std::numeric_limits<double>::infinity()};
  if (!tree_) return nearest_in_row(client, count);
  NearPoints near = tree_->nearest(costs_->client_image(client).data(), count);
  return {std::move(near.points), costs_->lower_beyond(client, near.separation)};
}

NearSites SiteIndex::nearest_in_row(std::size_t client, std::size_t count) const {
  const NumberArray& matrix = costs_->instance().data().matrix;
  const std::size_t row = client * costs_->instance().site_count();
  std::vector<std::pair<double, std::uint32_t>> entries;
  entries.reserve(sites_.size());
  for (const std::uint32_t site : sites_) {
    if (!matrix.is_missing(row + site)) entries.emplace_back(matrix.approximate(row + site), site);
  }
  NearSites near{{}, std::numeric_limits<double>::infinity()};
  if (count < entries.size()) {
    const auto first_other = entries.begin() + static_cast<std::ptrdiff_t>(count);
    if (count < 8) {
      std::partial_sort(entries.begin(), first_other + 1, entries.end());
    } else {
      std::nth_element(entries.begin(), first_other, entries.end());
    }
    // An approximation is good to 2^-51 only within the range of normal doubles.
    const double value = std::min(first_other->first, 0x1p1000);
    const double steps = value > 0x1p-1000 ? next_down(value * (1 - 0x1p-50)) : 0;
    if (steps <= costs_->reach().upper) {
      near.others_lower = (Magnitude::exactly(steps) * costs_->step_cost(client)).lower;
    }
    entries.resize(count);
  }
  for (const auto& [value, site] : entries) near.sites.push_back(site);
  return near;
}

}  // namespace eufl::geometry
