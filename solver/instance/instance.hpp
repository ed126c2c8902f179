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
};

class Instance {
 public:
  // Needs a site and a client, sizes that fit together, and no negative cost, weight or distance.
  // Throws InputError otherwise; readers check first, so that they can name the line.
  explicit Instance(InstanceData data);

  std::size_t site_count() const { return data_.opening_costs.size(); }
  std::size_t client_count() const { return data_.weights.size(); }
  Metric metric() const { return data_.metric; }
  bool has_points() const { return metric() != Metric::matrix; }
  std::size_t dimension() const { return data_.dimension; }
  bool clients_are_sites() const { return has_points() && data_.client_coordinates.empty(); }
  bool has_unit_weights() const { return unit_weights_; }

  // Here `weights` and `site_rules` are never empty.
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
  // False for a forbidden pair. Site rules play no part.
  bool allows(std::size_t site, std::size_t client) const {
    return has_points() || !data_.matrix.is_missing(client * site_count() + site);
  }
  // These two need an allowed pair. They compute afresh, in microseconds; cache what you reuse.
  SqrtSum distance(std::size_t site, std::size_t client) const;
  SqrtSum cost(std::size_t site, std::size_t client) const;  // weight times distance

  // The first client that no site may serve. The instance is feasible exactly if there is none.
  std::optional<std::size_t> unservable_client() const;

  // What differs from `other`, in a few words, or nothing if they pose the same problem.
  // Names do not count.
  std::optional<std::string> difference_from(const Instance& other) const;

 private:
  InstanceData data_;
  bool unit_weights_ = true;
};

struct SolutionCost {
  Rational opening;
  SqrtSum connection;
  SqrtSum total() const { return connection + opening; }
};

// `open` lists distinct sites; `assignment` gives each client's site. Throws std::invalid_argument
// unless they form a feasible solution that keeps the site rules.
SolutionCost solution_cost(const Instance& instance, std::span<const std::size_t> open,
                           std::span<const std::size_t> assignment);

}  // namespace eufl
