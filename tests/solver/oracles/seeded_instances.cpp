#include "tests/solver/oracles/seeded_instances.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace eufl::testing {
namespace {

// The standard fixes the engine's output, but not that of its distributions.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  std::size_t below(std::size_t count) { return engine_() % count; }
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low + 1)));
  }
  bool one_in(std::size_t count) { return below(count) == 0; }

 private:
  std::mt19937_64 engine_;
};

template <class Make>
NumberArray tabulate(std::size_t count, Make make) {
  NumberArray numbers;
  for (std::size_t index = 0; index < count; ++index) numbers.push_back(make(index));
  return numbers;
}

template <class Change>
void change_each(NumberArray& numbers, Change change) {
  numbers =
      tabulate(numbers.size(), [&](std::size_t index) { return change(numbers.exact(index)); });
}

NumberArray draw(Dice& dice, std::size_t count, std::int64_t low, std::int64_t high,
                 const Rational& unit = 1) {
  return tabulate(count, [&](std::size_t) { return unit * dice.between(low, high); });
}

InstanceData matrix_data(Dice& dice, std::size_t sites) {
  const Rational unit(1, std::array{1, 1, 1000, 3}[dice.below(4)]);
  const std::int64_t range = dice.one_in(3) ? 4 : 1000;
  InstanceData data;
  data.opening_costs = draw(dice, sites, range / 2, range, unit);
  data.matrix = draw(dice, sites * (1 + dice.below(3 * sites)), 0, range, unit);
  return data;
}

// A client's cheap sites lie on its own island.
InstanceData covering_data(Dice& dice, std::size_t sites, std::size_t island_size) {
  InstanceData data;
  data.opening_costs = draw(dice, sites, 30, dice.one_in(2) ? 30 : 36);
  const std::size_t choices = 2 + island_size / 12;
  for (std::size_t client = 0; client < 2 * sites; ++client) {
    const std::size_t first = client / 2 / island_size * island_size;
    const std::size_t size = std::min(island_size, sites - first);
    std::vector<std::int64_t> costs(sites, 500);
    for (std::size_t k = 0; k < choices; ++k) {
      const std::size_t site = first + dice.below(size);
      costs[site] = dice.between(0, 4);
    }
    costs[first + client % size] = dice.between(0, 4);
    for (const std::int64_t cost : costs) data.matrix.push_decimal(cost);
  }
  return data;
}

InstanceData point_data(Dice& dice, std::size_t sites, std::size_t dimension, std::int64_t side) {
  InstanceData data;
  data.metric = Metric::euclidean;
  data.dimension = dimension;
  data.site_coordinates = draw(dice, sites * dimension, 0, side);
  if (dice.one_in(3)) {
    data.client_coordinates = draw(dice, (1 + dice.below(2 * sites)) * dimension, 0, side);
  }
  data.opening_costs = dice.one_in(3) ? draw(dice, sites, 0, 2 * side)
                                      : NumberArray(sites, dice.between(1, 2 * side));
  return data;
}

InstanceData grid_data(Dice& dice, std::size_t sites) {
  std::int64_t side = 2;
  while (static_cast<std::size_t>((side + 1) * (side + 1)) < sites) ++side;
  InstanceData data = point_data(dice, sites, 2, side);
  data.opening_costs = NumberArray(sites, Rational(dice.between(1, 8), 2));
  return data;
}

InstanceData simplex_data(Dice& dice, std::size_t sites) {
  InstanceData data;
  data.metric = Metric::euclidean;
  data.dimension = sites;
  data.opening_costs = NumberArray(sites, Rational(dice.between(2, 15), 10));
  data.site_coordinates =
      tabulate(sites * sites, [&](std::size_t k) { return k / sites == k % sites ? 1 : 0; });
  for (std::size_t client = 0; client < 2 * sites; ++client) {
    const std::size_t other = dice.below(sites);
    for (std::size_t axis = 0; axis < sites; ++axis) {
      data.client_coordinates.push_decimal(axis == client / 2 || axis == other ? 1 : 0);
    }
  }
  return data;
}

InstanceData near_tie_data(Dice& dice, std::size_t sites) {
  InstanceData data = dice.one_in(2) ? grid_data(dice, sites) : simplex_data(dice, sites);
  const Rational tiny = power_of_ten(-25);
  change_each(dice.one_in(2) ? data.opening_costs : data.site_coordinates,
              [&](const Rational& value) { return value + tiny * dice.between(0, 2); });
  return data;
}

InstanceData magnitude_data(Dice& dice, std::size_t sites) {
  InstanceData data = dice.one_in(2) ? matrix_data(dice, sites) : point_data(dice, sites, 2, 20);
  const Rational factor = power_of_ten(std::array{-400, -40, -12, 12, 18, 40, 400}[dice.below(7)]);
  const std::size_t odds = std::array{1U, 1U, 2U, 8U}[dice.below(4)];
  for (NumberArray* numbers :
       {&data.opening_costs, &data.matrix, &data.site_coordinates, &data.client_coordinates}) {
    change_each(*numbers,
                [&](const Rational& value) { return dice.one_in(odds) ? value * factor : value; });
  }
  return data;
}

InstanceData rounded_data(Dice& dice, std::size_t sites) {
  InstanceData data = point_data(dice, sites, 2, 12);
  data.metric = std::array{Metric::tsplib_euclidean, Metric::tsplib_ceiling, Metric::tsplib_att,
                           Metric::tsplib_geo, Metric::great_circle}[dice.below(5)];
  if (data.metric == Metric::tsplib_geo || data.metric == Metric::great_circle) {
    change_each(data.opening_costs, [](const Rational& cost) { return cost * 100; });
  }
  return data;
}

