#include "solver/rounding/clustering/rerouting.hpp"

#include <algorithm>

namespace eufl::rounding {
namespace {

// Whether `value` is below sin(angle) * factor. The sine of a non-zero rational is transcendental,
// so unless a factor is zero the two sides differ, and some precision shows it.
bool is_below_sine_times(const SqrtSum& value, const Rational& angle, const SqrtSum& factor) {
  if (angle.is_zero() || factor.is_zero()) return value.sign() < 0;
  for (Precision precision = 128;; precision *= 2) {
    const Interval difference =
        value.enclose(precision) - sin(Interval(angle, precision)) * factor.enclose(precision);
    if (difference.is_nonzero()) return difference.is_negative();
  }
}

}  // namespace

Rerouting::Rerouting(const Frame& frame, const paper::Parameters& parameters)
    : frame_(frame), parameters_(parameters) {
  for (std::size_t client = 0; client < frame.table().client_count(); ++client) {
    weighted_targets_.push_back(target(client, parameters.eps1) * frame.table().weight(client));
  }
}

SqrtSum Rerouting::distance_to_fallback(std::size_t from, std::size_t centre,
                                        std::size_t client) const {
  const std::vector<Connection>& own = frame_.client(client).connections;
  SqrtSum total;
  SqrtSum largest;
  Rational mass;
  for (const Connection& facility : frame_.client(centre).close_facilities) {
    const SqrtSum& distance = frame_.table().distance(facility.site, from);
    if (distance > largest) largest = distance;
    const auto shared = std::ranges::find(own, facility.site, &Connection::site);
    const Rational outside = facility.close - (shared == own.end() ? 0 : shared->support);
    if (outside.sign() <= 0) continue;
    total += distance * outside;
    mass += outside;
  }
  return mass.is_zero() ? largest : total / mass;
}

SqrtSum Rerouting::cost(std::size_t centre, std::size_t client) const {
  return distance_to_fallback(client, centre, client);
}

SqrtSum Rerouting::length(std::size_t centre, std::size_t client) const {
  return distance_to_fallback(centre, centre, client);
}

SqrtSum Rerouting::target(std::size_t client, const Rational& epsilon) const {
  frame_.table().budget().enforce();
  const ClientProfile& profile = frame_.client(client);
  return profile.close_average * (1 - epsilon) + profile.close_maximum * (3 - frame_.gamma()) +
         profile.distant_average * (frame_.gamma() - 1);
}

std::optional<SqrtSum> Rerouting::margin(std::size_t centre, std::size_t client) const {
  const CostTable& table = frame_.table();
  table.budget().enforce();
  const bool is_neighbour = frame_.are_neighbours(centre, client);
  const auto is_too_far = [&](const Connection& facility) {
    return table.least_cost(facility.site, client) > weighted_targets_[client].upper_double();
  };
  if (!is_neighbour && std::ranges::all_of(frame_.client(centre).close_facilities, is_too_far)) {
    return std::nullopt;
  }
  SqrtSum left = weighted_targets_[client] - cost(centre, client) * table.weight(client);
  if (!is_neighbour && left.sign() < 0) return std::nullopt;
  return left;
}

// C_j >= theta (C_j + M_j), with the denominator of theta multiplied out.
bool Rerouting::is_normal(std::size_t client) const {
  const ClientProfile& profile = frame_.client(client);
  const Rational numerator = parameters_.K6 + 1 - frame_.gamma();
  return numerator.sign() <= 0 ||
         profile.close_average * (numerator + parameters_.K6 + 1) >= profile.radius * numerator;
}

// The arm is small if v^2 < d^2 + r^2 - 2 d r sin(alpha), where r = 0.998 z.
bool Rerouting::has_big_remote_arm(std::size_t centre, std::size_t client) const {
  const Instance& instance = frame_.table().instance();
  const ClientProfile& profile = frame_.client(client);
  const SqrtSum dual = profile.connection_cost + profile.facility_cost;
  const SqrtSum apart =
      SqrtSum::sqrt(squared_distance(instance.client_point(centre), instance.client_point(client)));
  const SqrtSum arm = length(centre, client) * paper::constants().arm_radius;
  return !is_below_sine_times(dual * dual - apart * apart - arm * arm, parameters_.alpha,
                              apart * arm * -2);
}

std::size_t Rerouting::recruit(Cluster& cluster, std::vector<std::size_t>& clients) const {
  return std::erase_if(clients, [&](std::size_t client) {
    const bool joins = margin(cluster.centre, client).has_value();
    if (joins) cluster.members.push_back(client);
    return joins;
  });
}

void Rerouting::account(Cluster& cluster) const {
  std::vector<SqrtSum> savings;
  std::vector<SqrtSum> spendings;
  for (const std::size_t member : cluster.members) {
    const SqrtSum left = margin(cluster.centre, member).value_or(0);
    if (left.sign() >= 0) {
      savings.push_back(left);
    } else {
      spendings.push_back(-left);
      cluster.spenders.push_back(member);
    }
  }
  cluster.saving = SqrtSum::sum(std::move(savings));
  cluster.spending = SqrtSum::sum(std::move(spendings));
  cluster.normal = is_normal(cluster.centre);
}

}  // namespace eufl::rounding
