// The quick ways to numbers, images and distances, against the plain ones.
#include <cmath>
#include <random>

#include "solver/instance/cost_bounds.hpp"
#include "solver/instance/images.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl {
namespace {

// Short and long decimals, doubles and fractions, from -1000 to 1000 and not zero.
NumberArray mixed_numbers(std::uint64_t seed, std::size_t count, bool with_fractions) {
  std::mt19937_64 random(seed);
  NumberArray numbers;
  while (numbers.size() < count) {
    const std::int64_t digits = static_cast<std::int64_t>(random()) >> random() % 60 | 1;
    const auto places =
        static_cast<int>(std::to_string(std::abs(digits)).size() + random() % 9) - 3;
    const std::uint64_t kind = random() % (with_fractions ? 4 : 3);
    if (kind < 2) numbers.push_decimal(digits, static_cast<std::int16_t>(-places));
    if (kind == 2) numbers.push_double(static_cast<double>(digits) / std::pow(10, places));
    if (kind == 3) numbers.push_back(Rational(digits % 2000, 3));
  }
  return numbers;
}

Rational sum_of_doubles(double a, double b) {
  return Rational::from_double(a) + Rational::from_double(b);
}

}  // namespace

TEST_CASE("a number's residual, spelling and hash fit its value") {
  NumberArray numbers = mixed_numbers(1, 3000, true);
  for (const char* text :
       {"100", "1e2", "18446744073709551615e5", "18446744073709551615e-22", "0"}) {
    numbers.push_text(text);
  }
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const Rational value = numbers.exact(index);
    CHECK(abs(sum_of_doubles(numbers.approximate(index), numbers.residual(index)) - value) <=
          abs(value) * power_of_two(-102));
    const NumberArray again{value};
    CHECK(again.equals(0, numbers, index));
    CHECK(again.hash(0) == numbers.hash(index));
    if (index > 0)
      CHECK(again.equals(0, numbers, index - 1) == (value == numbers.exact(index - 1)));
    const std::string text = numbers.spelling(index);
    if (!testing::contains(text, "p")) CHECK(parse_rational(text).value == value);
  }
}

TEST_CASE("distances in whole numbers are those in rationals") {
  for (const Metric metric :
       {Metric::euclidean, Metric::manhattan, Metric::squared, Metric::cosine}) {
    for (std::size_t dimension = 1; dimension < 6; ++dimension) {
      const Instance instance(
          {.metric = metric,
           .opening_costs = NumberArray(12, 1),
           .dimension = dimension,
           .site_coordinates = mixed_numbers(dimension, 12 * dimension, dimension == 2)});
      const CostBounds bounds(instance);
      for (std::size_t pair = 0; pair < 144; ++pair) {
        const SqrtSum plain = point_distance(metric, instance.site_point(pair / 12),
                                             instance.client_point(pair % 12));
        CHECK(instance.distance(pair / 12, pair % 12) == plain);
        const Magnitude quick = bounds.estimate(pair / 12, pair % 12);
        CHECK((plain >= Rational::from_double(quick.lower) &&
               plain <= Rational::from_double(quick.upper)));
      }
    }
  }
}

TEST_CASE("a distance that is whole, or barely more, is rounded up rightly") {
  for (const Rational& far :
       {Rational(4), Rational(4'000'000), power_of_ten(15), 4 + power_of_ten(-30)}) {
    const Instance instance(
        {.metric = Metric::tsplib_ceiling,
         .opening_costs = {1, 1, 1, 1},
         .dimension = 2,
         .site_coordinates = {0, 0, 0, far, 1, far, far * Rational(3, 4), far}});
    for (std::size_t site = 1; site < 4; ++site) {
      CHECK(CostBounds(instance).exact_distance(site, 0) == instance.distance(site, 0));
    }
  }
}

TEST_CASE("a direction is as close as it claims") {
  for (std::size_t dimension = 1; dimension < 200; dimension += 1 + dimension / 8) {
    NumberArray vector = mixed_numbers(dimension, dimension, true);
    if (dimension == 3) vector = {power_of_ten(400), 3 * power_of_ten(399), 1};
    std::vector<double> image(dimension);
    std::vector<double> residual(dimension);
    find_direction(vector, 0, image, residual);
    Rational square = 0;
    for (std::size_t axis = 0; axis < dimension; ++axis) square += pow(vector.exact(axis), 2);
    const Rational factor = rational_bound(SqrtSum::sqrt(1 / square), Rounding::down, 60);
    Rational squared_error = 0;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      squared_error +=
          pow(sum_of_doubles(image[axis], residual[axis]) - vector.exact(axis) * factor, 2);
    }
    CHECK(squared_error < pow(Rational(dimension + 16), 4) * power_of_two(-206));
  }
}

TEST_CASE("a place on the globe is as close as it claims") {
  NumberArray degrees = mixed_numbers(2, 2000, true);
  for (int angle = -765; angle <= 765; angle += 15) degrees.push_decimal(angle);
  constexpr Precision kBits = 100;
  for (std::size_t first = 0; first + 1 < degrees.size(); ++first) {
    const auto radians = [&](std::size_t index) {
      return Interval(degrees.exact(index), kBits) *
             radians_per_degree(Metric::great_circle, kBits);
    };
    const Interval north = radians(first);
    const Interval east = radians(first + 1);
    const std::array truth{cos(north) * cos(east), cos(north) * sin(east), sin(north)};
    const GlobeImage image = globe_image(Metric::great_circle, degrees, first);
    Interval squared_error(0, kBits);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      squared_error +=
          square(truth[axis] - Interval::from_doubles(image.place[axis], image.place[axis], kBits));
    }
    CHECK(sqrt(squared_error).upper_double() <= image.error);
  }
}

TEST_CASE("cost bounds know which pairs the maximum distance allows") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    INFO(seed);
    const Instance instance = testing::constrained_instance(seed, 6);
    const CostBounds bounds(instance, Rational(7, 3));
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      for (std::size_t client = 0; client < instance.client_count(); ++client) {
        const Magnitude cost = bounds.of(site, client);
        REQUIRE(instance.allows(site, client) == std::isfinite(cost.lower));
        if (!instance.allows(site, client)) continue;
        const SqrtSum exact = instance.cost(site, client) * bounds.scale();
        CHECK(exact >= Rational::from_double(cost.lower));
        CHECK((std::isinf(cost.upper) || exact <= Rational::from_double(cost.upper)));
        if (!instance.has_points()) continue;
        const double separation =
            bounds.separation(bounds.site_image(site), bounds.client_image(client)).lower;
        CHECK(separation <= bounds.farthest_separation(client));
        CHECK(bounds.lower_beyond(client, separation) <= cost.upper);
      }
    }
  }
}

}  // namespace eufl
