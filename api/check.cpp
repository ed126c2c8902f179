#include "solver/checker/check.hpp"

#include "eufl/eufl.hpp"
#include "verify/checker/check.hpp"

namespace eufl::api {

Check check_certificate(const std::string& certificate) {
  const std::string name = "certificate";
  if (certificate::is_solution_certificate(certificate)) {
    const solution_checker::Report report = solution_checker::check_certificate(certificate, name);
    if (!report.established) return {.fault = report.fault};
    return {.valid = true, .statement = solution_checker::describe(*report.established)};
  }
  const claim_checker::Report report = claim_checker::check_certificate(certificate, name);
  Check check{.valid = report.valid, .fault = report.fault};
  for (const claim_checker::Established& entry : report.claims) {
    check.statement += (entry.witness ? "# Refuted\n" : "# Proved\n") + entry.statement + "\n";
  }
  return check;
}

}  // namespace eufl::api
