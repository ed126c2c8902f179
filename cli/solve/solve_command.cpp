#include "cli/solve/solve_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/output_files.hpp"
#include "cli/reading_options.hpp"
#include "cli/solve/answer/outputs.hpp"
#include "cli/solve/arguments.hpp"
#include "cli/solve/progress_line.hpp"
#include "solver/export/export.hpp"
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

// `stop` is for the one that can take long.
void write_files(const SolveArguments& arguments, const Answer& answer, const StopCondition& stop,
                 Outputs& outputs) {
  const auto write = [&](const std::optional<std::string>& path, bool has_content,
                         const char* content, const auto& writer) {
    if (has_content) return outputs.write(path, writer);
    if (path) warn(fmt::format("there is no {} to write to {}", content, *path));
  };
  write(arguments.certificate, answer.proof.has_value(), "proof",
        [&](std::ostream& out) { write_solution_certificate(out, answer); });
  for (const std::string& path : arguments.outputs) {
    write(path, answer.has_solution(), "solution", [&](std::ostream& out) {
      names_geojson(path) ? write_solution_geojson(out, answer) : write_solution_csv(out, answer);
    });
  }
  outputs.write(arguments.report, [&](std::ostream& out) { write_solution_report(out, answer); });
  write(arguments.export_vipr, answer.proof.has_value(), "proof",
        [&](std::ostream& out) { write_solution_vipr(out, answer, stop); });
}

// What the files take beyond a moment. It comes off a time limit, so that the run ends soon after.
double writing_seconds(const SolveArguments& arguments, const Instance& instance) {
  constexpr double kSecondsPerClient = 1.5e-6;
  constexpr double kMoment = 0.2;
  const std::size_t files =
      arguments.outputs.size() + (arguments.certificate ? 1U : 0U) + (arguments.report ? 1U : 0U);
  return std::max(
      0.0, kSecondsPerClient * static_cast<double>(files * instance.client_count()) - kMoment);
}

Answer solve_with_progress(const SolveArguments& arguments, SolveSettings settings,
                           const readers::LoadedInstance& loaded, const StopCondition& stop) {
  ProgressLine progress;
  if (ProgressLine::is_wanted()) {
    settings.on_progress = [&](const search::Progress& now) { progress.show(now); };
  }
  return find_answer(arguments.file == "-" ? "standard input" : arguments.file, loaded.instance,
                     loaded.reading, settings, stop);
}

ExitCode run_solve(const SolveArguments& arguments) {
  const StopCondition since_start;
  const SolveSettings settings = checked_settings(arguments);
  const readers::LoadedInstance loaded = readers::read_instance(arguments.file, arguments.reading);
  print_reading_warnings(loaded.reading.warnings);
  require_writable_forms(arguments, loaded.instance);
  Outputs outputs;
  outputs.write(arguments.export_lp, [&](std::ostream& out) {
    for (const std::string& warning :
         exports::write_lp(out, loaded.instance, exported_pairs(arguments))) {
      warn(warning);
    }
  });

  // Until here, Ctrl-C ends the program at once: there is nothing to return yet.
  std::optional<double> seconds_left = arguments.time_limit;
  if (seconds_left) {
    const double spoken_for =
        since_start.elapsed_seconds() + writing_seconds(arguments, loaded.instance);
    seconds_left = std::max(0.0, *seconds_left - spoken_for);
  }
  const std::atomic<bool>* interrupt = catch_interrupt();
  // Never freed: a long exact objective takes a good part of a second to give back.
  static const Answer* volatile kept = nullptr;
  kept = new Answer(
      solve_with_progress(arguments, settings, loaded, StopCondition(seconds_left, interrupt)));
  const Answer& answer = *kept;
  for (const std::string& warning : answer.warnings) warn(warning);

  // What stopped the search asks for its outputs, so it does not stop them too.
  write_files(arguments, answer, StopCondition(std::nullopt, *interrupt ? nullptr : interrupt),
              outputs);
  outputs.attempt([&] {
    fmt::print("{}", arguments.json ? solution_json(answer, settings.explain)
                                    : solution_text(answer, settings.explain));
  });
  if (answer.status == search::Status::unknown) {
    remark("eufl: " + status_reason(answer));
    return outputs.exit_code(ExitCode::undecided);
  }
  return outputs.exit_code(answer.has_solution() ? ExitCode::success : ExitCode::negative);
}

}  // namespace

void add_solve_command(Command& program) {
  const auto arguments = std::make_shared<SolveArguments>();
  Command command =
      program.subcommand("solve", "Solve a facility location instance, with a proof",
                         "eufl solve towns.csv --report towns.html\n"
                         "eufl solve points.csv -k 10 --gap 0.1% --output assignment.csv\n"
                         "eufl solve points.csv --opening-cost 500 --time-limit 60 --json\n"
                         "eufl solve points.csv --opening-cost 500 --algorithm bifactor --explain");
  add_solve_arguments(command, *arguments);
  command.on_run([arguments] { return run_solve(*arguments); });
}

}  // namespace eufl::cli
