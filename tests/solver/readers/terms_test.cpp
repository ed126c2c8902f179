// The options that shape the instance, the table that names all options, and stopping.
#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

TEST_CASE("a limit on the open sites makes opening costs optional") {
  const std::string text = "x,y\n0,0\n3,4\n";
  const auto exactly = load(text, {.open_count = "2"});
  CHECK(exactly.instance.open_limit() == OpenLimit{2, true});
  CHECK(costs_of(exactly) == "0 0");
  CHECK(load(text, {.max_open = "1"}).instance.open_limit() == OpenLimit{1, false});
  CHECK(costs_of(load("x,cost\n0,5\n", {.open_count = "1"})) == "5");
  CHECK(points_of(load("1 2\n0 5\n1 3\n1 4\n", {.open_count = "1"})) == "1 2 0 5 1 3 1 4");
  for (const char* count : {"0", "-1", "1.5", "99999999999999999999999"}) {
    CHECK_MENTIONS(refusal(text, {.open_count = count}), "is not a whole number from 1");
  }
  CHECK_MENTIONS(refusal(text, {.open_count = "1", .max_open = "2"}), "give either");
}

TEST_CASE("a maximum distance counts before the cost of distance") {
  const std::string text = "x,y\n0,0\n3,4\n";
  const auto loaded = load_at_unit_cost(text, {.max_distance = "5", .distance_cost = "2.5"});
  CHECK(to_exact_string(loaded.instance.cost(0, 1)) == "12.5");
  CHECK(loaded.instance.allows(0, 1));
  CHECK_FALSE(load_at_unit_cost(text, {.max_distance = "4.9"}).instance.allows(0, 1));
  CHECK_MENTIONS(refusal(text, {.max_distance = "-1"}), "--max-distance: '-1' is negative");
  CHECK_MENTIONS(refusal(text, {.distance_cost = "x"}), "--distance-cost: 'x' is not a number");
}

TEST_CASE("each metric is taken, and the cosine refuses a zero vector by its line") {
  const auto distance = [](const char* metric) {
    return to_exact_string(
        load_at_unit_cost("1,0\n3,4\n", {.metric = metric}).instance.distance(0, 1));
  };
  CHECK(distance("manhattan") == "6");
  CHECK(distance("squared") == "20");
  CHECK(distance("cosine") == "0.4");
  for (const char* text :
       {"x,y\n1,2\n0,0.0\n", "2 2\na 1 2\nb 0 0\n", "wkt\nPOINT (1 2)\nPOINT (0 0)\n",
        "DIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\n"}) {
    CHECK_MENTIONS(refusal(text, {.metric = "cosine"}), "in:3:");
    CHECK_MENTIONS(refusal(text, {.metric = "cosine"}), "a zero vector");
  }
}

TEST_CASE("every option can be set by its name") {
  CHECK_FALSE(readers::first_given_option({.command_line = {"eufl"}}));
  for (const readers::OptionEntry& entry : readers::option_table()) {
    ReadOptions options;
    readers::set_option(options, entry.name, "1");
    CHECK(readers::first_given_option(options) == "--" + std::string(entry.name));
  }
  ReadOptions options;
  readers::set_option(options, "k", "3");
  readers::set_option(options, "skip_incomplete", "True");
  CHECK(options.open_count == "3");
  CHECK(options.skip_incomplete);
  CHECK_THROWS_AS(readers::set_option(options, "strict", "perhaps"), InputError);
  CHECK_THROWS_AS(readers::set_option(options, "", "1"), InputError);
}

TEST_CASE("a long reading notices that it should stop") {
  const std::atomic<bool> interrupted = true;
  const StopCondition stop(std::nullopt, &interrupted);
  std::string rows;
  std::string path = "300 299 1\n";
  for (int index = 1; index < 20'000; ++index) rows += "1,2\n";
  for (int node = 1; node < 300; ++node)
    path += std::to_string(node) + " " + std::to_string(node + 1) + " 1\n";
  for (const std::string& text : {rows, path}) {
    CHECK_THROWS_AS(
        readers::load_instance({readers::InputFile{"in", text}}, {.open_count = "1"}, stop),
        Stopped);
  }
}
