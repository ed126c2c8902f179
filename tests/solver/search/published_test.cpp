// The optima of public instances, as their collections or another solver give them.
#include <fstream>
#include <sstream>

#include "solver/readers/read_instance.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/search/checked_solve.hpp"

namespace eufl::testing {
namespace {

enum class Difficulty { easy, moderate, hard };

Difficulty difficulty_of(const std::string& file) {
  for (const char* name : {"gs250a", "gs250b", "gap-b", "gap-c"}) {
    if (contains(file, name)) return Difficulty::hard;  // left to the benchmark
  }
  return contains(file, "gap-") || contains(file, "MR1") ? Difficulty::moderate : Difficulty::easy;
}

void reproduce_optima(Difficulty difficulty) {
  std::ifstream table(data_path("optima.tsv"));
  std::string line;
  std::getline(table, line);
  std::size_t solved = 0;
  while (std::getline(table, line)) {
    std::istringstream fields(line);
    std::string file, opening_cost, optimum;
    for (std::string* field : {&file, &opening_cost, &optimum}) std::getline(fields, *field, '\t');
    if (difficulty_of(file) != difficulty) continue;
    CAPTURE(line);
    readers::ReadOptions reading;
    if (!opening_cost.empty()) reading.opening_cost = opening_cost;
    if (contains(file, "wine.csv")) reading.columns = "1-13";
    const search::Result result =
        checked_solve(readers::read_instance(data_path(file), reading).instance, {.threads = 0});
    CHECK(result.status == search::Status::optimal);
    CHECK(result.objective.to_double() == doctest::Approx(std::stod(optimum)).epsilon(1e-8));
    ++solved;
  }
  CHECK(solved > 0);
}

}  // namespace

TEST_SUITE("slow") {
  TEST_CASE("the listed optima are proved" * doctest::skip(!has_data())) {
    reproduce_optima(Difficulty::easy);
  }

  TEST_CASE("large planar instances are proved optimal" * doctest::skip(!has_data())) {
    for (const auto& [file, cost] :
         {std::pair("tsplib/pr1002.tsp", "5000"), std::pair("tsplib/pcb3038.tsp", "1000")}) {
      const Instance instance =
          readers::read_instance(data_path(file), {.opening_cost = cost}).instance;
      CHECK(checked_solve(instance, {.threads = 0}).status == search::Status::optimal);
    }
  }

  TEST_CASE("the listed optima with large gaps are proved" * doctest::skip(!has_data())) {
    reproduce_optima(Difficulty::moderate);
  }
}

}  // namespace eufl::testing
