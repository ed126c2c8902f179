#include "solver/instance/instance.hpp"

#include <algorithm>
#include <utility>

#include "solver/instance/cost_bounds.hpp"
#include "solver/instance/whole_distance.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"

namespace eufl {
namespace {

void require_of_instance(bool holds, const char* cause) {
  if (!holds) throw InputError(std::string("invalid instance: ") + cause);
}

bool has_missing_entry(const NumberArray& numbers) {
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (numbers.is_missing(index)) return true;
  }
  return false;
}

bool has_negative_entry(const NumberArray& numbers) {
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (numbers.sign(index) < 0) return true;
  }
  return false;
}

std::size_t clients_of_matrix(const InstanceData& data) {
  const std::size_t sites = data.opening_costs.size();
  require_of_instance(
      data.dimension == 0 && data.site_coordinates.empty() && data.client_coordinates.empty(),
      "a matrix has no coordinates");
  require_of_instance(data.matrix.size() % sites == 0, "the matrix is not rectangular");
  require_of_instance(!has_negative_entry(data.matrix), "a distance is negative");
  return data.matrix.size() / sites;
}

bool has_zero_point(const NumberArray& coordinates, std::size_t dimension) {
  for (std::size_t first = 0; first < coordinates.size(); first += dimension) {
    std::size_t axis = 0;
    while (axis < dimension && coordinates.sign(first + axis) == 0) ++axis;
    if (axis == dimension) return true;
  }
  return false;
}

std::size_t clients_of_points(const InstanceData& data) {
  require_of_instance(data.matrix.empty(), "points come without a matrix");
  require_of_instance(data.metric != Metric::cosine || data.dimension >> 24U == 0,
                      "the dimension is too high for the cosine");
  require_of_instance(lies_on_globe(data.metric) ? data.dimension == 2 : data.dimension > 0,
                      "the dimension does not suit the metric");
  for (const NumberArray* points : {&data.site_coordinates, &data.client_coordinates}) {
    require_of_instance(points->size() % data.dimension == 0 && !has_missing_entry(*points),
                        "a point lacks a coordinate");
    require_of_instance(data.metric != Metric::cosine || !has_zero_point(*points, data.dimension),
                        "a zero vector has no cosine distance");
  }
  const std::size_t sites = data.site_coordinates.size() / data.dimension;
  require_of_instance(sites == data.opening_costs.size(), "each site needs one opening cost");
  return data.client_coordinates.empty() ? sites : data.client_coordinates.size() / data.dimension;
}

std::vector<Rational> exact_point(const NumberArray& coordinates, std::size_t point,
                                  std::size_t dimension) {
  std::vector<Rational> result;
  result.reserve(dimension);
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    result.push_back(coordinates.exact(point * dimension + axis));
  }
  return result;
}

bool has_nodes_at_one_place(const Instance& instance) {
  if (!instance.clients_are_sites()) return false;
  std::vector<std::vector<Rational>> points;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    points.push_back(instance.site_point(site));
  }
  std::sort(points.begin(), points.end());
  return std::adjacent_find(points.begin(), points.end()) != points.end();
}

Rational step_of_distances(const InstanceData& data) {
  const Metric metric = data.metric;
  if (metric == Metric::matrix || metric == Metric::euclidean || metric == Metric::cosine) return 0;
  if (metric == Metric::great_circle) return {1, 1'000'000};
  if (metric != Metric::manhattan && metric != Metric::squared) return 1;
  const auto sites = data.site_coordinates.places();
  const auto clients = data.client_coordinates.places();
  if (!sites || !clients) return 0;
  return power_of_ten(-std::max(*sites, *clients) * (metric == Metric::squared ? 2 : 1));
}

}  // namespace