std::size_t clients_in(const InstanceData& data) {
  if (data.metric == Metric::matrix) return data.matrix.size() / data.opening_costs.size();
  if (data.client_coordinates.empty()) return data.opening_costs.size();
  return data.client_coordinates.size() / data.dimension;
}

NumberArray with_gaps(Dice& dice, const NumberArray& matrix) {
  NumberArray result;
  for (std::size_t index = 0; index < matrix.size(); ++index) {
    if (dice.one_in(3)) {
      result.push_missing();
    } else {
      result.push_copy(matrix, index);
    }
  }
  return result;
}

// Makes some points copies of earlier ones.
void repeat_points(Dice& dice, NumberArray& coordinates, std::size_t dimension) {
  NumberArray result;
  for (std::size_t point = 0; point * dimension < coordinates.size(); ++point) {
    const std::size_t source = dice.one_in(2) ? dice.below(point + 1) : point;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      result.push_copy(coordinates, source * dimension + axis);
    }
  }
  coordinates = std::move(result);
}

void vary_metric(Dice& dice, InstanceData& data) {
  if (data.metric == Metric::tsplib_geo) data.metric = Metric::tsplib_geo_nodes;
  if (data.metric != Metric::euclidean) return;
  data.metric = std::array{Metric::euclidean, Metric::manhattan, Metric::squared,
                           Metric::cosine}[dice.below(4)];
  if (data.metric != Metric::cosine) return;
  // No coordinate was negative, so none becomes zero.
  for (NumberArray* points : {&data.site_coordinates, &data.client_coordinates}) {
    change_each(*points, [&](const Rational& x) { return (x + 1) * (dice.one_in(6) ? -1 : 1); });
  }
  data.opening_costs = draw(dice, data.opening_costs.size(), 1, 5, Rational(1, 20));
}

Rational some_distance(Dice& dice, const Instance& instance) {
  SqrtSum longest;
  for (std::size_t draws = 1 + dice.below(3); draws > 0; --draws) {
    const std::size_t site = dice.below(instance.site_count());
    const std::size_t client = dice.below(instance.client_count());
    if (instance.allows(site, client)) longest = std::max(longest, instance.distance(site, client));
  }
  return rational_bound(longest, dice.one_in(2) ? Rounding::up : Rounding::down, 25);
}

}  // namespace

InstanceData seeded_data(Family family, std::uint64_t seed, std::size_t sites) {
  Dice dice(seed);
  switch (family) {
    case Family::matrix:
      return matrix_data(dice, sites);
    case Family::covering:
      return covering_data(dice, sites, sites);
    case Family::points:
      return point_data(dice, sites, 1 + dice.below(5), 1000);
    case Family::grid:
      return grid_data(dice, sites);
    case Family::simplex:
      return simplex_data(dice, sites);
    case Family::islands:
      return covering_data(dice, sites, 3 + dice.below(3 + sites / 8));
    case Family::near_ties:
      return near_tie_data(dice, sites);
    case Family::magnitudes:
      return magnitude_data(dice, sites);
    case Family::rounded:
      break;
  }
  return rounded_data(dice, sites);
}

InstanceData with_complications(InstanceData data, std::uint64_t seed) {
  Dice dice(~seed);
  if (dice.one_in(2)) {
    const Rational unit(1, dice.one_in(2) ? 1 : 10);
    data.weights = draw(dice, clients_in(data), 0, dice.one_in(8) ? 0 : 12, unit);
  }
  if (dice.one_in(4)) {
    const std::size_t odds = 1 + dice.below(4);
    change_each(data.opening_costs,
                [&](const Rational& cost) { return dice.one_in(odds) ? Rational(0) : cost; });
  }
  if (dice.one_in(2)) {
    for (std::size_t site = 0; site < data.opening_costs.size(); ++site) {
      const SiteRule forced = dice.one_in(2) ? SiteRule::open : SiteRule::closed;
      data.site_rules.push_back(dice.one_in(4) ? forced : SiteRule::free);
    }
  }
  if (dice.one_in(2)) data.matrix = with_gaps(dice, data.matrix);
  return data;
}

Instance small_instance(std::uint64_t seed, std::size_t max_sites) {
  Dice dice(seed * 0x9E3779B97F4A7C15U);
  const std::size_t first_draw = dice.below(max_sites);
  const std::size_t sites = 1 + std::max(first_draw, dice.below(max_sites));
  InstanceData data = seeded_data(kFamilies[seed % kFamilies.size()], seed, sites);
  return Instance(dice.one_in(2) ? with_complications(std::move(data), seed) : std::move(data));
}

Instance constrained_instance(std::uint64_t seed, std::size_t max_sites) {
  Dice dice(seed * 0xD1B54A32D192ED03U + 1);
  InstanceData data = small_instance(seed, max_sites).data();
  const std::size_t sites = data.opening_costs.size();
  if (data.metric != Metric::matrix) {
    vary_metric(dice, data);
    for (NumberArray* points : {&data.site_coordinates, &data.client_coordinates}) {
      if (dice.one_in(3)) repeat_points(dice, *points, data.dimension);
    }
  }
  if (!dice.one_in(4)) {
    const std::size_t most = dice.one_in(8) ? sites + 1 : (sites + 1) / 2;
    data.open_limit = OpenLimit{1 + dice.below(most), dice.one_in(2)};
    if (dice.one_in(2)) data.opening_costs = NumberArray(sites, 0);
  }
  if (dice.one_in(3)) data.max_distance = some_distance(dice, Instance(data));
  if (dice.one_in(4)) data.distance_cost = Rational(dice.between(0, 12), dice.between(1, 4));
  return Instance(std::move(data));
}

}  // namespace eufl::testing
