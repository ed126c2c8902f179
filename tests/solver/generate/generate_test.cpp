#include <bit>
#include <random>
#include <set>
#include <sstream>

#include "solver/generate/hardness.hpp"
#include "solver/generate/random_points.hpp"
#include "solver/readers/read_instance.hpp"
#include "solver/search/solve.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::generate {
namespace {

using Edges = std::vector<std::pair<std::size_t, std::size_t>>;
using testing::contains;

Instance read_back(const std::string& text) {
  readers::LoadedInstance loaded = readers::parse_instance({"generated.csv", text});
  CHECK(loaded.reading.warnings.empty());
  return std::move(loaded.instance);
}

std::string random_text(const RandomPoints& request) {
  std::ostringstream out;
  write_random_points(out, request);
  return out.str();
}

// An edge costs 1 if one of its ends is open, and otherwise sqrt(3).
SqrtSum best_vertex_subset(std::size_t vertices, const Edges& edges, const Rational& opening_cost) {
  std::set<SqrtSum> costs;
  for (unsigned subset = 1; subset < 1U << vertices; ++subset) {
    SqrtSum cost = opening_cost * std::popcount(subset);
    for (const auto& [first, second] : edges) {
      cost += SqrtSum::sqrt(((subset >> first | subset >> second) & 1U) != 0 ? 1 : 3);
    }
    costs.insert(cost);
  }
  return *costs.begin();
}

TEST_CASE("hardness instances have the optimum of the best vertex subset") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    const std::size_t vertices = 2 + seed % 7;
    Edges edges;
    std::string lines;
    for (std::size_t first = 0; first < vertices; ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        if (!edges.empty() && random() % 2 == 0) continue;
        edges.emplace_back(first, second);
        lines += "e " + std::to_string(first + 1) + " " + std::to_string(second + 1) + "\n";
      }
    }
    const std::string heading =
        "p edge " + std::to_string(vertices) + " " + std::to_string(edges.size());
    const Rational opening_cost(random() % 30, 10);
    std::ostringstream out;
    write_hardness(out, parse_graph(heading + "\n" + lines, "graph.col"), opening_cost);
    const search::Result result = search::solve(read_back(out.str()));
    CHECK(result.status == search::Status::optimal);
    CHECK(result.objective == best_vertex_subset(vertices, edges, opening_cost));
  }
}

TEST_CASE("graphs are read as people write them") {
  for (const char* text :
       {"1 2\n2 3\n", "# a path\n\n1\t2 # first\n3\t2", "source,target\na,b\nb,c\n",
        "u;v\n0;1\n1;2\n", "\"x\",\"y\"\n\"y\",\"z\"\n", "2 10 {}\n10 11 {}\n",
        "c a path\np edge 3 2\ne 1 2\ne 2 3\n", "p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
        "p td 3 2\n1 2\n2 3\n"}) {
    CAPTURE(std::string(text));
    const Graph graph = parse_graph(text, "graph");
    CHECK(graph.vertices.size() == 3);
    CHECK(graph.edges == Edges{{0, 1}, {1, 2}});
  }
  CHECK(contains(parse_graph("1 2\n2 1\n", "graph").warnings.at(0), "count once"));
  CHECK(contains(parse_graph("4 2\n1 2\n2 3\n", "graph").warnings.at(0), "first line"));
}

TEST_CASE("a malformed graph names its line and cause") {
  const auto error = [](const char* text) {
    return testing::error_message<InputError>([&] { parse_graph(text, "g"); });
  };
  CHECK(contains(error(""), "no edge"));
  CHECK(contains(error("1 2\n3\n"), "g:2: an edge needs two"));
  CHECK(contains(error("1 2\n\n3 3\n"), "g:3: an edge joins a vertex to itself"));
  CHECK(contains(error("p edge 2 1\ne 1 3\n"), "g:2: '3' is not a vertex from 1 to 2"));
  CHECK(contains(error("p edge 4 3\ne 1 2\n"), "g:1: this line announces '3' edges"));
  CHECK(contains(error("p edge 1000000000000 1\ne 1 2\n"), "g:1:"));
  CHECK(contains(error("e 1 2\np edge 2 1\n"), "g:1: expected 'p edge"));
  CHECK(contains(error("e 1 2\ne 2 3\n"), "looks like DIMACS"));
}

TEST_CASE("random points read back with their shape") {
  for (const std::uint64_t dimension : {1U, 2U, 3U, 40U}) {
    RandomPoints request{.points = 50, .dimension = dimension, .opening_cost = Rational(5, 2)};
    const Instance cube = read_back(random_text(request));
    CHECK(cube.site_count() == 50);
    CHECK(cube.dimension() == dimension);
    CHECK(cube.opening_cost(49) == Rational(5, 2));
    for (const Rational& coordinate : cube.site_point(7))
      CHECK((0 <= coordinate && coordinate < 1));

    request.distribution = Distribution::sphere;
    const std::vector<Rational> point = read_back(random_text(request)).site_point(7);
    CHECK(abs(squared_distance(point, std::vector<Rational>(dimension)) - 1) < power_of_ten(-5));

    request.distribution = Distribution::clustered;
    request.clusters = 3;
    const Instance clustered = read_back(random_text(request));
    std::set<std::vector<Rational>> places;
    for (std::size_t site = 0; site < 50; ++site) places.insert(clustered.site_point(site));
    CHECK(places.size() == 3);
  }
  const Instance simplex = read_back(random_text({.distribution = Distribution::simplex,
                                                  .points = 9,
                                                  .dimension = 5,
                                                  .ones = 3,
                                                  .opening_cost = 1}));
  CHECK(simplex.site_count() == 5);
  CHECK(simplex.client_count() == 9);
  CHECK(squared_distance(simplex.client_point(8), std::vector<Rational>(5)) == 3);
}

TEST_CASE("a seed fixes the file") {
  // At its default seed mt19937_64 starts 14514284786278117030, 4620546740167642908.
  CHECK(random_text({.points = 1, .seed = 5489}) == "x1,x2\n0.117030,0.642908\n");
  CHECK(random_text({.seed = 1}) != random_text({.seed = 2}));
}

TEST_CASE("senseless or huge requests are refused") {
  CHECK_THROWS_AS(random_text({.points = 1'000'000'000'000}), InputError);
  CHECK_THROWS_AS(random_text({.points = 5, .clusters = 6}), InputError);
  CHECK_THROWS_AS(random_text({.distribution = Distribution::simplex, .ones = 3}), InputError);
  CHECK_THROWS_AS(random_text({.spread = 1001}), InputError);
}

}  // namespace
}  // namespace eufl::generate
