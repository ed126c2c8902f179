#include "cli/solve/arguments.hpp"

#include <algorithm>
#include <cctype>

#include "cli/output_files.hpp"
#include "cli/reading_options.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {
namespace {

bool has_extension(const std::string& path, std::string_view extension) {
  const auto same_letter = [](char lower, unsigned char letter) {
    return lower == std::tolower(letter);
  };
  return path.size() >= extension.size() &&
         std::equal(extension.rbegin(), extension.rend(), path.rbegin(), same_letter);
}

void require_distinct_writable_outputs(const SolveArguments& arguments) {
  Paths paths{arguments.certificate, arguments.export_vipr, arguments.export_lp, arguments.report};
  paths.insert(paths.end(), arguments.outputs.begin(), arguments.outputs.end());
  require_safe_outputs(paths, {arguments.file, arguments.reading.clients, arguments.reading.sites,
                               arguments.settings.params});
}

}  // namespace

void add_solve_arguments(Command& command, SolveArguments& arguments) {
  SolveSettings& settings = arguments.settings;
  command.option("FILE", "", arguments.file, "The instance; - is standard input").required();
  command
      .option("--algorithm", "NAME", settings.algorithm,
              "exact (the default) proves the optimum; the others approximate it")
      .one_of(solve_algorithm_names());
  command.time_limit_option(arguments.time_limit);
  command.option("--gap", "G", settings.gap,
                 "Stop once the solution is proved within G of the optimum, as in 0.001 or 0.1%");
  command.threads_option(settings.threads);
  command.option(
      "--memory-limit", "MB", settings.memory_limit,
      "Stop with the best solution at this much memory (default: 3/4 of what is allowed)", 1);
  command.json_flag(arguments.json);
  add_reading_options(command, arguments.reading);

  const std::string approximation = "Approximation algorithms";
  for (Option option :
       {command.option("--gamma", "G", settings.gamma,
                       "For bifactor and byrka-aardal: the factor that scales the LP's openings"),
        command.option("--seed", "N", settings.seed, "Seed of the random choices (default: 1)"),
        command.flag("--derandomize", settings.derandomize, "Meet the bound on every run"),
        command.flag("--explain", settings.explain, "Show the branch, clusters and inequalities"),
        command.option("--params", "NAME|FILE", settings.params,
                       "A parameter set (default: repaired, or sharp-bifactor for sharp)")}) {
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
  return has_extension(path, ".geojson");
}

SolveSettings checked_settings(const SolveArguments& arguments) {
  SolveSettings settings = arguments.settings;
  settings.for_certificate = arguments.certificate.has_value();
  settings.for_vipr = arguments.export_vipr.has_value();
  require_sensible(settings);
  if (arguments.sparse_lp && !arguments.export_lp)
    throw InputError("--sparse-lp needs --export-lp");
  for (const std::string& path : arguments.outputs) {
    if (!names_geojson(path) && !has_extension(path, ".csv")) {
      throw InputError("--output: " + quote(path) + " must end in .csv or .geojson");
    }
  }
  require_distinct_writable_outputs(arguments);
  return settings;
}

}  // namespace eufl::cli
