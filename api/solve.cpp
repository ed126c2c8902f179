#include "solver/search/solve.hpp"

#include <sstream>

#include "api/public_errors.hpp"
#include "solver/certificate/certificate.hpp"
#include "solver/readers/read_instance.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"

namespace eufl::api {
namespace {

Rational requested_gap(const std::string& text) {
  if (text.empty()) return 0;
  const ParsedNumber gap = parse_rational(text);
  if (!gap || gap.value.sign() < 0 || gap.value > 1) {
    throw InputError("the gap " + quote(text) + " is not a fraction from 0 to 1");
  }
  return gap.value;
}

std::vector<std::size_t> numbered_from_one(std::vector<std::size_t> sites) {
  for (std::size_t& site : sites) ++site;
  return sites;
}

Solution solve_input(readers::InputFile file, const SolveOptions& options) {
  const search::Options limits{.stop = StopCondition(options.time_limit),
                               .gap = requested_gap(options.gap),
                               .threads = options.threads,
                               .record_proof = options.certificate};
  std::optional<readers::InputFile> clients;
  if (!options.clients.empty()) clients = {options.clients, read_file(options.clients)};
  const readers::LoadedInstance loaded =
      readers::parse_instance(std::move(file),
                              {.format = options.format,
                               .opening_cost = options.opening_cost,
                               .metric = options.metric,
                               .clients = options.clients,
                               .columns = options.columns,
                               .open = options.open,
                               .closed = options.closed},
                              std::move(clients));
  const search::Result result = search::solve(loaded.instance, limits);

  Solution solution{.warnings = loaded.reading.warnings};
  certificate::Statement statement;
  if (result.status != search::Status::infeasible) {
    solution.status = result.status == search::Status::optimal ? Status::optimal : Status::feasible;
    solution.objective = to_plain_decimal(result.objective);
    solution.lower_bound = to_plain_decimal(result.lower_bound);
    solution.open = numbered_from_one(result.open);
    solution.assignment = numbered_from_one(result.assignment);
    statement = certificate::make_statement(result.open, result.assignment, result.objective,
                                            result.lower_bound);
  }
  if (options.certificate) {
    std::ostringstream text;
    certificate::write_certificate(text, loaded.instance, statement, result.proof.value());
    solution.certificate = std::move(text).str();
  }
  return solution;
}

}  // namespace

Solution solve_file(const std::string& path, const SolveOptions& options) {
  return with_public_errors([&] { return solve_input({path, read_file(path)}, options); });
}

Solution solve_text(const std::string& content, const SolveOptions& options) {
  return with_public_errors([&] { return solve_input({"instance", content}, options); });
}

}  // namespace eufl::api
