#include <sstream>

#include "solver/export/export.hpp"
#include "solver/search/solve.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/checker/random_proof.hpp"
#include "tests/solver/export/vipr_replay.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

std::string as_vipr(const Instance& instance, const certificate::Statement& statement,
                    const certificate::Proof& proof) {
  std::ostringstream out;
  exports::write_vipr(out, instance, statement, proof);
  return out.str();
}

std::string vipr_refusal(const Instance& instance) {
  return error_message<InputError>([&] { exports::require_vipr_exportable(instance); });
}

// Exports of random proofs, and of the search's own.
std::vector<std::string> seeded_vipr_files(std::uint64_t seeds) {
  std::vector<std::string> files;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const Instance instance =
        seed % 2 == 0 ? small_instance(seed / 2, 5) : constrained_instance(seed / 2, 5);
    if (!vipr_refusal(instance).empty()) continue;
    const RandomProof random(instance, seed, !brute_force_optimum(instance));
    files.push_back(as_vipr(
        instance,
        random.bound ? statement_of_bound(instance, *random.bound) : certificate::Statement{},
        random.proof));
    if (!instance.open_limit()) continue;
    const search::Result result =
        search::solve(instance, {.record_proof = true, .merge_equal_points = false});
    certificate::Statement statement;
    if (result.status != search::Status::infeasible) {
      statement = certificate::make_statement(result.open, result.assignment, result.objective,
                                              result.lower_bound);
    }
    if (result.proof) files.push_back(as_vipr(instance, statement, *result.proof));
  }
  return files;
}

}  // namespace

TEST_CASE("VIPR exports follow the specification") {
  std::string all;
  for (const std::string& text : seeded_vipr_files(500)) {
    CHECK_MESSAGE(error_message<std::exception>([&] { ViprReplay{text}; }) == "", text);
    all += text;
  }
  for (const char* part : {"RTP infeas", "{ rnd", "{ uns", "G 1 0 { lin", "limit E", "limit L"})
    CHECK(contains(all, part));
}

TEST_CASE("viprchk accepts the exports" * doctest::skip(!has_program("viprchk"))) {
  const ScratchFolder folder;
  for (const std::string& text : seeded_vipr_files(500)) {
    CHECK_MESSAGE(run_program({"viprchk", folder.write("proof.vipr", text)}).exit_code == 0, text);
  }
}

TEST_CASE("a VIPR file with a raised bound fails, and a false statement is not exported") {
  const Instance instance({.opening_costs = {3, 4}, .matrix = {1, 1}});
  const RandomProof complete(instance, 0, true);
  certificate::Statement statement = statement_of_bound(instance, 4);
  std::string text = as_vipr(instance, statement, complete.proof);
  text.replace(text.find("range 4"), 7, "range 5");
  CHECK(contains(error_message<std::exception>([&] { ViprReplay{text}; }), "not derived"));
  statement.lower = 5;
  CHECK_THROWS_AS(as_vipr(instance, statement, complete.proof), std::invalid_argument);
}

TEST_CASE("VIPR proves that too few sites may open, and notices a stop") {
  const Instance apart({.opening_costs = {3, 4},
                        .matrix = {1, 9, 9, 1},
                        .open_limit = OpenLimit{1, true},
                        .max_distance = 5});
  const certificate::Proof proof{.steps = {certificate::ExactStep{{1, Rational(1, 2)}}},
                                 .covering = true};
  const std::string text = as_vipr(apart, {}, proof);
  CHECK(contains(text, "RTP infeas"));
  CHECK(error_message<std::exception>([&] { ViprReplay{text}; }) == "");
  std::ostringstream out;
  CHECK_THROWS_AS(exports::write_vipr(out, apart, {}, proof, StopCondition(0)), Stopped);
}

TEST_CASE("VIPR refuses irrational costs") {
  const Instance diagonal({.metric = Metric::euclidean,
                           .opening_costs = {1, 1},
                           .dimension = 2,
                           .site_coordinates = {0, 0, 1, 1}});
  CHECK(contains(vipr_refusal(diagonal), "site 2 to client 1 is irrational"));
}

}  // namespace eufl::testing
