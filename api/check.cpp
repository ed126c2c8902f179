#include "solver/checker/check.hpp"

#include <fmt/core.h>

#include "api/entry.hpp"
#include "api/solve_request.hpp"
#include "verify/certificate/format.hpp"
#include "verify/checker/check.hpp"

namespace eufl::api {
namespace {

constexpr const char* kCertificateName = "certificate";

Check check_solution(const std::string& certificate, const CheckOptions& options,
                     const SolveRequest& request, const StopCondition& stop) {
  std::optional<readers::LoadedInstance> input;
  if (options.problem) input = request.read(*options.problem);
  const solution_checker::Report report = solution_checker::check_certificate(
      certificate, kCertificateName, {.stop = stop, .threads = options.threads});
  if (!report.established) return {.fault = report.fault};
  if (input) {
    if (const auto difference = report.established->instance.difference_from(input->instance)) {
      return {.fault = fmt::format("the certificate is not about {}: they differ in {}",
                                   name_of(options.problem->data, "this input"), *difference)};
    }
  }
  return {.valid = true, .statement = solution_checker::describe(*report.established)};
}

Check check_claims(const std::string& certificate, const CheckOptions& options,
                   const StopCondition& stop) {
  if (options.problem && proof::is_claim_certificate(certificate)) {
    throw InputError("this certificate is about claims, not about an instance");
  }
  const claim_checker::Report report = claim_checker::check_certificate(
      certificate, kCertificateName, {.threads = options.threads, .stop = stop});
  if (!report.valid) stop.throw_if_reached();  // a check that was cut short has found no fault
  Check check{.valid = report.valid, .fault = report.fault};
  for (const claim_checker::Established& entry : report.claims) {
    check.statement += (entry.witness ? "# Refuted\n" : "# Proved\n") + entry.statement + "\n";
  }
  return check;
}

}  // namespace

Check check_against(const std::string& certificate, const CheckOptions& options) {
  return enter_library([&] {
    const SolveRequest request(options.reading);
    if (const auto flag = readers::first_given_option(request.reading); flag && !options.problem) {
      throw InputError(*flag + " says how to read an input, but no input is given");
    }
    const StopCondition stop(options.time_limit, options.interrupt);
    return certificate::is_solution_certificate(certificate)
               ? check_solution(certificate, options, request, stop)
               : check_claims(certificate, options, stop);
  });
}

Check check_certificate(const std::string& certificate) {
  return check_against(certificate, {});
}

}  // namespace eufl::api
