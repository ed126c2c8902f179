#include <sstream>

#include "api/entry.hpp"
#include "api/solve_request.hpp"
#include "cli/solve/answer/outputs.hpp"
#include "interval/decimal.hpp"
#include "solver/export/export.hpp"
#include "support/files.hpp"

namespace eufl::api {

// The answer refers to the instance, so a run never moves.
struct Solution::Run {
  Run(const Problem& problem, const SolveOptions& options)
      : request(options),
        stop(request.time_limit, request.interrupt),
        files_read(request.files_read(problem)),
        loaded(request.read(problem)),
        answer(cli::find_answer(name_of(problem.data), loaded.instance, loaded.reading,
                                request.settings, stop)) {}

  SolveRequest request;
  StopCondition stop;
  std::vector<std::string> files_read;
  readers::LoadedInstance loaded;
  cli::Answer answer;
};

namespace {

std::vector<std::size_t> numbered_from_one(std::vector<std::size_t> sites) {
  for (std::size_t& site : sites) ++site;
  return sites;
}

void require_form(bool available, const char* cause) {
  if (!available) throw InputError(cause);
}

void write_form(std::ostream& out, const Solution& solution, SolutionForm form,
                std::vector<std::string>& warnings) {
  require_form(solution.run != nullptr, "this solution did not come from solve()");
  const SolveRequest& request = solution.run->request;
  const cli::Answer& answer = solution.run->answer;
  switch (form) {
    case SolutionForm::json:
      out << cli::solution_json(answer, request.settings.explain);
      return;
    case SolutionForm::csv:
      require_form(answer.has_solution(), "there is no solution to write");
      return cli::write_solution_csv(out, answer);
    case SolutionForm::geojson:
      require_form(answer.has_solution(), "there is no solution to write");
      require_form(cli::fits_geojson(answer.instance),
                   "GeoJSON needs places, or points of two or three coordinates");
      return cli::write_solution_geojson(out, answer);
    case SolutionForm::report:
      return cli::write_solution_report(out, answer);
    case SolutionForm::lp: {
      const auto pairs = request.sparse_lp ? exports::Pairs::useful : exports::Pairs::all;
      exports::require_lp_exportable(answer.instance, pairs);
      warnings = exports::write_lp(out, answer.instance, pairs);
      return;
    }
    case SolutionForm::vipr:
      require_form(request.settings.for_vipr && answer.proof,
                   "a VIPR proof must be asked for before solving");
      return cli::write_solution_vipr(out, answer);
    case SolutionForm::certificate:
      require_form(answer.proof.has_value(), "a certificate must be asked for before solving");
      return cli::write_solution_certificate(out, answer);
  }
}

Solution public_solution(const std::shared_ptr<const Solution::Run>& run) {
  const cli::Answer& answer = run->answer;
  if (answer.status == search::Status::unknown) throw Undecided(cli::status_reason(answer));
  Solution solution{.warnings = run->loaded.reading.warnings,
                    .ending = cli::ending_name(answer.ending),
                    .reason = cli::status_reason(answer),
                    .run = run};
  solution.warnings.insert(solution.warnings.end(), answer.warnings.begin(), answer.warnings.end());
  if (answer.has_solution()) {
    solution.status = answer.is_optimal() ? Status::optimal : Status::feasible;
    solution.objective = to_plain_decimal(answer.objective);
    solution.lower_bound =
        answer.is_optimal() ? solution.objective : to_plain_decimal(answer.lower_bound);
    solution.open = numbered_from_one(answer.open);
    solution.assignment = numbered_from_one(answer.assignment);
  }
  if (run->request.settings.for_certificate && answer.proof) {
    solution.certificate = render(solution, SolutionForm::certificate);
  }
  return solution;
}

}  // namespace

Solution solve(const Problem& problem, const SolveOptions& options) {
  return enter_library(
      [&] { return public_solution(std::make_shared<const Solution::Run>(problem, options)); });
}

Solution solve_file(const std::string& path, const SolveOptions& options) {
  return solve({Problem::File{path}}, options);
}

Solution solve_text(const std::string& content, const SolveOptions& options) {
  return solve({Problem::Text{content}}, options);
}

std::string render(const Solution& solution, SolutionForm form) {
  return enter_library([&] {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.exceptions(std::ios::badbit);  // else running out of memory would cut the text short
    std::vector<std::string> warnings;
    write_form(text, solution, form, warnings);
    return std::move(text).str();
  });
}

std::vector<std::string> save(const Solution& solution, SolutionForm form,
                              const std::string& path) {
  return enter_library([&] {
    require_form(solution.run != nullptr, "this solution did not come from solve()");
    for (const std::string& input : solution.run->files_read) require_distinct(path, input);
    std::vector<std::string> warnings;
    write_file_atomically(path,
                          [&](std::ostream& out) { write_form(out, solution, form, warnings); });
    return warnings;
  });
}

}  // namespace eufl::api
