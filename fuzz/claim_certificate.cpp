// Certificates of claims, through reader and checker.
#include "fuzz/target.hpp"
#include "verify/checker/check.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  const claim_checker::Report report =
      claim_checker::check_certificate(bytes, "input", {.threads = 1});
  require(report.valid == report.fault.empty(), "a certificate is valid or has a fault");
  require(report.valid || report.claims.empty(), "an invalid certificate establishes nothing");
}
