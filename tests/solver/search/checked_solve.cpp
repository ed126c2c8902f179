#include "tests/solver/search/checked_solve.hpp"

#include <random>
#include <stdexcept>

#include "solver/checker/check.hpp"
#include "solver/instance/solution_cost.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {

search::Result checked_solve(const Instance& instance, search::Options options,
                             const search::Tuning& tuning) {
  options.record_proof = true;
  search::Result result = search::solve(instance, options, tuning);
  if (result.status == search::Status::unknown) return result;
  certificate::Statement statement;
  if (result.status != search::Status::infeasible) {
    REQUIRE(solution_cost(instance, result.open, result.assignment).total() == result.objective);
    REQUIRE(result.lower_bound <= result.objective);
    const bool optimal = result.status == search::Status::optimal;
    REQUIRE(optimal == (result.lower_bound == result.objective));
    REQUIRE(optimal == (result.ending == search::Ending::finished));
    statement = certificate::make_statement(result.open, result.assignment, result.objective,
                                            result.lower_bound);
  }
  REQUIRE(solution_checker::find_fault(instance, statement, proof_of(result)).value_or("") == "");
  return result;
}

const certificate::Proof& proof_of(const search::Result& result) {
  if (!result.proof) throw std::logic_error("no proof was recorded");
  return *result.proof;
}

search::Tuning hostile_tuning(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto toss = [&] { return random() % 2 == 0; };
  search::Tuning tuning;
  if (toss()) tuning.first_list_length = 1;
  if (toss()) tuning.first_problem_pairs = 1;
  if (toss()) tuning.tile_limit = 0;
  if (toss()) tuning.chunk_pairs = 20;
  if (toss()) tuning.node_iterations = 1;
  if (toss()) tuning.root_rounds = 0;
  if (toss()) tuning.dive_work = 1000;
  if (toss()) tuning.region_pairs = 0;
  if (toss()) tuning.first_region_size = 2;
  tuning.use_local_search = toss();
  if (toss()) tuning.listed_pairs = 0;
  return tuning;
}

}  // namespace eufl::testing
