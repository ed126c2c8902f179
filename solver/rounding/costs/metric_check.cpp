#include "solver/rounding/costs/metric_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

namespace eufl::rounding {
namespace {

// Limits of a few seconds each.
constexpr double kMostIntegerSteps = 4e9;
constexpr double kMostRationalSteps = 4e7;
constexpr double kMostComputedDistances = 1.1e6;
constexpr double kMostSphericalDistances = 1e5;

// The entry (row, column) exceeds the way round through (row, bridge), (other, bridge) and
// (other, column).
struct Shortcut {
  std::size_t row = 0;
  std::size_t column = 0;
  std::size_t other = 0;
  std::size_t bridge = 0;
};

// For two rows, the shortest way between them must cover every difference of their entries.
template <class Number>
std::optional<Shortcut> find_shortcut(const std::vector<Number>& entries, std::size_t columns,
                                      const lp::Budget& budget) {
  const std::size_t rows = entries.size() / columns;
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t other = 0; other < row; ++other) {
      budget.enforce();
      const Number* first = &entries[row * columns];
      const Number* second = &entries[other * columns];
      std::size_t bridge = 0;
      Number between = first[0] + second[0];
      for (std::size_t column = 1; column < columns; ++column) {
        if (first[column] + second[column] >= between) continue;
        bridge = column;
        between = first[column] + second[column];
      }
      for (std::size_t column = 0; column < columns; ++column) {
        if (first[column] - second[column] > between) return Shortcut{row, column, other, bridge};
        if (second[column] - first[column] > between) return Shortcut{other, column, row, bridge};
      }
    }
  }
  return std::nullopt;
}

std::vector<std::size_t> usable_sites(const Instance& instance) {
  std::vector<std::size_t> sites;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) != SiteRule::closed) sites.push_back(site);
  }
  return sites;
}

SpaceFinding too_large_to_check() {
  return {Space::unknown, "the distances are too many to check for the triangle inequality"};
}

// The condition is symmetric in sites and clients, so the fewer of them become the rows.
SpaceFinding check_distances(const CostTable& table, const std::vector<std::size_t>& sites) {
  const std::vector<std::size_t>& clients = table.weighted_clients();
  const bool by_site = sites.size() <= clients.size();
  const std::vector<std::size_t>& rows = by_site ? sites : clients;
  const std::vector<std::size_t>& columns = by_site ? clients : sites;
  const double steps =
      static_cast<double>(rows.size() * columns.size()) * static_cast<double>(rows.size());
  if (steps > kMostIntegerSteps) return too_large_to_check();
  NumberArray distances;
  for (const std::size_t row : rows) {
    for (const std::size_t column : columns) {
      table.budget().enforce();
      distances.push_back(table.instance()
                              .distance(by_site ? row : column, by_site ? column : row)
                              .rational_part());
    }
  }
  std::optional<Shortcut> shortcut;
  if (const std::optional<ScaledIntegers> integers = distances.as_scaled_integers()) {
    shortcut = find_shortcut(integers->values, columns.size(), table.budget());
  } else {
    if (steps > kMostRationalSteps) return too_large_to_check();
    std::vector<Rational> exact;
    for (std::size_t k = 0; k < distances.size(); ++k) exact.push_back(distances.exact(k));
    shortcut = find_shortcut(exact, columns.size(), table.budget());
  }
  if (!shortcut) return {Space::metric};
  if (!by_site) *shortcut = {shortcut->column, shortcut->row, shortcut->bridge, shortcut->other};
  return {
      Space::not_metric,
      fmt::format("the distances are not metric: from site {} to client {} it is shorter by way "
                  "of client {} and site {}",
                  sites[shortcut->row] + 1, clients[shortcut->column] + 1,
                  clients[shortcut->bridge] + 1, sites[shortcut->other] + 1)};
}

}  // namespace

std::string find_forbidden_pair(const CostTable& table) {
  const Instance& instance = table.instance();
  if (instance.has_points()) return "";
  for (const std::size_t site : usable_sites(instance)) {
    table.budget().enforce();
    for (std::size_t client = 0; client < instance.client_count(); ++client) {
      if (!instance.allows(site, client)) {
        return fmt::format("site {} may not serve client {}", site + 1, client + 1);
      }
    }
  }
  return "";
}

SpaceFinding classify_space(const CostTable& table) {
  const Instance& instance = table.instance();
  const Metric metric = instance.metric();
  if (metric == Metric::euclidean) return {Space::euclidean};
  if (metric == Metric::manhattan) return {Space::metric};
  // Rounding up keeps the triangle inequality; rounding to the nearest does not.
  if (metric == Metric::tsplib_ceiling || metric == Metric::tsplib_att) return {Space::metric};
  if (const std::string pair = find_forbidden_pair(table); !pair.empty()) {
    return {Space::not_metric, "the distances are not metric: " + pair};
  }
  if (table.weighted_clients().empty()) return {Space::metric};
  const std::vector<std::size_t> sites = usable_sites(instance);
  const auto pairs = static_cast<double>(sites.size() * table.weighted_clients().size());
  const double most =
      metric == Metric::tsplib_euclidean ? kMostComputedDistances : kMostSphericalDistances;
  if (instance.has_points() && pairs > most) return too_large_to_check();
  return check_distances(table, sites);
}

}  // namespace eufl::rounding
