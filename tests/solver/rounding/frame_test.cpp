// The frame and the definitions of Section 3, against their text applied to explicit copies.
#include <algorithm>
#include <functional>

#include "tests/harness/harness.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using testing::Copy;
using testing::Stages;

struct Reach {
  Rational mass;
  SqrtSum total;
  SqrtSum largest;
  SqrtSum average() const { return total / mass; }
};

Reach reach_of(const Stages& stages, std::size_t from,
               const std::function<bool(const Copy&)>& counts) {
  Reach reach;
  for (const Copy& copy : testing::copies_of(stages.frame)) {
    if (!counts(copy)) continue;
    const SqrtSum distance = stages.instance.distance(copy.site, from);
    reach.mass += copy.mass;
    reach.total += distance * copy.mass;
    reach.largest = std::max(reach.largest, distance);
  }
  return reach;
}

void check_profile(const Stages& stages, std::size_t client) {
  const Frame& frame = stages.frame;
  const ClientProfile& profile = frame.client(client);
  const Reach close =
      reach_of(stages, client, [&](const Copy& copy) { return is_close(frame, client, copy); });
  const Reach distant = reach_of(stages, client, [&](const Copy& copy) {
    return is_close_or_distant(frame, client, copy) && !is_close(frame, client, copy);
  });
  REQUIRE(close.mass == 1);
  REQUIRE(distant.mass == frame.gamma() - 1);
  CHECK(profile.close_average == close.average());
  CHECK(profile.close_maximum == close.largest);
  CHECK(profile.distant_average == distant.average());
  CHECK(profile.close_maximum <= profile.distant_average);
  CHECK(distant.largest <= profile.connection_cost + profile.facility_cost);
  if (!stages.rerouting.is_normal(client)) {  // Lemma 3.1
    CHECK(profile.connection_cost <= profile.facility_cost * stages.parameters.K6);
  }
}

// Returns whether the centre has no close facility to fall back on.
bool check_rerouting(const Stages& stages, std::size_t centre, std::size_t client) {
  const Frame& frame = stages.frame;
  const auto of_centre = [&](const Copy& copy) { return is_close(frame, centre, copy); };
  const auto fallback = [&](const Copy& copy) {
    return of_centre(copy) && !is_close_or_distant(frame, client, copy);
  };
  const auto shared = [&](const Copy& copy) {
    return of_centre(copy) && is_close(frame, client, copy);
  };
  const Reach reach = reach_of(stages, client, fallback);
  const bool is_empty = reach.mass.is_zero();
  const SqrtSum cost = is_empty ? reach_of(stages, client, of_centre).largest : reach.average();
  CHECK(stages.rerouting.cost(centre, client) == cost);
  CHECK(stages.rerouting.length(centre, client) ==
        (is_empty ? frame.client(centre).close_maximum
                  : reach_of(stages, centre, fallback).average()));

  const bool is_neighbour = !reach_of(stages, client, shared).mass.is_zero();
  CHECK(frame.are_neighbours(centre, client) == is_neighbour);
  const SqrtSum left = stages.rerouting.target(client, stages.parameters.eps1) - cost;
  const std::optional<SqrtSum> margin = stages.rerouting.margin(centre, client);
  CHECK(margin.has_value() == (is_neighbour || left >= 0));
  if (margin) CHECK(*margin == left * stages.table.weight(client));
  return is_empty;
}

TEST_CASE("splitting, profiles and rerouting costs follow their definitions") {
  std::size_t empty_fallbacks = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    const Stages stages(testing::fractional_instance(seed, 5), Rational(16 + seed % 5, 10));
    for (const Copy& copy : testing::copies_of(stages.frame)) CHECK(copy.mass <= 1);
    const std::vector<std::size_t>& clients = stages.table.weighted_clients();
    const CostShare share = stages.frame.share_of(clients);
    CHECK(share.connection == stages.optimum.connection_cost);
    CHECK(share.facility == stages.optimum.facility_cost);
    for (const std::size_t client : clients) {
      check_profile(stages, client);
      if (check_rerouting(stages, clients[seed % clients.size()], client)) ++empty_fallbacks;
    }
  }
  CHECK(empty_fallbacks > 30);
}

TEST_CASE("distances in machine integers equal the instance's own, or are not offered") {
  const auto instance_with = [](const Rational& far) {
    return Instance({.metric = Metric::euclidean,
                     .opening_costs = {1},
                     .dimension = 2,
                     .site_coordinates = {far, Rational(-1, 10)},
                     .client_coordinates = {-far, Rational(1, 8)}});
  };
  for (const int digits : {0, 12, 15, 18, 30}) {
    const Instance instance = instance_with(power_of_ten(digits));
    const std::optional<IntegerPoints> points = IntegerPoints::of(instance);
    CHECK(points.has_value() == (digits < 15));
    if (points) CHECK(points->distance(0, 0) == instance.distance(0, 0));
  }
}

// One site at the origin serves the centre at 1 and a client at -1, so d = 2 and z = 1. The arm
// is big once v^2 reaches 4 + 0.998^2 - 4 * 0.998 sin(alpha), that is from v = 2.234727...
TEST_CASE("a remote arm is big from the stated length on") {
  const Instance instance({.metric = Metric::euclidean,
                           .opening_costs = {3},
                           .dimension = 1,
                           .site_coordinates = {0},
                           .client_coordinates = {1, -1}});
  Stages stages(instance, Rational(17, 10));
  const auto is_big_at = [&](const Rational& dual) {
    stages.optimum.duals = {5 - dual, dual};
    const Frame frame(stages.table, stages.optimum, stages.frame.gamma());
    return Rerouting(frame, stages.parameters).has_big_remote_arm(0, 1);
  };
  CHECK(is_big_at(Rational(223473, 100000)));
  CHECK_FALSE(is_big_at(Rational(223472, 100000)));
}

}  // namespace
}  // namespace eufl::rounding
