#include "solver/instance/reductions.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

namespace eufl {
namespace {

using Rows = std::vector<std::uint32_t>;

// Groups of equal points, numbered in the order of their first rows.
struct Groups {
  Rows of_row;
  Rows first_rows;
};

Groups group_points(const NumberArray& coordinates, std::size_t dimension) {
  constexpr std::uint32_t kVacant = std::numeric_limits<std::uint32_t>::max();
  const std::size_t count = coordinates.size() / dimension;
  const auto are_equal = [&](std::size_t a, std::size_t b) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      if (!coordinates.equals(a * dimension + axis, coordinates, b * dimension + axis))
        return false;
    }
    return true;
  };
  struct Slot {
    std::uint32_t row = kVacant;
    std::uint32_t hash = 0;
  };
  std::vector<Slot> table(std::bit_ceil(2 * count));
  Groups groups;
  for (std::uint32_t row = 0; row < count; ++row) {
    std::uint64_t mixed = 0;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      mixed =
          (std::rotl(mixed, 29) ^ coordinates.hash(row * dimension + axis)) * 0x9E3779B97F4A7C15;
    }
    const auto hash = static_cast<std::uint32_t>(mixed >> 32U);
    std::size_t at = hash & (table.size() - 1);
    while (table[at].row != kVacant && (table[at].hash != hash || !are_equal(table[at].row, row))) {
      at = (at + 1) & (table.size() - 1);
    }
    if (table[at].row == kVacant) {
      table[at] = {row, hash};
      groups.of_row.push_back(static_cast<std::uint32_t>(groups.first_rows.size()));
      groups.first_rows.push_back(row);
    } else {
      groups.of_row.push_back(groups.of_row[table[at].row]);
    }
  }
  return groups;
}

// A solution that opens two sites at one point must be able to trade one for a site elsewhere.
bool keeps_exact_limit(const Instance& instance, const Rows& kept) {
  const std::optional<OpenLimit>& limit = instance.open_limit();
  if (!limit || !limit->exact) return true;
  const NumberArray& costs = instance.data().opening_costs;
  std::optional<std::size_t> previous;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) != SiteRule::free) continue;
    if (previous && !costs.equals(site, costs, *previous)) return false;
    previous = site;
  }
  const auto is_usable = [&](std::uint32_t site) {
    return instance.rule(site) != SiteRule::closed;
  };
  return std::cmp_greater_equal(std::count_if(kept.begin(), kept.end(), is_usable), limit->count);
}

Rows kept_sites(const Instance& instance, const Groups& groups) {
  const NumberArray& costs = instance.data().opening_costs;
  const auto is_better = [&](std::uint32_t site, std::uint32_t best) {
    if (instance.rule(site) == SiteRule::closed || instance.rule(best) == SiteRule::open)
      return false;
    if (instance.rule(site) != instance.rule(best)) return true;
    return !costs.equals(site, costs, best) && costs.exact(site) < costs.exact(best);
  };
  Rows best = groups.first_rows;
  Rows all(instance.site_count());
  std::iota(all.begin(), all.end(), 0U);
  for (const std::uint32_t site : all) {
    if (is_better(site, best[groups.of_row[site]])) best[groups.of_row[site]] = site;
  }
  Rows kept = best;
  for (const std::uint32_t site : all) {
    const bool is_extra =
        instance.rule(site) == SiteRule::open && best[groups.of_row[site]] != site;
    if (is_extra) kept.push_back(site);
  }
  return kept.size() < all.size() && keeps_exact_limit(instance, kept) ? kept : all;
}

NumberArray selected(const NumberArray& numbers, const Rows& rows, std::size_t row_length = 1) {
  NumberArray result;
  result.reserve(rows.size() * row_length);
  for (const std::size_t row : rows) {
    for (std::size_t k = 0; k < row_length; ++k) result.push_copy(numbers, row * row_length + k);
  }
  return result;
}

NumberArray summed_weights(const Instance& instance, const Groups& groups) {
  const NumberArray& weights = instance.data().weights;
  std::vector<std::int64_t> sizes(groups.first_rows.size());
  for (const std::uint32_t group : groups.of_row) ++sizes[group];
  NumberArray result;
  if (instance.has_unit_weights()) {
    for (const std::int64_t size : sizes) result.push_decimal(size);
    return result;
  }
  std::vector<std::optional<Rational>> sums(sizes.size());
  for (std::size_t client = 0; client < weights.size(); ++client) {
    const std::uint32_t group = groups.of_row[client];
    if (sizes[group] > 1) sums[group] = sums[group].value_or(0) + weights.exact(client);
  }
  for (std::size_t group = 0; group < sums.size(); ++group) {
    if (const std::optional<Rational>& sum = sums[group]) {
      result.push_back(*sum);
    } else {
      result.push_copy(weights, groups.first_rows[group]);
    }
  }
  return result;
}

}  // namespace

std::optional<Merged> merge_equal_points(const Instance& instance) {
  if (!instance.has_points() || instance.metric() == Metric::tsplib_geo_nodes) return std::nullopt;
  const std::size_t dimension = instance.dimension();
  const Groups site_groups = group_points(instance.site_coordinates(), dimension);
  Groups clients = instance.clients_are_sites()
                       ? site_groups
                       : group_points(instance.client_coordinates(), dimension);
  Rows sites = kept_sites(instance, site_groups);
  if (sites.size() == instance.site_count() &&
      clients.first_rows.size() == instance.client_count()) {
    return std::nullopt;
  }
  InstanceData data{.metric = instance.metric(),
                    .opening_costs = selected(instance.data().opening_costs, sites),
                    .weights = summed_weights(instance, clients),
                    .dimension = dimension,
                    .site_coordinates = selected(instance.site_coordinates(), sites, dimension),
                    .open_limit = instance.open_limit(),
                    .max_distance = instance.max_distance()};
  if (!instance.clients_are_sites() || sites.size() != clients.first_rows.size()) {
    data.client_coordinates =
        selected(instance.client_coordinates(), clients.first_rows, dimension);
  }
  for (const std::uint32_t site : sites) data.site_rules.push_back(instance.rule(site));
  return Merged{Instance(std::move(data)), std::move(sites), std::move(clients.of_row)};
}

Instance covering_instance(const Instance& instance) {
  InstanceData data = instance.data();
  data.opening_costs = NumberArray(instance.site_count(), 1);
  data.weights = NumberArray(instance.client_count(), 0);
  data.open_limit.reset();
  return Instance(std::move(data));
}

}  // namespace eufl
