#include <cmath>
#include <random>

#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

TEST_CASE("OR-Library: wrapped lines, trailing dots and the word capacity") {
  const auto loaded = load(" 2 3\n capacity 10.\n 58 20.5\n 7\n 1. 2\n 8 3\n 4\n 9\n 5 6.25");
  CHECK(loaded.reading.format == "orlib");
  CHECK(costs_of(loaded) == "10 20.5");
  CHECK(matrix_of(loaded) == "1 2 3 4 5 6.25");
  CHECK(weights_of(loaded) == "1 1 1");
  CHECK_MENTIONS(joined(loaded.reading.notes), "capacities are ignored");
}

TEST_CASE("OR-Library: faults name their line") {
  CHECK_MENTIONS(refusal("2 2\n0 1\n0 2\n1\n3 4\n1\n5\n"), "in:7:2: the file ends early");
  CHECK_MENTIONS(refusal("2 1\n0 1\n0 2\n1\n3 x4\n"), "in:5:3: 'x4' is not a number");
  CHECK_MENTIONS(refusal("2 1\n0 1\n0 2\n1\n3 4x\n"), "'4x' is not a number");
  CHECK_MENTIONS(refusal("2 1\n0 1\n0 -2\n1\n3 4\n"), "in:3:3: '-2' is a negative cost");
  CHECK_MENTIONS(refusal("2 1\n0 1\n0 2\n1\n3 4\n5\n"), "in:6:1: '5' follows all the data");
  CHECK_MENTIONS(refusal("16 50\n0 1\n0 2\n"), "OR-Library file of 16 sites that ends early");
  CHECK_MENTIONS(refusal("2 1\n0 1\n0 2\n1\n3 4\n", {.columns = "1"}), "does not apply");
}

TEST_CASE("whole-numbered points are not mistaken for a benchmark format") {
  CHECK(points_of(load_at_unit_cost("1 2\n0 5\n1 3\n1 4\n")) == "1 2 0 5 1 3 1 4");
  CHECK(matrix_of(load("1 2\n0 5\n1 3\n1 4\n")) == "3 4");
  CHECK(points_of(load_at_unit_cost("2 2 0\n1 5 5\n2 6 6\n")) == "2 2 0 1 5 5 2 6 6");
  CHECK_MENTIONS(refusal("1 1\n2 2\n3 3\n4 4\n"), "--opening-cost");
}

TEST_CASE("UflLib lists costs by site") {
  for (const std::string title : {"FILE: small\n", ""}) {
    const auto loaded = load(title + "2 3 0\n1 10 1 2 3\n2 20 4 5 6\n");
    CHECK(loaded.reading.format == "ufllib");
    CHECK(costs_of(loaded) == "10 20");
    CHECK(matrix_of(loaded) == "1 4 2 5 3 6");
  }
  CHECK_MENTIONS(refusal("FILE: a\n2 3 0\n1 10 1 2\n2 20 4 5 6\n"), "in:4:3: expected site 2");
}

TEST_CASE("p-median files bring their own number of sites") {
  const std::string graph = "3 4 2\n1 2 1\n2 3 2.5\n1 3 9\n2 1 4\n";
  for (const std::string& text :
       {graph, std::string("FILE: a\n3 3 2\n1 0 0 4 6.5\n2 0 4 0 2.5\n3 0 6.5 2.5 0\n")}) {
    INFO(text);
    const auto loaded = load(text, {.strict = true});
    CHECK(matrix_of(loaded) == "0 4 6.5 4 0 2.5 6.5 2.5 0");
    CHECK(costs_of(loaded) == "0 0 0");
    CHECK(loaded.instance.open_limit() == OpenLimit{2, true});
    CHECK(load(text, {.max_open = "1"}).instance.open_limit() == OpenLimit{1, false});
    CHECK_FALSE(load_at_unit_cost(text).instance.open_limit());
    CHECK_MENTIONS(warnings_of(load_at_unit_cost(text)), "--open-count 2");
  }
  CHECK(matrix_of(load("3 1 1\n1 2 5\n")) == "0 5 - 5 0 - - - 0");
  CHECK_MENTIONS(refusal("3 4 2\n1 2 1\n"), "the file ends early");
  CHECK_MENTIONS(refusal("3 1 2\n1 4 1\n", {.format = "pmed"}),
                 "in:2:3: expected a node from 1 to 3");
  CHECK_MENTIONS(refusal("9000000 1 1\n1 2 1\n"), "limit");
  CHECK(load_at_unit_cost("3 4 2\n1 2 1\n2 3 2\n").reading.format == "points");
}

