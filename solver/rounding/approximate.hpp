// The way in to the approximation algorithms: the two of Lee and Shin's "Facility Location on
// High-dimensional Euclidean Spaces", the three that they build on, and the sharp one of
// docs/proof.md. Every decision is exact.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interval/sqrt_sum.hpp"
#include "parameters/parameters.hpp"
#include "solver/instance/instance.hpp"
#include "solver/instance/solution_cost.hpp"
#include "solver/rounding/explanation.hpp"
#include "support/stop_condition.hpp"

namespace eufl::rounding {

enum class Algorithm { bifactor, unifactor, byrka_aardal, li, jms, sharp };

std::vector<std::string> algorithm_names();  // As --algorithm takes them.
std::string_view algorithm_name(Algorithm algorithm);
std::optional<Algorithm> algorithm_named(std::string_view name);

std::string default_parameters(Algorithm algorithm);  // The name of a shipped set.

struct Options {
  Algorithm algorithm = Algorithm::bifactor;
  std::optional<Rational> gamma;  // Only for bifactor and byrka_aardal; 1.6774 if absent.
  std::uint64_t seed = 1;
  bool derandomize = false;
  bool explain = false;  // Adds the parts of the explanation that cost extra time.
  // choose_parameters() sets these two.
  paper::Parameters parameters = paper::load_parameters(std::string(paper::kDefaultParameters));
  // Whether `parameters` meet the required claims. If not, no guarantee includes their epsilons.
  bool parameters_certified = true;
  StopCondition stop;
  // In bytes, for the whole process. 0 means three quarters of what the system allows.
  std::size_t memory_limit = 0;
};

// Whether a set meets its required claims: ledger::certifies, which the solver does not link.
using Certifier = std::function<bool(const paper::Parameters&, const StopCondition&)>;

// Loads a shipped set or a file, or else the default set of `options.algorithm`. Throws InputError
// if that algorithm cannot take it.
void choose_parameters(Options& options, const std::optional<std::string>& name_or_path,
                       const Certifier& certifies);

// Throws InputError on options, or on a kind of problem, that the algorithm cannot honour.
void require_supported(const Instance& instance, const Options& options);

// The optimum of the linear relaxation, whose value is a lower bound on every solution.
struct Relaxation {
  Rational facility_cost;   // F*, with the sites that are forced open.
  SqrtSum connection_cost;  // C*
  bool integral = false;
  SqrtSum value() const { return connection_cost + facility_cost; }
};

// The optimum once every price is multiplied by `price_scale`, with its costs at the true prices.
// Their sum is no lower bound.
struct ScaledRelaxation {
  Rational price_scale;
  Relaxation optimum;
};

// A bound on the cost, or on its expectation over all of the algorithm's draws.
struct Guarantee {
  Rational facility_factor;  // Both are rounded up, far below the paper's epsilons.
  Rational connection_factor;
  SqrtSum bound;       // facility_factor * F* + connection_factor * C*, of the LP that was rounded.
  std::string source;  // The theorem that gives it.
  bool in_expectation = false;
  bool averages_over_gamma = false;  // Then one gamma's expected cost may exceed it.
};

enum class Branch { jms, rounding };

// Only a derandomised mix can end early with a result: the best of its candidates so far.
enum class Ending { finished, stopped, out_of_memory };

struct Result {
  Algorithm algorithm = Algorithm::bifactor;
  std::optional<std::uint64_t> seed;  // Absent if the run used no randomness.
  std::vector<std::size_t> open;      // Ascending.
  std::vector<std::size_t> assignment;
  SolutionCost cost;
  Ending ending = Ending::finished;

  Relaxation lp;
  std::optional<ScaledRelaxation> scaled_lp;  // If present, this is what was rounded.
  Branch branch = Branch::rounding;
  std::optional<Rational> gamma;  // What the rounding branch scaled by.
  // Given the branch and gamma, or else over `explanation.roundings`. Absent if greedy augmentation
  // followed a random rounding.
  std::optional<SqrtSum> expected_cost;
  std::optional<Guarantee> guarantee;

  std::vector<std::string> notes;       // Why a guarantee is missing or weaker.
  std::vector<std::string> violations;  // Theorems that apply and failed: our bug or a proof's.
  Explanation explanation;

  bool is_optimal() const { return cost.total() == lp.value(); }
};

// The instance must be feasible. Returns nothing if `options.stop` fires before there is a
// solution, and throws std::bad_alloc if memory runs out by then. Throws InputError as
// require_supported() does, and on a forbidden pair.
std::optional<Result> approximate(const Instance& instance, const Options& options);

}  // namespace eufl::rounding
