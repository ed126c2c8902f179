// The proof of an answer, for `eufl check` and for viprchk.
#include <stdexcept>

#include "cli/solve/answer/outputs.hpp"
#include "solver/export/export.hpp"

namespace eufl::cli {
namespace {

certificate::Statement statement_of(const Answer& answer) {
  if (!answer.has_solution()) return {};
  return certificate::make_statement(answer.open, answer.assignment, answer.objective,
                                     answer.lower_bound);
}

const certificate::Proof& proof_of(const Answer& answer) {
  if (!answer.proof) throw std::logic_error("no proof was recorded");
  return *answer.proof;
}

}  // namespace

void write_solution_certificate(std::ostream& out, const Answer& answer) {
  certificate::write_certificate(out, answer.instance, statement_of(answer), proof_of(answer));
}

void write_solution_vipr(std::ostream& out, const Answer& answer, const StopCondition& stop) {
  exports::write_vipr(out, answer.instance, statement_of(answer), proof_of(answer), stop);
}

}  // namespace eufl::cli