TEST_CASE("shortest paths in seeded graphs are those of Floyd and Warshall") {
  std::mt19937 random(1);
  for (const std::size_t edges : {50U, 120U, 900U}) {
    constexpr std::size_t kNodes = 60;
    std::vector<double> paths(kNodes * kNodes, HUGE_VAL);
    std::string text = "60 " + std::to_string(edges) + " 3\n";
    for (std::size_t edge = 0; edge < edges; ++edge) {
      const std::size_t ends[] = {random() % kNodes, random() % kNodes};
      const std::size_t length = random() % 30;
      paths[ends[0] * kNodes + ends[1]] = paths[ends[1] * kNodes + ends[0]] =
          static_cast<double>(length);
      for (const std::size_t number : {ends[0] + 1, ends[1] + 1, length})
        text += std::to_string(number) + " ";
      text += "\n";
    }
    for (std::size_t node = 0; node < kNodes; ++node) paths[node * kNodes + node] = 0;
    for (std::size_t via = 0; via < kNodes; ++via) {
      for (std::size_t pair = 0; pair < paths.size(); ++pair) {
        paths[pair] = std::min(
            paths[pair], paths[via * kNodes + pair / kNodes] + paths[via * kNodes + pair % kNodes]);
      }
    }
    CHECK(load(text).instance.data().matrix.approximations() == paths);
  }
}

TEST_CASE("word2vec, with words or with numbered nodes") {
  const auto loaded = load_at_unit_cost("2 3\n\" 1 2 3 \n#, -4 5e-1 6 \n");
  CHECK(points_of(loaded) == "1 2 3 -4 0.5 6");
  CHECK(joined(loaded.instance.data().site_names) == "\"|#,");
  CHECK(points_of(load_at_unit_cost("2 3\n7 1 2 3\n9 4 5 6\n")) == "1 2 3 4 5 6");
  CHECK_MENTIONS(refusal("2 2\na 1 2\nb 3\n"), "in:3:4: the line ends early");
  CHECK_MENTIONS(refusal("9000000 2\na 1 2\n"), "the file ends early");
}

TEST_CASE("Coursera ignores capacities, and demands unless asked") {
  const std::string text = "2 2\n100 9 0 0\n150 9 3.5 4\n5 1 1\n7 2 2\n";
  const auto loaded = load(text);
  CHECK(costs_of(loaded) == "100 150");
  CHECK(points_of(loaded) == "0 0 3.5 4");
  CHECK(spelled(loaded.instance.client_coordinates()) == "1 1 2 2");
  CHECK(weights_of(loaded) == "1 1");
  CHECK_MENTIONS(joined(loaded.reading.notes), "capacities are ignored");
  CHECK(weights_of(load(text, {.weight_column = "demand"})) == "5 7");
  CHECK_MENTIONS(refusal("2 1\n100 9 0 0\n150 9 3\n5 1 1\n"), "in:3:8: the line ends early");
}

namespace {

std::string tsplib_nodes(const std::string& type, const std::string& nodes) {
  return "NAME: t\nDIMENSION : 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n" + nodes;
}

std::string tsplib_distance(const std::string& type, const std::string& second,
                            const std::string& metric = "") {
  const std::string first = type == "EUC_3D" ? "1 0 0 0\n2 " : "1 0 0\n2 ";
  const auto loaded = load_at_unit_cost(tsplib_nodes(type, first + second), {.metric = metric});
  return to_exact_string(loaded.instance.distance(0, 1));
}

}  // namespace

