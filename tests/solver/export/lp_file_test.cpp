#include <sstream>

#include "solver/export/export.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

using exports::Pairs;

std::string as_lp(const Instance& instance, Pairs pairs) {
  std::ostringstream out;
  exports::write_lp(out, instance, pairs);
  return out.str();
}

}  // namespace

TEST_CASE("the LP file has a variable for each usable pair") {
  InstanceData data{
      .opening_costs = {Rational(1, 3), 5, 0, 0}, .weights = {2}, .matrix = {1, 2, 0}};
  data.matrix.push_missing();
  data.site_rules = {SiteRule::free, SiteRule::open, SiteRule::closed, SiteRule::free};
  const std::string text = as_lp(Instance(data), Pairs::all);
  CHECK(text.substr(text.find("Minimize")) ==
        "Minimize\n cost:\n  + 0.33333333333333333 y_1\n  + 5 y_2\n  + 0 y_3\n  + 0 y_4\n"
        "  + 2 x_1_1\n  + 4 x_2_1\nSubject To\n serve_1:\n  + x_1_1\n  + x_2_1\n  = 1\n"
        " link_1_1: x_1_1 - y_1 <= 0\n link_2_1: x_2_1 - y_2 <= 0\n"
        " forced_2: y_2 = 1\n forced_3: y_3 = 0\nBinary\n y_1\n y_2\n y_3\n y_4\nEnd\n");
  CHECK(!contains(as_lp(Instance(data), Pairs::useful), "x_2_1"));
}

TEST_CASE("a model that is too large is refused, unless its useful pairs are few") {
  InstanceData data{.metric = Metric::euclidean, .dimension = 1};
  for (int point = 0; point < 5001; ++point) {
    data.opening_costs.push_decimal(2);
    data.site_coordinates.push_decimal(point);
  }
  const Instance line(data);
  CHECK_THROWS_AS(exports::require_lp_exportable(line), InputError);
  CHECK_THROWS_AS(exports::require_vipr_exportable(line), InputError);
  const std::string text = as_lp(line, Pairs::useful);
  CHECK(contains(text, "+ 2 x_3_1\n"));
  CHECK(!contains(text, "x_4_1\n"));
}

TEST_CASE("the LP file warns of costs that solvers take for infinity, and notices a stop") {
  std::ostringstream out;
  InstanceData data{.opening_costs = {1, 1}, .matrix = {power_of_ten(19), 2}};
  CHECK(exports::write_lp(out, Instance(data)).empty());
  CHECK_THROWS_AS(exports::write_lp(out, Instance(data), Pairs::all, StopCondition(0)), Stopped);
  data.weights = {10};
  const std::vector<std::string> warnings = exports::write_lp(out, Instance(data));
  REQUIRE(warnings.size() == 1);
  CHECK(contains(warnings.front(), "x_1_1 costs 1e20"));
}

TEST_CASE("CBC finds the optimum of the LP file" * doctest::skip(!has_program("cbc"))) {
  const ScratchFolder folder;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    INFO(seed);
    const Family family = seed % 4 < 2 ? Family::covering : Family::points;
    InstanceData data = with_complications(seeded_data(family, seed, 7), seed);
    if (seed % 3 == 0) data.open_limit = OpenLimit{2 + seed % 7 / 3, seed % 9 != 0};
    if (seed % 5 == 0) data.max_distance = 499;
    const Instance instance(data);
    const std::string model = as_lp(instance, seed % 2 == 0 ? Pairs::all : Pairs::useful);
    const std::string log = run_program({"cbc", folder.write("model.lp", model), "solve"}).out;
    const auto optimum = brute_force_optimum(instance);
    if (!optimum) {
      CHECK(contains(log, "infeasible"));
      continue;
    }
    const std::string label = "Objective value:";
    REQUIRE_MESSAGE(contains(log, label), log);
    CHECK(std::stod(log.substr(log.find(label) + label.size())) ==
          doctest::Approx(optimum->to_double()));
  }
}

}  // namespace eufl::testing
