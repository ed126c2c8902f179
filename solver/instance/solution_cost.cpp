#include "solver/instance/solution_cost.hpp"

#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "support/workers.hpp"

namespace eufl {
namespace {

void require_of_solution(bool holds, const char* cause) {
  if (!holds) throw std::invalid_argument(cause);
}

std::vector<bool> checked_open_sites(const Instance& instance, std::span<const std::size_t> open) {
  std::vector<bool> is_open(instance.site_count());
  for (const std::size_t site : open) {
    require_of_solution(site < instance.site_count() && !is_open[site],
                        "an open site is unknown or repeated");
    is_open[site] = true;
  }
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    require_of_solution(instance.rule(site) != (is_open[site] ? SiteRule::closed : SiteRule::open),
                        "a site that is forced open or closed is not");
  }
  require_of_solution(!instance.open_limit() || instance.open_limit()->admits(open.size()),
                      "the number of open sites breaks the limit");
  return is_open;
}

}  // namespace

SolutionCost solution_cost(const ExactDistances& distances, std::span<const std::size_t> open,
                           std::span<const std::size_t> assignment, std::size_t threads) {
  const Instance& instance = distances.instance();
  const std::vector<bool> is_open = checked_open_sites(instance, open);
  require_of_solution(assignment.size() == instance.client_count(), "each client needs one site");
  const std::optional<SqrtSum> farthest = instance.max_distance();
  const auto connection_of = [&](std::size_t client) {
    const std::size_t site = assignment[client];
    const char* fault = "a client is assigned to a site that is closed or may not serve it";
    require_of_solution(
        site < instance.site_count() && is_open[site] && instance.has_distance(site, client),
        fault);
    SqrtSum connection = distances(site, client);
    require_of_solution(!farthest || connection <= *farthest, fault);
    if (!instance.has_unit_weights()) connection *= instance.weight(client);
    return connection;
  };

  // A chunk's short-lived numbers stay in the cache.
  const Chunks chunks{assignment.size(), 2048};
  std::vector<SqrtSum> parts(chunks.count());
  Workers(parts.size() > 4 ? threads : 1).for_each(parts.size(), [&](std::size_t chunk) {
    std::vector<SqrtSum> connections;
    connections.reserve(chunks.size);
    for (std::size_t client = chunks.begin(chunk); client < chunks.end(chunk); ++client) {
      connections.push_back(connection_of(client));
    }
    parts[chunk] = SqrtSum::sum(std::move(connections));
  });
  SolutionCost cost{0, SqrtSum::sum(std::move(parts))};
  for (const std::size_t site : open) cost.opening += instance.opening_cost(site);
  return cost;
}

}  // namespace eufl