TEST_CASE("TSPLIB: each type has its own distance") {
  CHECK(tsplib_distance("EUC_2D", "1 1e0\nEOF\n") == "sqrt(2)");
  CHECK(tsplib_distance("EUC_2D", "1 1", "tsplib") == "1");
  CHECK(tsplib_distance("CEIL_2D", "1 1") == "2");
  CHECK(tsplib_distance("CEIL_2D", "1 1", "euclidean") == "sqrt(2)");
  CHECK(tsplib_distance("EUC_3D", "1 1 1") == "2");
  CHECK(tsplib_distance("ATT", "10 0") == "4");
  CHECK(tsplib_distance("GEO", "0.30 0") == "56");
  CHECK(tsplib_distance("GEO", "0 0") == "1");
  const auto globe =
      load_at_unit_cost(tsplib_nodes("GEO", "1 0.30 -1.15\n2 0 0"), {.metric = "great-circle"});
  CHECK(points_of(globe) == "0.5 -1.25 0 0");
}

TEST_CASE("TSPLIB: every layout of listed distances gives the same matrix") {
  const std::vector<std::pair<std::string, std::string>> layouts{
      {"FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"},
      {"UPPER_ROW", "1 2 3\n4 5\n6"},
      {"LOWER_COL", "1 2 3 4 5 6"},
      {"LOWER_ROW", "1 2 4 3 5 6"},
      {"UPPER_COL", "1 2 4 3 5 6"},
      {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
      {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"}};
  for (const auto& layout : layouts) {
    INFO(layout.first);
    CHECK(matrix_of(load_at_unit_cost("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                                      "EDGE_WEIGHT_FORMAT: " +
                                      layout.first + "\nEDGE_WEIGHT_SECTION\n" + layout.second +
                                      "\nDISPLAY_DATA_SECTION\n1 5 5\nEOF")) == layouts[0].second);
  }
  CHECK(matrix_of(load_at_unit_cost("TYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                                    "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
                                    "99 1 2 99")) == "0 2 1 0");
}

TEST_CASE("TSPLIB: DIMENSION must fit the data") {
  CHECK_MENTIONS(refusal(tsplib_nodes("EUC_2D", "1 0 0\nEOF")), "in:6:1: expected node 2");
  CHECK_MENTIONS(refusal(tsplib_nodes("EUC_2D", "1 0 0\n2 1 1\n3 2 2")), "in:7:1:");
  CHECK_MENTIONS(refusal(tsplib_nodes("EUC_2D", "1 0 0 0\n2 1 1 1")), "in:5:7:");
  CHECK_MENTIONS(refusal(tsplib_nodes("EUC_2D", "1 0 0\n1 1 1")), "a second node");
  CHECK_MENTIONS(refusal(tsplib_nodes("XRAY1", "1 0 0\n2 1 1")), "in:3:19: 'XRAY1' is not one of");
  CHECK_MENTIONS(refusal(tsplib_nodes("EUC_2D", "1 0 0\n2 1 1")), "--opening-cost");
}

TEST_CASE("input beyond the limits is refused at once") {
  CHECK_MENTIONS(refusal("1000000000000 1000000000000\n"), "limit");
  CHECK_MENTIONS(refusal("1000000000000 5\n0 1\n2\n", {.opening_cost = "1"}), "limit");
  CHECK_MENTIONS(refusal("FILE: a\n9000000 9000000 0\n1 1 1\n"), "limit");
  CHECK_MENTIONS(refusal("FILE: a\n10000 10000 0\n1 1 1\n"), "ends early");
  CHECK_MENTIONS(refusal("DIMENSION: 1000000000000\nNODE_COORD_SECTION\n"), "in:1: more than");
  CHECK_MENTIONS(refusal("x,y\n1e999999999,1\n"), "exponent beyond");
  CHECK_MENTIONS(refusal("1,2\n3," + std::string(5000, '7')), "more than 1000 digits");
  CHECK_MENTIONS(refusal("1,2\n", {.opening_cost = "1e999999999"}), "exponent beyond");
  CHECK_MENTIONS(refusal("1" + std::string(1'000'001, ',')), "limit of 1000000 columns");
  CHECK_MENTIONS(refusal(std::string(1'000'000, '(')), "in:1");
  CHECK_MENTIONS(refusal(std::string(1'000'000, '[')), "in:1");
  CHECK_MENTIONS(refusal(""), "in:1: the file is empty");
}
