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

// At most the true load, and within 2^-40 of the levels.
double least_load(const geometry::ClientScan& scan, const geometry::Levels& levels,
                  std::size_t site) {
  double load = 0;
  for (std::size_t k = 0; k < scan.clients().size(); ++k) {
    if (scan.clients()[k] == kNoPoint) continue;
    const double cost = scan.factor() * scan.bounds().of(site, scan.clients()[k]).upper;
    load += std::max(0.0, lane(levels.values, k) - cost);
  }
  return load;
}

// Checks the planes over runs of neighbouring sites. Returns the sum of the bounds over the sum of
// the true loads.
double check_planes(const CostBounds& costs, const geometry::LeafKernel& kernel, double factor,
                    std::size_t run) {
  geometry::ClientScan scan(costs, 1, kernel);
  scan.set_factor(factor);
  const geometry::Levels levels = scan.levels(some_levels(scan));
  std::vector<std::uint32_t> sites =
      geometry::PointTree(costs, geometry::Side::sites, all_sites(costs.instance())).points();
  std::erase(sites, kNoPoint);
  double bounds = 0;
  double loads = 0;
  for (std::size_t first = 0; first + run <= sites.size();
       first += sites.size() < 128 ? run : sites.size() / 128 * 16) {
    std::vector<double> found(run);
    scan.bound_loads_together(std::span(sites).subspan(first, run), levels, found);
    for (std::size_t k = 0; k < run; ++k) {
      const double load = least_load(scan, levels, sites[first + k]);
      CHECK(found[k] >= load);
      bounds += found[k];
      loads += load;
    }
  }
  return bounds / loads;
}

// Returns the bounds on the loads, which may exceed the true ones by `slack` times the levels.
std::vector<double> check_loads(const CostBounds& costs, const geometry::LeafKernel& kernel,
                                double slack) {
  geometry::ClientScan scan(costs, 1, kernel);
  scan.set_factor(1024);
  const geometry::Levels levels = scan.levels(some_levels(scan));
  const std::vector<std::uint32_t> sites = all_sites(costs.instance());
  std::vector<double> loads(sites.size());
  scan.bound_loads(sites, levels, loads);
  double total = 0;
  for (std::size_t k = 0; k < scan.clients().size(); ++k) total += lane(levels.values, k);
  for (std::size_t site = 0; site < sites.size(); site += 11) {
    const double load = least_load(scan, levels, site);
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
    for (const geometry::LeafKernel& kernel : geometry::available_leaf_kernels()) {
      const geometry::PointTree tree(costs, geometry::Side::sites, all_sites(instance), 1, kernel);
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
      for (const auto& kernel : kernels) CHECK(check_loads(costs, kernel, 1e-3) == loads);
    }
  }
}

TEST_CASE("a plane never understates a load, even where single precision overflows") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::size_t seed = 0; seed < 2; ++seed) {
      const Instance instance = cloud_instance(cloud, seed, 70);
      const CostBounds costs(instance);
      for (const double factor : {0x1p-90, 0x1p30, 0x1p95}) {
        for (const std::size_t run : {2U, 7U}) {
          INFO(std::string(cloud.name), ", seed ", seed, ", factor ", factor, ", run ", run);
          check_planes(costs, geometry::available_leaf_kernels().front(), factor, run);
        }
      }
    }
  }
}

// Among many clients, one's slack would hide another's fault.
TEST_CASE("a plane never understates the load from a single client") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::size_t seed = 0; seed < 12; seed += 2) {
      InstanceData data = cloud_instance(cloud, seed, 40).data();
      data.client_coordinates = cloud_instance(cloud, seed + 100, 1).site_coordinates();
      data.weights = {};
      const Instance instance(data);
      const CostBounds costs(instance);
      for (const std::size_t run : {1U, 3U, 20U}) {
        INFO(std::string(cloud.name), ", seed ", seed, ", run ", run);
        check_planes(costs, geometry::available_leaf_kernels().front(), 0x1p30, run);
      }
    }
  }
}

TEST_CASE("a plane over near sites is close in every metric, and the same with every kernel") {
  for (const Metric metric : {Metric::euclidean, Metric::manhattan, Metric::squared, Metric::cosine,
                              Metric::tsplib_att, Metric::tsplib_euclidean, Metric::tsplib_ceiling,
                              Metric::tsplib_geo, Metric::great_circle}) {
    INFO(std::string(metric_name(metric)));
    const Rational step = lies_on_globe(metric) ? Rational(1, 60) : Rational(3);
    InstanceData data = cloud_instance({"", metric, 2, 1, step, 5003}, 0, 4000).data();
    data.client_coordinates =
        cloud_instance({"", metric, 2, 1, step, 5003}, 2, 100).site_coordinates();
    data.weights = {};
    const Instance instance(data);
    const CostBounds costs(instance);
    const auto kernels = geometry::available_leaf_kernels();
    CHECK(check_planes(costs, kernels.front(), 0x1p20, 1) < 1.01);
    const double excess = check_planes(costs, kernels.front(), 0x1p20, 16);
    CHECK(excess < 1.25);
    for (const auto& kernel : kernels) CHECK(check_planes(costs, kernel, 0x1p20, 16) == excess);
  }
}

TEST_CASE("threads do not change a tree") {
  const Instance instance = cloud_instance({"", Metric::euclidean, 2, 0, 1, 100'000}, 0, 20'000);
  const CostBounds costs(instance);
  CHECK(geometry::ClientScan(costs, 1).clients() == geometry::ClientScan(costs, 0).clients());
}

}  // namespace eufl::testing
