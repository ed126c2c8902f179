// The exact solver: branch and bound on Lagrangian bounds, for every kind of instance. Floating
// point proposes multipliers and solutions; scaled integers and sums of square roots conclude.
// Unless it is stopped from outside, its result and proof do not depend on the number of threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "interval/rational.hpp"
#include "interval/sqrt_sum.hpp"
#include "solver/certificate/proof.hpp"
#include "solver/instance/instance.hpp"
#include "support/stop_condition.hpp"

namespace eufl::search {

// For display only: the numbers are approximate.
struct Progress {
  double lower_bound = 0;
  double incumbent = 0;
  double gap = 0;  // (incumbent - lower_bound) / incumbent
  std::uint64_t nodes = 0;
};

struct Options {
  StopCondition stop;       // Time limit and Ctrl-C. The first solution is always finished.
  Rational gap = 0;         // Stop once objective - lower_bound <= gap * objective.
  std::size_t threads = 1;  // 0 means one per core.
  bool record_proof = false;
  bool merge_equal_points = true;
  // In bytes, for the whole process. 0 means three quarters of what the system allows.
  std::size_t memory_limit = 0;
  // Called on the caller's thread, up to some hundred times a second.
  std::function<void(const Progress&)> on_progress;
};

// `unknown`: it was stopped before it knew whether so few sites can serve every client.
enum class Status { optimal, feasible, infeasible, unknown };

// Why an instance is infeasible.
enum class Obstacle {
  unservable_client,
  too_few_sites,    // fewer may open than must
  too_many_forced,  // more are forced open than may
  cover_too_large,  // it takes more sites than may open to serve every client
};

// Why the search ended. `finished` goes with `optimal` and `infeasible`, the others with
// `feasible` and `unknown`.
enum class Ending { finished, gap_reached, time_limit, interrupted, memory_limit };

// Sites and clients are numbered from 0.
struct Result {
  Status status = Status::infeasible;
  Ending ending = Ending::finished;
  // Increasing. Each is forced open, serves a client, or makes up the required number.
  std::vector<std::size_t> open;
  std::vector<std::size_t> assignment;  // Per client, a cheapest open site.
  SqrtSum objective;
  SqrtSum lower_bound;  // Rigorous. Equal to `objective` exactly when optimal.
  Obstacle obstacle = Obstacle::unservable_client;
  std::size_t unservable_client = 0;  // The first client that no site may serve.
  std::size_t sites_needed = 0;       // At least, if the cover is too large.
  std::uint64_t nodes = 0;
  std::optional<certificate::Proof> proof;  // If asked for. It proves at least `lower_bound`.
};

Result solve(const Instance& instance, const Options& options = {});

}  // namespace eufl::search
