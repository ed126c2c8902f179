// The outcome of solving an instance, whichever algorithm ran. This folder parses no command line
// and prints nothing, so the program and the library share it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/read_instance.hpp"
#include "solver/rounding/approximate.hpp"
#include "solver/search/solve.hpp"

namespace eufl::cli {

// Sites and clients are numbered from 0.
struct Answer {
  std::string file;  // the name of the input, for display
  const Instance& instance;
  readers::Reading reading;  // its warnings include those about the solution
  std::string algorithm;
  std::size_t threads = 1;  // for writing long outputs; 0 means one per core

  search::Status status = search::Status::unknown;
  search::Ending ending = search::Ending::finished;
  std::vector<std::size_t> open;
  std::vector<std::size_t> assignment;
  SqrtSum objective;
  SqrtSum lower_bound;
  std::optional<std::uint64_t> nodes;
  std::optional<certificate::Proof> proof;
  std::optional<rounding::Result> rounded;
  std::vector<std::string> warnings;  // those that came up after the reading

  // If it is infeasible.
  search::Obstacle obstacle = search::Obstacle::unservable_client;
  std::size_t unservable_client = 0;
  std::size_t sites_needed = 0;  // at least, to serve every client

  bool has_solution() const { return is_optimal() || status == search::Status::feasible; }
  bool is_optimal() const { return status == search::Status::optimal; }
  Rational opening_cost() const;
  SqrtSum connection_cost() const { return objective - opening_cost(); }
  Rational gap() const;  // (objective - lower bound) / objective, rounded up
  std::vector<std::size_t> clients_served() const;  // by site

  std::string site_name(std::size_t site) const;  // empty if it has none
  std::string client_name(std::size_t client) const;
  bool has_weights() const;  // other than 1, as given
  bool has_site_names() const { return !instance.data().site_names.empty(); }
  const std::vector<std::string>& client_names() const;
};

}  // namespace eufl::cli
