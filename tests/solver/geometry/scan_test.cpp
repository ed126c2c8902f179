// The point tree and the client scan, against the bounds on each pair's cost.
#include <numeric>
#include <set>

#include "solver/geometry/client_scan.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/geometry/awkward_instances.hpp"

namespace eufl::testing {
namespace {

using geometry::kNoPoint;
using geometry::lane;

std::vector<std::uint32_t> all_sites(const Instance& instance) {
  std::vector<std::uint32_t> sites(instance.site_count());
  std::iota(sites.begin(), sites.end(), 0U);
  return sites;
}

// Each client would pay about what some site costs it.
std::vector<geometry::Block> some_levels(const geometry::ClientScan& scan) {
  std::vector<geometry::Block> levels(scan.block_count());
  for (std::size_t k = 0; k < scan.clients().size(); ++k) {
    if (scan.clients()[k] == kNoPoint) continue;
    const double cost = scan.bounds().estimate(k % 7, scan.clients()[k]).lower * scan.factor();
    lane(levels, k) = static_cast<float>(std::min(cost / 2 + 0.25, 1e30));
  }
  return levels;
}

// Returns the bounds on the loads, which may exceed the true ones by `slack` times the levels.
std::vector<double> check_loads(const CostBounds& costs, geometry::LeafKernel kernel,
                                double slack) {
  geometry::ClientScan scan(costs, kernel);
  scan.set_factor(1024);
  const geometry::Levels levels = scan.levels(some_levels(scan));
  const std::vector<std::uint32_t> sites = all_sites(costs.instance());
  std::vector<double> loads(sites.size());
  scan.bound_loads(sites, levels, loads);
  for (std::size_t site = 0; site < sites.size(); site += 11) {
    double load = 0;
    double total = 0;
    for (std::size_t k = 0; k < scan.clients().size(); ++k) {
      if (scan.clients()[k] == kNoPoint) continue;
      const double level = lane(levels.values, k);
      load += std::max(0.0, level - 1024 * costs.of(site, scan.clients()[k]).upper);
      total += level;
    }
    CHECK(loads[site] >= load);
    CHECK(loads[site] <= load + slack * total);
  }
  return loads;
}

}  // namespace

TEST_CASE("the tree finds the nearest sites with every kernel, coincident or not") {
  for (const Cloud& cloud :
       {Cloud{"", Metric::euclidean, 37, 5, 1, 1000}, Cloud{"", Metric::manhattan, 5, 5, 1, 1000},
        Cloud{"", Metric::euclidean, 2, 5, 1, 1000}, Cloud{"", Metric::euclidean, 2, 5, 1, 4}}) {
    const Instance instance = cloud_instance(cloud, 0, 401);
    const CostBounds costs(instance);
    for (const geometry::LeafKernel kernel : geometry::available_leaf_kernels()) {
      const geometry::PointTree tree(costs, geometry::Side::sites, all_sites(instance), kernel);
      for (const std::size_t count : {1U, 9U, 33U, 400U}) {
        const geometry::NearPoints near = tree.nearest(costs.client_image(count).data(), count);
        const std::set<std::uint32_t> found(near.points.begin(), near.points.end());
        CHECK(found.size() == count);
        for (const std::uint32_t site : all_sites(instance)) {
          const double distance = costs.of(site, count).upper;
          CHECK((found.contains(site) ? near.separation >= 0.9999 * distance
                                      : near.separation <= distance));
        }
      }
    }
  }
}

TEST_CASE("a scan never understates a load") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::size_t seed = 0; seed < 2; ++seed) {
      INFO(std::string(cloud.name), ", seed ", seed);
      const Instance instance = cloud_instance(cloud, seed, 150);
      check_loads(CostBounds(instance), geometry::available_leaf_kernels().front(), 1.01);
    }
  }
}

TEST_CASE("a scan is tight in every metric, and the same with every kernel") {
  for (const Metric metric : {Metric::euclidean, Metric::manhattan, Metric::squared, Metric::cosine,
                              Metric::tsplib_att, Metric::tsplib_euclidean, Metric::tsplib_ceiling,
                              Metric::tsplib_geo, Metric::great_circle}) {
    for (const bool limited : {false, true}) {
      INFO(std::string(metric_name(metric)), limited);
      InstanceData data = cloud_instance({"", metric, 2, 1, Rational(1, 100), 5003}, 0, 500).data();
      if (limited)
        data.max_distance = rational_bound(Instance(data).distance(0, 1), Rounding::up) / 4;
      const Instance instance(data);
      const CostBounds costs(instance);
      const auto kernels = geometry::available_leaf_kernels();
      const std::vector<double> loads = check_loads(costs, kernels.front(), 1e-3);
      for (const auto kernel : kernels) CHECK(check_loads(costs, kernel, 1e-3) == loads);
    }
  }
}

}  // namespace eufl::testing
