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
  StopCondition stop;       // Time limit and Ctrl-C. A feasible instance always gets a solution.
  Rational gap = 0;         // Stop once objective - lower_bound <= gap * objective.
  std::size_t threads = 1;  // 0 means one per core.
  bool record_proof = false;
  // Neighbour lists stop growing at this many site-client pairs in all (about 40 bytes each).
  std::size_t pair_limit = 100'000'000;
  // Called on the caller's thread, up to some hundred times a second.
  std::function<void(const Progress&)> on_progress;
};

enum class Status { optimal, feasible, infeasible };

// Why the search ended. `finished` goes with `optimal` and `infeasible`, the others with
// `feasible`.
enum class Ending { finished, gap_reached, time_limit, interrupted, pair_limit };

// Sites and clients are numbered from 0.
struct Result {
  Status status = Status::infeasible;
  Ending ending = Ending::finished;
  std::vector<std::size_t> open;        // Increasing. Each is forced open or serves a client.
  std::vector<std::size_t> assignment;  // Per client, a cheapest open site.
  SqrtSum objective;
  SqrtSum lower_bound;                // Rigorous. Equal to `objective` exactly when optimal.
  std::size_t unservable_client = 0;  // When infeasible: the first client that no site may serve.
  std::uint64_t nodes = 0;
  std::optional<certificate::Proof> proof;  // If asked for. It proves at least `lower_bound`.
};

Result solve(const Instance& instance, const Options& options = {});

}  // namespace eufl::search
