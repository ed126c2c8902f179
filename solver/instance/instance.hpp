// An instance of uncapacitated facility location, exactly as given: open some sites, and pay their
// opening costs plus, for each client, its weight times the distance to the site that serves it.
// Every client must be served, even one of weight 0. Sites and clients are numbered from 0.
// An Instance is immutable, and threads may share it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "interval/sqrt_sum.hpp"
#include "solver/instance/metric.hpp"
#include "solver/instance/number_array.hpp"

namespace eufl {

enum class SiteRule : std::uint8_t { free, open, closed };

// How many sites a solution opens, those forced open included.
struct OpenLimit {
  std::size_t count = 0;
  bool exact = false;  // exactly `count`, even if some then serve nobody; otherwise at most

  bool admits(std::size_t open) const { return exact ? open == count : open <= count; }
  bool operator==(const OpenLimit&) const = default;
};

// What a reader or a test fills in.
struct InstanceData {
  Metric metric = Metric::matrix;
  NumberArray opening_costs;  // one a site
  NumberArray weights;        // one a client; empty means all 1

  // For Metric::matrix: entry [client * sites + site]. A missing entry is a forbidden pair.
  NumberArray matrix;

  // For the other metrics: entry [point * dimension + axis].
  std::size_t dimension = 0;
  NumberArray site_coordinates;
  NumberArray client_coordinates;  // empty means that the clients are the sites

  std::vector<SiteRule> site_rules;       // empty means all free
  std::vector<std::string> site_names;    // may be empty
  std::vector<std::string> client_names;  // may be empty

  std::optional<OpenLimit> open_limit;
  std::optional<Rational> max_distance;  // a pair that is farther apart, unweighted, is forbidden
  Rational distance_cost = 1;            // of one unit of weight over one unit of distance
};

class Instance {
 public:
  // Needs a site and a client, sizes that fit together, and no negative cost, weight or distance.
  // Throws InputError otherwise; readers check first, so that they can name the line.
  //
  // Two things are simplified here, so that no other code can overlook them. The distance cost is
  // multiplied into the weights. And tsplib_geo_nodes becomes tsplib_geo, unless the clients are
  // the sites and two of them have equal coordinates.
  explicit Instance(InstanceData data);

  std::size_t site_count() const { return data_.opening_costs.size(); }
  std::size_t client_count() const { return data_.weights.size(); }
  Metric metric() const { return data_.metric; }
  bool has_points() const { return metric() != Metric::matrix; }
  std::size_t dimension() const { return data_.dimension; }
  bool clients_are_sites() const { return has_points() && data_.client_coordinates.empty(); }
  bool has_unit_weights() const { return unit_weights_; }

  const std::optional<OpenLimit>& open_limit() const { return data_.open_limit; }
  const std::optional<Rational>& max_distance() const { return data_.max_distance; }
  // As given, for display. Every other weight here already includes the distance cost.
  const Rational& distance_cost() const { return distance_cost_; }
  const NumberArray& given_weights() const {
    return given_weights_.empty() ? data_.weights : given_weights_;
  }
  // A number of which every distance between points is a whole multiple; 0 if none is known.
  const Rational& distance_step() const { return distance_step_; }

  // Here `weights` and `site_rules` are never empty, and `distance_cost` is 1.
  const InstanceData& data() const { return data_; }
  const NumberArray& site_coordinates() const { return data_.site_coordinates; }
  const NumberArray& client_coordinates() const {
    return clients_are_sites() ? data_.site_coordinates : data_.client_coordinates;
  }
  std::vector<Rational> site_point(std::size_t site) const;
  std::vector<Rational> client_point(std::size_t client) const;

  Rational opening_cost(std::size_t site) const { return data_.opening_costs.exact(site); }
  Rational weight(std::size_t client) const { return data_.weights.exact(client); }
  SiteRule rule(std::size_t site) const { return data_.site_rules[site]; }
  // False for a forbidden pair: a gap in the matrix, or one beyond the maximum distance. Site rules
  // play no part. For points with a maximum distance, CostBounds::allows is far quicker.
  bool allows(std::size_t site, std::size_t client) const {
    return has_distance(site, client) && (!max_distance() || is_within_reach(site, client));
  }
  bool has_distance(std::size_t site, std::size_t client) const {
    return has_points() || !data_.matrix.is_missing(client * site_count() + site);
  }
  // These two need has_distance. They compute afresh, in microseconds; cache what you reuse.
  SqrtSum distance(std::size_t site, std::size_t client) const;
  SqrtSum cost(std::size_t site, std::size_t client) const;  // weight times distance

  // The first client that no site may serve. Without an open limit, the instance is feasible
  // exactly if there is none. With a maximum distance this may try every pair.
  std::optional<std::size_t> unservable_client() const;

  // What differs from `other`, in a few words, or nothing if they pose the same problem.
  // Names do not count.
  std::optional<std::string> difference_from(const Instance& other) const;

 private:
  bool is_within_reach(std::size_t site, std::size_t client) const;
  void absorb_distance_cost();

  InstanceData data_;
  Rational distance_cost_ = 1;
  NumberArray given_weights_;  // empty if the distance cost is 1
  Rational distance_step_;
  bool unit_weights_ = true;
};

// Its open limit, maximum distance and distance cost, such as it has: "exactly 3 sites open".
std::vector<std::string> terms_in_words(const Instance& instance);

}  // namespace eufl
