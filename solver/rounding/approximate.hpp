// The way in to the approximation algorithms: the two of Lee and Shin's "Facility Location on
// High-dimensional Euclidean Spaces", and the three that they build on. Every decision is exact.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "interval/sqrt_sum.hpp"
#include "proofs-data/parameters.hpp"
#include "solver/instance/instance.hpp"
#include "solver/rounding/explanation.hpp"
#include "support/stop_condition.hpp"

namespace eufl::rounding {

enum class Algorithm { bifactor, unifactor, byrka_aardal, li, jms };

// "bifactor", "unifactor", "byrka-aardal", "li", "jms".
std::string_view algorithm_name(Algorithm algorithm);
std::optional<Algorithm> algorithm_named(std::string_view name);

struct Options {
  Algorithm algorithm = Algorithm::bifactor;
  std::optional<Rational> gamma;  // Only for bifactor and byrka_aardal; 1.6774 if absent.
  std::uint64_t seed = 1;
  bool derandomize = false;
  bool explain = false;  // Adds the parts of the explanation that cost extra time.
  paper::Parameters parameters = paper::load_parameters(std::string(paper::kDefaultParameters));
  // Whether `parameters` meet the required claims. If not, no guarantee includes their epsilons.
  bool parameters_certified = true;
  StopCondition stop;
};

// The optimum of the linear relaxation, whose value is a lower bound on every solution.
struct Relaxation {
  Rational facility_cost;   // F*, with the sites that are forced open.
  SqrtSum connection_cost;  // C*
  bool integral = false;
  SqrtSum value() const { return connection_cost + facility_cost; }
};

// A bound on the cost, or on its expectation over all of the algorithm's draws.
struct Guarantee {
  Rational facility_factor;  // Both are rounded up, far below the paper's epsilons.
  Rational connection_factor;
  SqrtSum bound;       // facility_factor * F* + connection_factor * C*
  std::string source;  // The theorem that gives it.
  bool in_expectation = false;
};

enum class Branch { jms, rounding };

struct Result {
  Algorithm algorithm = Algorithm::bifactor;
  std::optional<std::uint64_t> seed;  // Absent if the run used no randomness.
  std::vector<std::size_t> open;      // Ascending.
  std::vector<std::size_t> assignment;
  SolutionCost cost;

  Relaxation lp;
  Branch branch = Branch::rounding;
  std::optional<Rational> gamma;  // What the rounding branch scaled by.
  // Given the branch and gamma. Absent if greedy augmentation followed a random rounding.
  std::optional<SqrtSum> expected_cost;
  std::optional<Guarantee> guarantee;

  std::vector<std::string> notes;       // Why a guarantee is missing or weaker.
  std::vector<std::string> violations;  // Theorems that apply and failed: our bug or the paper's.
  Explanation explanation;

  bool is_optimal() const { return cost.total() == lp.value(); }
};

// The instance must be feasible. Returns nothing if `options.stop` fires before the relaxation is
// solved. Throws InputError on options or instances that the algorithm cannot take.
std::optional<Result> approximate(const Instance& instance, const Options& options);

}  // namespace eufl::rounding
