// Certificates of solutions, through reader and checker. What the checker accepts about a small
// instance is compared with brute force.
#include "fuzz/target.hpp"
#include "solver/checker/check.hpp"
#include "tests/solver/oracles/brute_force.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  const solution_checker::Report report = solution_checker::check_certificate(bytes, "input");
  require(report.established.has_value() == report.fault.empty(), "it is valid or has a fault");
  if (!report.established) return;
  const auto& [instance, statement, objective] = *report.established;
  require(!solution_checker::describe(*report.established).empty(), "it has a description");
  if (instance.site_count() > 8) return;
  const std::optional<SqrtSum> optimum = testing::brute_force_optimum(instance);
  require(optimum.has_value() == (statement.verdict != certificate::Verdict::infeasible),
          "the verdict on feasibility is true");
  if (!optimum) return;
  require(*optimum >= statement.lower && *optimum <= statement.upper, "the bounds are true");
  require(statement.verdict != certificate::Verdict::optimal || *optimum == objective,
          "the optimum is true");
}
