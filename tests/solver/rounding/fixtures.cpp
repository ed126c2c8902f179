#include "tests/solver/rounding/fixtures.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <stdexcept>

#include "tests/solver/oracles/brute_force.hpp"

namespace eufl::testing {
namespace {

template <class Value>
Value present(std::optional<Value> value) {
  if (!value) throw std::logic_error("a value is missing");
  return std::move(*value);
}

// Bit masks of axes: nearly every set of `ones` of them, and a few sets of any size.
std::vector<unsigned> client_axes(std::mt19937_64& random, std::size_t sites, int ones) {
  const unsigned all = (1U << sites) - 1;
  std::vector<unsigned> masks;
  for (unsigned mask = 1; mask < all; ++mask) {
    if (std::popcount(mask) == ones && (masks.size() < 3 || random() % 10 != 0))
      masks.push_back(mask);
  }
  for (auto extras = random() % 3; extras > 0; --extras) {
    masks.push_back(static_cast<unsigned>(1 + random() % all));
  }
  return masks;
}

}  // namespace

Instance tetrahedron(const Rational& opening_cost) {
  return Instance({.metric = Metric::euclidean,
                   .opening_costs = NumberArray(4, opening_cost),
                   .dimension = 4,
                   .site_coordinates = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                   .client_coordinates = {1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1,
                                          0, 1, 1, 0, 0, 1, 0, 1, 0, 0, 1, 1}});
}

// The corners are at e_k + e_(k+1), which makes right angles.
Instance ring_instance(std::uint64_t seed) {
  constexpr std::size_t kCorners = 5;
  std::mt19937_64 random(seed);
  const bool lopsided = random() % 4 == 0;  // Clients so near one site that F* dominates.
  const std::size_t side = lopsided ? 1 : 3;
  const Rational unit = power_of_ten(static_cast<std::int64_t>(random() % 5) - 2);
  const Rational noise(random() % 5, 5'000);
  InstanceData data{.metric = Metric::euclidean,
                    .opening_costs = NumberArray(kCorners * side, unit * Rational(6, 5)),
                    .dimension = kCorners};
  const auto add_point = [&](NumberArray& points, std::size_t corner, const Rational& along) {
    const Rational from_corner_on[kCorners] = {side - along, side, along, 0, 0};
    for (std::size_t axis = 0; axis < kCorners; ++axis) {
      points.push_back(unit * from_corner_on[(axis + kCorners - corner) % kCorners]);
    }
  };
  for (std::size_t place = 0; place < kCorners * side; ++place) {
    add_point(data.site_coordinates, place / side, place % side);
    const Rational along = place % side + Rational(lopsided ? 9 : 5, 10) + noise * (random() % 10);
    add_point(data.client_coordinates, place / side, along);
  }
  return Instance(std::move(data));
}

Instance fractional_instance(std::uint64_t seed, std::size_t max_sites) {
  std::mt19937_64 random(seed);
  const std::size_t sites = 3 + random() % (max_sites - 2);
  const Rational noises[] = {
      0, 0, power_of_ten(-33), power_of_ten(-13), Rational(1, 100), Rational(1, 20)};
  const Rational& noise = noises[random() % std::size(noises)];
  const bool weighted = random() % 4 == 0;
  const bool stretched = random() % 4 == 0;
  const int ones = sites == 5 && random() % 3 == 0 ? 3 : 2;
  const Rational opening_cost(3 + random() % (5 * sites - 5), 10);

  InstanceData data{.metric = Metric::euclidean, .dimension = sites};
  std::vector<Rational> lengths;
  for (std::size_t site = 0; site < sites; ++site) {
    lengths.push_back(stretched ? Rational(2 + random() % 4, 3) : 1);
    data.opening_costs.push_back(opening_cost);
    for (std::size_t axis = 0; axis < sites; ++axis) {
      data.site_coordinates.push_back(axis == site ? lengths.back() : 0);
    }
  }
  for (const unsigned axes : client_axes(random, sites, ones)) {
    const bool disturbed = random() % 4 != 0;
    for (std::size_t axis = 0; axis < sites; ++axis) {
      const Rational shift = disturbed ? noise * (random() % 5) : 0;
      data.client_coordinates.push_back(((axes >> axis & 1U) != 0 ? lengths[axis] : 0) + shift);
    }
    data.weights.push_back(weighted ? Rational(random() % 5, 2) : 1);
  }
  return Instance(std::move(data));
}

InstanceData matrix_data(const std::vector<Rational>& opening_costs,
                         const std::vector<std::vector<Rational>>& distances) {
  InstanceData data{.opening_costs = NumberArray(opening_costs)};
  for (const std::vector<Rational>& row : distances) {
    for (const Rational& distance : row) data.matrix.push_back(distance);
  }
  return data;
}

paper::Parameters coarse_parameters(std::uint64_t seed) {
  paper::Parameters parameters = options_for(rounding::Algorithm::bifactor).parameters;
  parameters.delta_prime = Rational(1 + seed % 4 * 3, 10);
  parameters.L = 1 + seed % 3;
  parameters.K2 = Rational(13, 10);
  parameters.K3 = Rational(9, 10);
  parameters.K4 = Rational(8, 10);
  return parameters;
}

rounding::Options options_for(rounding::Algorithm algorithm) {
  static const rounding::Options defaults;
  rounding::Options options = defaults;
  options.algorithm = algorithm;
  if (algorithm == rounding::Algorithm::sharp)
    rounding::choose_parameters(options, std::nullopt, {});
  return options;
}

rounding::Result run(const Instance& instance, const rounding::Options& options) {
  return present(rounding::approximate(instance, options));
}

rounding::Guarantee guarantee_of(const rounding::Result& result) {
  return present(result.guarantee);
}

Rational theorem_connection_factor(const rounding::Options& options) {
  const Interval decay = exp(Interval(-paper::constants().bifactor_gamma, 400));
  return 1 + 2 * present(decay.lower_rational()) - options.parameters.eps6;
}

SqrtSum optimum_of(const Instance& instance) {
  return present(brute_force_optimum(instance));
}

SqrtSum cost_of_opening(const Instance& instance, const std::vector<bool>& open) {
  SqrtSum total;
  std::vector<std::size_t> sites;
  for (std::size_t site = 0; site < open.size(); ++site) {
    if (!open[site] && instance.rule(site) != SiteRule::open) continue;
    total += instance.opening_cost(site);
    sites.push_back(site);
  }
  for (std::size_t client = 0; client < instance.client_count(); ++client) {
    std::optional<SqrtSum> least;
    for (const std::size_t site : sites) {
      SqrtSum cost = instance.cost(site, client);
      if (!least || cost < *least) least = std::move(cost);
    }
    total += present(least);
  }
  return total;
}

Stages::Stages(Instance problem, const Rational& gamma, paper::Parameters values)
    : instance(std::move(problem)),
      parameters(std::move(values)),
      table(instance, lp::Budget(StopCondition(std::nullopt, &interrupt))),
      optimum(rounding::solve_relaxation(table)),
      frame(table, optimum, gamma, parameters.proof),
      rerouting(frame, parameters) {}

std::vector<Copy> copies_of(const rounding::Frame& frame) {
  std::vector<Copy> copies;
  for (std::size_t site = 0; site < frame.table().site_count(); ++site) {
    Rational start;
    for (const Rational& end : frame.copy_ends(site)) {
      copies.push_back({site, end, end - start});
      start = end;
    }
  }
  return copies;
}

bool is_close(const rounding::Frame& frame, std::size_t client, const Copy& copy) {
  return std::ranges::any_of(frame.client(client).connections, [&](const auto& connection) {
    return connection.site == copy.site && copy.end <= connection.close;
  });
}

bool is_close_or_distant(const rounding::Frame& frame, std::size_t client, const Copy& copy) {
  return std::ranges::any_of(frame.client(client).connections, [&](const auto& connection) {
    return connection.site == copy.site && copy.end <= connection.support;
  });
}

}  // namespace eufl::testing
