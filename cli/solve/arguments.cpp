#include "cli/solve/arguments.hpp"

#include "cli/output_files.hpp"
#include "cli/reading_options.hpp"
#include "solver/readers/source.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {
namespace {

void require_fitting_algorithm(const SolveArguments& arguments) {
  const auto require = [](bool given, bool fits, const std::string& flag, const char* need) {
    if (given && !fits) throw InputError(flag + " needs " + need);
  };
  const bool exact = arguments.is_exact();
  const char* approximation = "an approximation algorithm, such as --algorithm bifactor";
  require(arguments.gamma.has_value(), !exact, "--gamma", approximation);
  require(arguments.params.has_value(), !exact, "--params", approximation);
  require(arguments.derandomize, !exact, "--derandomize", approximation);
  require(arguments.explain, !exact, "--explain", approximation);
  require(arguments.sparse_lp, arguments.export_lp.has_value(), "--sparse-lp", "--export-lp");
  require(arguments.gap.has_value(), exact, "--gap", "--algorithm exact");
  require(arguments.certificate.has_value(), exact, "--certificate", "--algorithm exact");
  require(arguments.export_vipr.has_value(), exact, "--export-vipr", "--algorithm exact");
}

void require_distinct_writable_outputs(const SolveArguments& arguments) {
  Paths paths{arguments.certificate, arguments.export_vipr, arguments.export_lp, arguments.report};
  paths.insert(paths.end(), arguments.outputs.begin(), arguments.outputs.end());
  require_safe_outputs(paths, {arguments.file, arguments.reading.clients, arguments.reading.sites,
                               arguments.params});
}

}  // namespace

Rational SolveArguments::gap_value() const {
  if (!gap) return 0;
  std::string_view text = *gap;
  const bool percent = readers::remove_suffix(text, "%");
  const ParsedNumber number = parse_rational(text);
  Rational value = percent ? number.value / 100 : number.value;
  if (!number || value < 0 || value > 1) {
    throw InputError("--gap: " + quote(*gap) + " is not a fraction such as 0.001, or 0.1%");
  }
  return value;
}

std::optional<Rational> SolveArguments::gamma_value() const {
  if (!gamma) return std::nullopt;
  const ParsedNumber number = parse_rational(*gamma);
  if (!number) throw InputError("--gamma: " + quote(*gamma) + " " + describe(number.fault));
  return number.value;
}

void add_solve_arguments(Command& command, SolveArguments& arguments) {
  command.option("FILE", "", arguments.file, "The instance; - is standard input").required();
  command
      .option("--algorithm", "NAME", arguments.algorithm,
              "exact (the default) proves the optimum; the others approximate it")
      .one_of({"exact", "bifactor", "unifactor", "byrka-aardal", "li", "jms"});
  command.time_limit_option(arguments.time_limit);
  command.option("--gap", "G", arguments.gap,
                 "Stop once the solution is proved within G of the optimum, as in 0.001 or 0.1%");
  command.threads_option(arguments.threads);
  command.json_flag(arguments.json);
  add_reading_options(command, arguments.reading);

  const std::string approximation = "Approximation algorithms";
  for (Option option :
       {command.option("--gamma", "G", arguments.gamma, "The factor that scales the LP's openings"),
        command.option("--seed", "N", arguments.seed, "Seed of the random choices (default: 1)"),
        command.flag("--derandomize", arguments.derandomize, "Meet the bound on every run"),
        command.flag("--explain", arguments.explain, "Show the branch, clusters and inequalities"),
        command.option("--params", "NAME|FILE", arguments.params,
                       "The paper's parameters (default: repaired)")}) {
    option.under(approximation);
  }
  for (Option option :
       {command.option("--output", "OUT", arguments.outputs, "The assignment, as .csv or .geojson"),
        command.option("--report", "OUT.html", arguments.report, "A page with a map"),
        command.option("--certificate", "OUT", arguments.certificate, "The proof, for eufl check"),
        command.option("--export-vipr", "OUT", arguments.export_vipr, "The proof, for viprchk"),
        command.option("--export-lp", "OUT", arguments.export_lp, "The model, for a MIP solver"),
        command.flag("--sparse-lp", arguments.sparse_lp,
                     "Leave out of the model the pairs that no optimum uses")}) {
    option.under("Files to write");
  }
}

bool names_geojson(const std::string& path) {
  return readers::lower_case(path).ends_with(".geojson");
}

void require_sensible(const SolveArguments& arguments) {
  require_fitting_algorithm(arguments);
  arguments.gap_value();
  arguments.gamma_value();
  for (const std::string& path : arguments.outputs) {
    if (!names_geojson(path) && !readers::lower_case(path).ends_with(".csv")) {
      throw InputError("--output: " + quote(path) + " must end in .csv or .geojson");
    }
  }
  require_distinct_writable_outputs(arguments);
}

}  // namespace eufl::cli
