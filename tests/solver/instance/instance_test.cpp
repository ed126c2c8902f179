#include "solver/instance/instance.hpp"

#include <cmath>
#include <random>

#include "solver/instance/solution_cost.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

SqrtSum distance_between(Metric metric, const std::vector<const char*>& coordinates) {
  std::vector<Rational> values;
  values.reserve(coordinates.size());
  for (const char* text : coordinates) values.push_back(parse_decimal(text).value);
  const std::span<const Rational> both(values);
  return point_distance(metric, both.first(both.size() / 2), both.last(both.size() / 2));
}

InstanceData three_points() {
  return {.metric = Metric::euclidean,
          .opening_costs = {1, 2, 3},
          .weights = {1, 2, 0},
          .dimension = 2,
          .site_coordinates = {0, 0, 1, 1, 3, 4}};
}

}  // namespace

TEST_CASE("a number array keeps every value exactly") {
  NumberArray numbers;
  std::vector<Rational> expected;
  for (const char* text : {"0", "-0.0", "7500.", "0.10", "1e300", "-3e-42", "9999999999999999999",
                           "18446744073709551617", "1.0000000000000000000000001"}) {
    CHECK(numbers.push_text(text) == NumberFault::none);
    expected.push_back(parse_decimal(text).value);
  }
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 2000; ++trial) {
    const auto digits = static_cast<std::int64_t>(random()) >> (random() % 64);
    const double value = std::ldexp(static_cast<double>(digits), trial % 140 - 100);
    numbers.push_double(value);
    expected.push_back(Rational::from_double(value));
  }
  numbers.push_back(Rational(1, 3));
  expected.emplace_back(1, 3);
  CHECK(numbers.push_text("1x") == NumberFault::malformed);

  REQUIRE(numbers.size() == expected.size());
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    CHECK(numbers.exact(index) == expected[index]);
    CHECK(numbers.sign(index) == expected[index].sign());
    CHECK(abs(Rational::from_double(numbers.approximate(index)) - expected[index]) <=
          abs(expected[index]) * power_of_two(-51));
  }
  CHECK(numbers == NumberArray(expected));
  expected.back() += power_of_ten(-60);
  CHECK(numbers != NumberArray(expected));
}

TEST_CASE("scaling to integers refuses to overflow") {
  const auto scaled = NumberArray{Rational(5, 4), -3, 0}.as_scaled_integers();
  CHECK(scaled.value().places == 2);
  CHECK(scaled.value().values == std::vector<std::int64_t>{125, -300, 0});
  CHECK_FALSE(NumberArray{power_of_ten(18), Rational(1, 10)}.as_scaled_integers());
  CHECK_FALSE(NumberArray{Rational(1, 3)}.as_scaled_integers());
}

TEST_CASE("planar metrics round the true distance") {
  CHECK(distance_between(Metric::euclidean, {"0", "0", "0", "0.1", "0.1", "0.1"}) ==
        SqrtSum::sqrt(3) / 10);
  CHECK(distance_between(Metric::tsplib_euclidean, {"0", "0", "1.5", "2"}) == 3);
  CHECK(distance_between(Metric::tsplib_euclidean, {"0", "1e-30", "1.5", "2"}) == 2);
  CHECK(distance_between(Metric::tsplib_ceiling, {"0", "0", "3", "4"}) == 5);
  CHECK(distance_between(Metric::tsplib_ceiling, {"0", "-1e-30", "3", "4"}) == 6);
  CHECK(distance_between(Metric::tsplib_att, {"0", "0", "10", "30"}) == 10);
  CHECK(distance_between(Metric::tsplib_att, {"0", "0", "10", "31"}) == 11);
}

