// The bounds on whole balls, against loads summed pair by pair.
#include "solver/checker/load_ceiling.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "solver/checker/replay.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/geometry/awkward_instances.hpp"

namespace eufl::testing {
namespace {

using solution_checker::BallTree;
using solution_checker::LoadCeiling;

// Multipliers of about the cost of a client's distance to a random site, on a scale that makes the
// greatest of those costs `units`.
struct LoadedCloud {
  LoadedCloud(const Instance& instance, std::uint64_t seed, const Rational& units) {
    std::mt19937_64 random(seed);
    std::vector<SqrtSum> costs;
    for (std::size_t client = 0; client < instance.client_count(); ++client) {
      costs.push_back(instance.cost(random() % instance.site_count(), client));
    }
    const SqrtSum greatest = *std::max_element(costs.begin(), costs.end());
    if (!greatest.is_zero()) scale = units / rational_bound(greatest, Rounding::up, 3);
    for (const SqrtSum& cost : costs) {
      multipliers.push_back(floor(cost * scale).to_int64().value() +
                            static_cast<int>(random() % 2));
    }
  }

  Rational scale = 1;
  std::vector<std::int64_t> multipliers;
};

double summed_load(const CostBounds& costs, std::span<const std::int64_t> multipliers,
                   std::uint32_t site) {
  double load = 0;
  for (std::size_t client = 0; client < multipliers.size(); ++client) {
    load += std::max(
        0.0, static_cast<double>(multipliers[client]) - std::floor(costs.of(site, client).upper));
  }
  return load;
}

// Gives the worst excess, over the load, of the plane of a leaf.
double check_planes(const CostBounds& costs, const std::vector<std::int64_t>& multipliers) {
  const BallTree sites(costs, solution_checker::Side::sites, {});
  const BallTree clients(costs, solution_checker::Side::clients, {});
  const LoadCeiling ceiling(costs, clients.points(clients.root()), multipliers);
  std::vector<double> loads;
  for (std::uint32_t site = 0; site < costs.instance().site_count(); ++site) {
    loads.push_back(summed_load(costs, multipliers, site));
  }
  double worst = 1;
  std::vector<std::pair<const BallTree::Node*, LoadCeiling::Blocks>> waiting{
      {&sites.root(), ceiling.all_blocks()}};
  while (!waiting.empty()) {
    auto [node, blocks] = waiting.back();
    waiting.pop_back();
    ceiling.keep_near(node->ball, blocks);
    const solution_checker::Plane plane = ceiling.plane_over(node->ball, blocks);
    for (const std::uint32_t site : sites.points(*node)) {
      const double bound = ceiling.load_under(plane, node->ball, site);
      REQUIRE(bound >= loads[site]);
      if (!node->halves.empty()) continue;
      REQUIRE(ceiling.loads_of({&site, 1}, blocks).front() >= loads[site]);
      worst = std::max(worst, bound / loads[site]);
    }
    for (const BallTree::Node& half : node->halves) {
      waiting.emplace_back(&half, blocks);
    }
  }
  return worst;
}

}  // namespace

TEST_CASE("no load rises above the plane of its ball") {
  for (const Cloud& cloud : awkward_clouds()) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      INFO(std::string(cloud.name), ", seed ", seed);
      InstanceData data = cloud_instance(cloud, seed, 70).data();
      if (seed >= 2)
        data.max_distance = rational_bound(Instance(data).distance(1, 2), Rounding::up);
      const Instance instance(data);
      const LoadedCloud loaded(instance, seed, seed % 3 == 0 ? Rational(20) : power_of_two(44));
      check_planes(CostBounds(instance, loaded.scale), loaded.multipliers);
    }
  }
}

TEST_CASE("the plane of a small ball is close to its loads") {
  for (const Metric metric :
       {Metric::euclidean, Metric::manhattan, Metric::squared, Metric::great_circle}) {
    InstanceData data = cloud_instance({"", metric, 2, 0, Rational(1, 1000), 1000}, 0, 100).data();
    data.client_coordinates =
        cloud_instance({"", metric, 2, -30, Rational(3, 50), 1000}, 0, 300).site_coordinates();
    data.weights = {};
    const Instance instance(data);
    const LoadedCloud loaded(instance, 0, power_of_two(40));
    const std::vector<std::int64_t> multipliers(300, std::int64_t{1} << 39);
    CHECK(check_planes(CostBounds(instance, loaded.scale), multipliers) < 1.01);
  }
}

// Random proofs overload most sites. Here all but a few are settled by their planes.
TEST_CASE("bounds by balls give the value that the pairs give, when few sites are overloaded") {
  for (const Cloud& cloud : awkward_clouds()) {
    INFO(std::string(cloud.name));
    InstanceData data = cloud_instance(cloud, 0, 80).data();
    const Instance unpriced(data);
    const LoadedCloud loaded(unpriced, 1, power_of_two(30));
    const CostBounds costs(unpriced, loaded.scale);
    std::vector<std::pair<double, std::uint32_t>> loads;
    for (std::uint32_t site = 0; site < 80; ++site) {
      loads.emplace_back(summed_load(costs, loaded.multipliers, site), site);
    }
    std::sort(loads.begin(), loads.end());
    data.opening_costs = NumberArray(80, Rational::from_double(loads[75].first) / loaded.scale);
    const Instance instance(data);
    certificate::FixStep fix{certificate::Multipliers::pack(loaded.multipliers)};
    for (std::size_t k = 0; k < 50; ++k) fix.closed.push_back(loads[k].second);
    // With every site closed the child is infeasible, so the cases ruled out give the value.
    certificate::FixStep rest{fix.multipliers};
    for (std::size_t k = 50; k < 80; ++k) rest.closed.push_back(loads[k].second);
    for (const std::vector<certificate::Step>& steps :
         {std::vector<certificate::Step>{certificate::BoundStep{fix.multipliers}},
          {fix, rest, certificate::NearestStep{}},
          {rest, fix, certificate::NearestStep{}}}) {
      const certificate::Proof proof{.scale = loaded.scale, .steps = steps};
      const auto value = [&](std::size_t kept_pairs) {
        return solution_checker::proved_bound(instance, proof, solution_checker::steps_of(proof),
                                              solution_checker::Floors::exact,
                                              {.most_kept_pairs = kept_pairs});
      };
      CHECK((value(0) == value(1'000'000)));
    }
  }
}

}  // namespace eufl::testing
