#include "cli/solve/solve_command.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>

#include <cstdio>
#include <memory>

#include "cli/reading_options.hpp"
#include "cli/solve/arguments.hpp"
#include "cli/solve/outputs.hpp"
#include "cli/solve/progress_line.hpp"
#include "cli/solve/rounding/output.hpp"
#include "solver/export/export.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {
namespace {

exports::Pairs exported_pairs(const SolveArguments& arguments) {
  return arguments.sparse_lp ? exports::Pairs::useful : exports::Pairs::all;
}

void require_writable_forms(const SolveArguments& arguments, const Instance& instance) {
  if (arguments.export_lp) exports::require_lp_exportable(instance, exported_pairs(arguments));
  if (arguments.export_vipr) exports::require_vipr_exportable(instance);
  for (const std::string& path : arguments.outputs) {
    if (names_geojson(path) && !fits_geojson(instance)) {
      throw InputError({path},
                       "GeoJSON needs places, or points of two or three coordinates; "
                       "write a .csv file instead");
    }
  }
}

void write_proof_files(const SolveArguments& arguments, const Answer& answer,
                       const certificate::Proof& proof) {
  const certificate::Statement statement =
      answer.is_feasible() ? certificate::make_statement(answer.open, answer.assignment,
                                                         answer.objective, answer.lower_bound)
                           : certificate::Statement{};
  if (arguments.certificate) {
    write_file_atomically(*arguments.certificate, [&](std::ostream& out) {
      certificate::write_certificate(out, answer.instance, statement, proof);
    });
  }
  if (arguments.export_vipr) {
    write_file_atomically(*arguments.export_vipr, [&](std::ostream& out) {
      exports::write_vipr(out, answer.instance, statement, proof);
    });
  }
}

void write_answer_files(const SolveArguments& arguments, const Answer& answer) {
  for (const std::string& path : arguments.outputs) {
    if (!answer.is_feasible()) {
      fmt::print(stderr, "warning: there is no solution to write to {}\n", path);
      continue;
    }
    write_file_atomically(path, [&](std::ostream& out) {
      names_geojson(path) ? write_solution_geojson(out, answer) : write_solution_csv(out, answer);
    });
  }
  if (!arguments.report) return;
  write_file_atomically(*arguments.report,
                        [&](std::ostream& out) { write_solution_report(out, answer); });
}

std::optional<certificate::Proof> search_exactly(const SolveArguments& arguments,
                                                 const StopCondition& stop, Answer& answer) {
  ProgressLine progress;
  search::Options options{.stop = stop,
                          .gap = arguments.gap_value(),
                          .threads = arguments.threads,
                          .record_proof = arguments.certificate || arguments.export_vipr};
  if (ProgressLine::is_wanted()) {
    options.on_progress = [&](const search::Progress& now) { progress.show(now); };
  }
  search::Result result = search::solve(answer.instance, options);
  answer.status = result.status;
  answer.ending = result.ending;
  answer.open = std::move(result.open);
  answer.assignment = std::move(result.assignment);
  answer.objective = std::move(result.objective);
  answer.lower_bound = std::move(result.lower_bound);
  answer.unservable_client = result.unservable_client;
  answer.nodes = result.nodes;
  return std::move(result.proof);
}

// False if it was stopped before it had any solution.
bool run_approximation(const SolveArguments& arguments, const StopCondition& stop, Answer& answer) {
  rounding::Options options{.algorithm = rounding::algorithm_named(arguments.algorithm).value(),
                            .gamma = arguments.gamma_value(),
                            .seed = arguments.seed,
                            .derandomize = arguments.derandomize,
                            .explain = arguments.explain,
                            .stop = stop};
  if (arguments.params) load_rounding_parameters(options, *arguments.params);
  if (const std::optional<std::size_t> client = answer.instance.unservable_client()) {
    answer.unservable_client = *client;
    return true;
  }
  std::optional<tbb::global_control> thread_limit;
  if (arguments.threads > 0) {
    thread_limit.emplace(tbb::global_control::max_allowed_parallelism, arguments.threads);
  }
  answer.rounded = rounding::approximate(answer.instance, options);
  if (!answer.rounded) return false;
  const rounding::Result& result = *answer.rounded;
  answer.status = result.is_optimal() ? search::Status::optimal : search::Status::feasible;
  answer.open = result.open;
  answer.assignment = result.assignment;
  answer.objective = result.cost.total();
  answer.lower_bound = result.lp.value();
  for (const std::string& warning : rounding_warnings(result)) {
    fmt::print(stderr, "warning: {}\n", warning);
  }
  return true;
}

ExitCode report_no_answer(const SolveArguments& arguments) {
  fmt::print(stderr,
             "eufl: stopped before --algorithm {} had a solution; --algorithm exact gives one "
             "whenever it is stopped\n",
             arguments.algorithm);
  if (arguments.json) std::puts(R"({"status": "unknown"})");
  return ExitCode::undecided;
}

ExitCode run_solve(const SolveArguments& arguments) {
  const StopCondition since_start;
  require_sensible(arguments);
  const auto [instance, reading] = readers::read_instance(arguments.file, arguments.reading);
  print_reading_warnings(reading);
  require_writable_forms(arguments, instance);
  Answer answer{arguments.file == "-" ? "standard input" : arguments.file, instance, reading,
                arguments.algorithm};
  if (arguments.export_lp) {
    write_file_atomically(*arguments.export_lp, [&](std::ostream& out) {
      exports::write_lp(out, answer.instance, exported_pairs(arguments));
    });
  }

  // Until here, Ctrl-C ends the program at once: there is nothing to return yet.
  std::optional<double> seconds_left = arguments.time_limit;
  if (seconds_left) seconds_left = std::max(0.0, *seconds_left - since_start.elapsed_seconds());
  const StopCondition stop(seconds_left, catch_interrupt());
  std::optional<certificate::Proof> proof;
  if (arguments.is_exact()) {
    proof = search_exactly(arguments, stop, answer);
  } else if (!run_approximation(arguments, stop, answer)) {
    return report_no_answer(arguments);
  }

  // A reader of the output may leave early, and a file may fail; neither should lose the other.
  const std::string text = arguments.json ? solution_json(answer, arguments.explain)
                                          : solution_text(answer, arguments.explain);
  try {
    if (proof) write_proof_files(arguments, answer, *proof);
    write_answer_files(arguments, answer);
  } catch (...) {
    fmt::print("{}", text);
    throw;
  }
  fmt::print("{}", text);
  return answer.is_feasible() ? ExitCode::success : ExitCode::negative;
}

}  // namespace

void add_solve_command(Command& program) {
  const auto arguments = std::make_shared<SolveArguments>();
  Command command =
      program.subcommand("solve", "Solve a facility location instance, with a proof",
                         "eufl solve towns.csv --report towns.html\n"
                         "eufl solve points.csv --opening-cost 500 --time-limit 60 --json\n"
                         "eufl solve points.csv --opening-cost 500 --algorithm bifactor --explain");
  add_solve_arguments(command, *arguments);
  command.on_run([arguments] { return run_solve(*arguments); });
}

}  // namespace eufl::cli