TEST_CASE("spherical metrics agree with their textbook formulas") {
  // Half and a quarter of a circle of radius 6371.0088 km.
  CHECK(distance_between(Metric::great_circle, {"10", "20", "-10", "-160"}) ==
        parse_decimal("20015.114442").value);
  CHECK(distance_between(Metric::great_circle, {"90", "5", "0", "77"}) ==
        parse_decimal("10007.557221").value);
  CHECK(distance_between(Metric::great_circle, {"1", "180", "1", "-180"}) == 0);
  CHECK(distance_between(Metric::tsplib_geo, {"1.3", "2", "1.3", "2"}) == 0);

  std::mt19937_64 random(6);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Rational> written;
    std::vector<double> radians;
    for (int axis = 0; axis < 4; ++axis) {
      const int hundredths = static_cast<int>(random() % 16000) - 8000;
      const int whole = hundredths / 100;
      written.emplace_back(hundredths, 100);
      radians.push_back(3.141592 * (whole + (hundredths % 100) / 60.0) / 180);
    }
    const double q1 = std::cos(radians[1] - radians[3]);
    const double q2 = std::cos(radians[0] - radians[2]);
    const double q3 = std::cos(radians[0] + radians[2]);
    const auto expected =
        static_cast<int>(6378.388 * std::acos(((1 + q1) * q2 - (1 - q1) * q3) / 2) + 1);
    const std::span<const Rational> both(written);
    CHECK(point_distance(Metric::tsplib_geo, both.first(2), both.last(2)) == expected);
  }
}

TEST_CASE("a solution is costed only if it is feasible") {
  InstanceData data = three_points();
  data.site_rules = {SiteRule::open, SiteRule::free, SiteRule::closed};
  const Instance instance(data);
  using Sites = std::vector<std::size_t>;
  CHECK(solution_cost(instance, Sites{0}, Sites{0, 0, 0}).total() == 1 + SqrtSum::sqrt(8));
  CHECK_THROWS(solution_cost(instance, Sites{1}, Sites{1, 1, 1}));
  CHECK_THROWS(solution_cost(instance, Sites{0, 2}, Sites{0, 0, 0}));
  CHECK_THROWS(solution_cost(instance, Sites{0, 0}, Sites{0, 0, 0}));
  CHECK_THROWS(solution_cost(instance, Sites{0}, Sites{0, 1, 0}));
  CHECK_THROWS(solution_cost(instance, Sites{0}, Sites{0, 0}));
}

TEST_CASE(
    "the cost of a long solution is exact on any number of threads, and every row is checked") {
  constexpr std::int64_t kPoints = 11'000;
  InstanceData data{
      .metric = Metric::euclidean, .opening_costs = NumberArray(kPoints, 0), .dimension = 2};
  for (std::int64_t point = 0; point < 2 * kPoints; ++point)
    data.site_coordinates.push_decimal(point / 2);
  const Instance diagonal(data);
  const std::vector<std::size_t> open{0};
  std::vector<std::size_t> assignment(kPoints);
  for (const std::size_t threads : {0U, 1U}) {
    assignment.back() = 0;
    CHECK(solution_cost(diagonal, open, assignment, threads).total() ==
          SqrtSum::sqrt(2) * (kPoints * (kPoints - 1) / 2));
    assignment.back() = 1;
    CHECK_THROWS_AS(solution_cost(diagonal, open, assignment, threads), std::invalid_argument);
  }
}

TEST_CASE("a forbidden pair can leave a client unserved") {
  InstanceData data{.opening_costs = {1, 1}, .matrix = {1, 2, 3}};
  data.matrix.push_missing();
  CHECK_FALSE(Instance(data).unservable_client());
  data.site_rules = {SiteRule::closed, SiteRule::free};
  CHECK(Instance(data).unservable_client() == 1U);
}

TEST_CASE("instances are validated and compared by value") {
  const auto changed = [](auto change) {
    InstanceData data = three_points();
    change(data);
    return Instance(data).difference_from(Instance(three_points()));
  };
  CHECK_FALSE(changed([](InstanceData& d) { d.client_coordinates = d.site_coordinates; }));
  CHECK(changed([](InstanceData& d) { d.weights = {}; }) == "the client weights");
  CHECK(changed([](InstanceData& d) { d.opening_costs = {1, 2, 4}; }) == "the opening costs");
  CHECK(changed([](InstanceData& d) { d.metric = Metric::tsplib_att; }) == "the metric");
  CHECK(changed([](InstanceData& d) { d.client_coordinates = {0, 0, 1, 1, 3, 5}; }));
  CHECK_THROWS_AS(changed([](InstanceData& d) { d.weights = {1, -1, 1}; }), InputError);
  CHECK_THROWS_AS(changed([](InstanceData& d) { d.opening_costs = {1}; }), InputError);
  CHECK_THROWS_AS(changed([](InstanceData& d) { d.dimension = 0; }), InputError);
}

}  // namespace eufl
