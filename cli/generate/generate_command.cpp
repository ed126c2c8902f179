#include "cli/generate/generate_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <map>
#include <memory>

#include "cli/output_files.hpp"
#include "interval/decimal.hpp"
#include "solver/generate/hardness.hpp"
#include "solver/generate/random_points.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {
namespace {

using generate::Distribution;

constexpr std::uint64_t kPointsPerCluster = 100;
constexpr std::uint64_t kSimplexDimension = 20;

struct GenerateArguments {
  std::string graph;
  std::optional<std::string> opening_cost;
  std::string output = "-";
  std::string distribution = "uniform";
  std::optional<std::string> spread;
  std::uint64_t points = generate::RandomPoints().points;
  std::uint64_t seed = generate::RandomPoints().seed;
  std::uint64_t dimension = 0;  // These three are 0 unless given.
  std::uint64_t clusters = 0;
  std::uint64_t ones = 0;
};

Rational nonnegative_decimal(const char* flag, const std::string& text) {
  const ParsedNumber number = parse_decimal(text);
  if (number && number.value.sign() >= 0) return number.value;
  throw InputError(
      fmt::format("{}: {} {}", flag, quote(text), number ? "is negative" : describe(number.fault)));
}

ExitCode write_generated(const std::string& path, const std::function<void(std::ostream&)>& write) {
  if (path != "-") {
    write_file_atomically(path, write);
  } else {
    write(std::cout);
    if (!std::cout.flush()) throw InputError("cannot write to standard output");
  }
  return ExitCode::success;
}

ExitCode generate_hardness(const GenerateArguments& arguments) {
  const Rational cost = nonnegative_decimal("--opening-cost", arguments.opening_cost.value_or(""));
  if (arguments.output != "-") require_safe_outputs({arguments.output}, {arguments.graph});
  const generate::Graph graph =
      generate::parse_graph(read_text_file(arguments.graph), arguments.graph);
  for (const std::string& warning : graph.warnings)
    std::cerr << "warning: " << printable(warning) << '\n';
  return write_generated(arguments.output,
                         [&](std::ostream& out) { generate::write_hardness(out, graph, cost); });
}

generate::RandomPoints random_request(const GenerateArguments& arguments) {
  const std::map<std::string, Distribution> distributions{{"uniform", Distribution::uniform},
                                                          {"clustered", Distribution::clustered},
                                                          {"sphere", Distribution::sphere},
                                                          {"simplex", Distribution::simplex}};
  generate::RandomPoints request{.distribution = distributions.at(arguments.distribution),
                                 .points = arguments.points,
                                 .seed = arguments.seed};
  const bool clustered = request.distribution == Distribution::clustered;
  const bool simplex = request.distribution == Distribution::simplex;
  if (arguments.clusters != 0 && !clustered)
    throw InputError("--clusters is for --distribution clustered");
  if (arguments.ones != 0 && !simplex) throw InputError("--ones is for --distribution simplex");
  if (arguments.spread && !clustered && !simplex) {
    throw InputError("--spread is for --distribution clustered or simplex");
  }
  if (simplex) request.dimension = kSimplexDimension;
  if (arguments.dimension != 0) request.dimension = arguments.dimension;
  if (arguments.ones != 0) request.ones = arguments.ones;
  request.clusters = arguments.clusters != 0
                         ? arguments.clusters
                         : std::max<std::uint64_t>(1, arguments.points / kPointsPerCluster);
  request.spread =
      nonnegative_decimal("--spread", arguments.spread.value_or(clustered ? "0.05" : "0"));
  if (arguments.opening_cost) {
    request.opening_cost = nonnegative_decimal("--opening-cost", *arguments.opening_cost);
  }
  return request;
}

void add_output_option(Command& command, GenerateArguments& arguments) {
  command.option("--output", "OUT.csv", arguments.output,
                 "Write here instead of to standard output");
}

void add_hardness(Command& parent, const std::shared_ptr<GenerateArguments>& arguments) {
  Command command = parent.subcommand(
      "hardness",
      "The paper's Section 8: a site for each vertex of a graph, a client for each edge",
      "eufl generate hardness petersen.col --opening-cost 1 --output hard.csv");
  command
      .option("GRAPH", "FILE", arguments->graph,
              "An edge list or a DIMACS graph; - is standard input")
      .required();
  command.option("--opening-cost", "X", arguments->opening_cost, "The cost of every site")
      .required();
  add_output_option(command, *arguments);
  command.on_run([arguments] { return generate_hardness(*arguments); });
}

void add_random(Command& parent, const std::shared_ptr<GenerateArguments>& arguments) {
  Command command = parent.subcommand(
      "random", "Seeded random points, the same on every machine",
      "eufl generate random --points 1000 --opening-cost 0.5 --output plane.csv\n"
      "eufl generate random --distribution clustered --points 20000 --dimension 128\n"
      "eufl generate random --distribution simplex --ones 3 --opening-cost 2");
  command
      .option(
          "--distribution", "NAME", arguments->distribution,
          "uniform in the unit cube (default), clustered, on the unit sphere, or simplex: sites "
          "at e_i and clients at sums of them, which gives fractional relaxations")
      .one_of({"uniform", "clustered", "sphere", "simplex"});
  command.option("--points", "N", arguments->points, "How many; for simplex, clients (default 100)",
                 1);
  command.option("--dimension", "D", arguments->dimension, "Default 2; for simplex, 20", 1);
  command.option("--seed", "N", arguments->seed, "Default 1");
  command.option("--clusters", "K", arguments->clusters,
                 "For clustered (default: one per 100 points)", 1);
  command.option("--ones", "K", arguments->ones,
                 "For simplex: how many e_i a client sums (default 2)", 1);
  command.option("--spread", "X", arguments->spread,
                 "Deviation of each coordinate, for clustered (default 0.05) and simplex (0)");
  command.option("--opening-cost", "X", arguments->opening_cost,
                 "Write this cost for every site; otherwise give one to `eufl solve`");
  add_output_option(command, *arguments);
  command.on_run([arguments] {
    const generate::RandomPoints request = random_request(*arguments);
    return write_generated(arguments->output,
                           [&](std::ostream& out) { generate::write_random_points(out, request); });
  });
}

}  // namespace

void add_generate_command(Command& program) {
  Command command = program.subcommand("generate", "Write an instance as CSV for `eufl solve`",
                                       "eufl generate random --points 1000 --opening-cost 0.5");
  const auto arguments = std::make_shared<GenerateArguments>();
  add_hardness(command, arguments);
  add_random(command, arguments);
}

}  // namespace eufl::cli