Instance::Instance(InstanceData data) : data_(std::move(data)) {
  require_of_instance(site_count() > 0, "it has no site");
  const std::size_t clients = has_points() ? clients_of_points(data_) : clients_of_matrix(data_);
  require_of_instance(clients > 0, "it has no client");

  const NumberArray ones(clients, 1);
  if (data_.weights.empty()) data_.weights = ones;
  if (data_.site_rules.empty()) data_.site_rules.assign(site_count(), SiteRule::free);
  require_of_instance(data_.weights.size() == clients, "each client needs one weight");
  require_of_instance(data_.site_rules.size() == site_count(), "each site needs one rule");
  require_of_instance(data_.site_names.empty() || data_.site_names.size() == site_count(),
                      "each site needs one name");
  require_of_instance(data_.client_names.empty() || data_.client_names.size() == clients,
                      "each client needs one name");
  for (const NumberArray* amounts : {&data_.opening_costs, &data_.weights}) {
    require_of_instance(!has_missing_entry(*amounts) && !has_negative_entry(*amounts),
                        "an opening cost or a weight is missing or negative");
  }
  require_of_instance(data_.distance_cost.sign() >= 0, "the distance cost is negative");
  require_of_instance(!max_distance() || max_distance()->sign() >= 0,
                      "the maximum distance is negative");
  require_of_instance(!data_.open_limit || data_.open_limit->count >> 32U == 0,
                      "the number of sites to open is too large");

  unit_weights_ = data_.weights == ones;
  if (data_.distance_cost != 1) {
    absorb_distance_cost();
    unit_weights_ = data_.weights == ones;
  }
  if (metric() == Metric::tsplib_geo_nodes && !has_nodes_at_one_place(*this)) {
    data_.metric = Metric::tsplib_geo;
  }
  distance_step_ = step_of_distances(data_);
}

void Instance::absorb_distance_cost() {
  std::swap(distance_cost_, data_.distance_cost);
  given_weights_ = std::exchange(data_.weights, {});
  if (unit_weights_) data_.weights = NumberArray(given_weights_.size(), distance_cost_);
  while (data_.weights.size() < given_weights_.size()) {
    data_.weights.push_back(given_weights_.exact(data_.weights.size()) * distance_cost_);
  }
}

bool Instance::is_within_reach(std::size_t site, std::size_t client) const {
  return distance(site, client) <= max_distance().value();
}

std::vector<Rational> Instance::site_point(std::size_t site) const {
  return exact_point(site_coordinates(), site, dimension());
}

std::vector<Rational> Instance::client_point(std::size_t client) const {
  return exact_point(client_coordinates(), client, dimension());
}

SqrtSum Instance::distance(std::size_t site, std::size_t client) const {
  if (!has_points()) return data_.matrix.exact(client * site_count() + site);
  if (clients_are_sites() && site == client) return 0;
  if (std::optional<SqrtSum> quick = whole_distance(*this, site, client)) return *std::move(quick);
  return point_distance(metric(), site_point(site), client_point(client));
}

SqrtSum Instance::cost(std::size_t site, std::size_t client) const {
  return unit_weights_ ? distance(site, client) : distance(site, client) * weight(client);
}

std::optional<std::size_t> Instance::unservable_client() const {
  std::vector<std::size_t> usable;
  for (std::size_t site = 0; site < site_count(); ++site) {
    if (rule(site) != SiteRule::closed) usable.push_back(site);
  }
  std::optional<CostBounds> bounds;
  for (std::size_t client = 0; client < client_count(); ++client) {
    if (clients_are_sites() && rule(client) != SiteRule::closed) continue;
    if (max_distance() && !bounds) bounds.emplace(*this);
    const auto serves = [&](std::size_t site) {
      return bounds ? bounds->allows(site, client) : allows(site, client);
    };
    if (std::none_of(usable.begin(), usable.end(), serves)) return client;
  }
  return std::nullopt;
}

std::optional<std::string> Instance::difference_from(const Instance& other) const {
  if (site_count() != other.site_count()) return "the number of sites";
  if (client_count() != other.client_count()) return "the number of clients";
  if (metric() != other.metric()) return "the metric";
  if (data_.opening_costs != other.data_.opening_costs) return "the opening costs";
  if (data_.weights != other.data_.weights) {
    return distance_cost_ == other.distance_cost_ ? "the client weights" : "the distance cost";
  }
  if (open_limit() != other.open_limit()) return "the number of sites to open";
  if (max_distance() != other.max_distance()) return "the maximum distance";
  if (data_.site_rules != other.data_.site_rules) return "the sites forced open or closed";
  if (data_.matrix != other.data_.matrix) return "the cost matrix";
  if (site_coordinates() != other.site_coordinates()) return "the sites' coordinates";
  if (client_coordinates() != other.client_coordinates()) return "the clients' coordinates";
  return std::nullopt;
}

std::vector<std::string> terms_in_words(const Instance& instance) {
  std::vector<std::string> terms;
  if (const std::optional<OpenLimit>& limit = instance.open_limit()) {
    terms.push_back((limit->exact ? "exactly " : "at most ") + counted(limit->count, "site") +
                    " open");
  }
  if (const std::optional<Rational>& farthest = instance.max_distance()) {
    terms.push_back("maximum distance " + to_exact_string(*farthest));
  }
  if (instance.distance_cost() != 1) {
    terms.push_back("distance cost " + to_exact_string(instance.distance_cost()));
  }
  return terms;
}

}  // namespace eufl
