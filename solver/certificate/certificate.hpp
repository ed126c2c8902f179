// A solution certificate, and its text form, which docs/solution-certificates.md specifies. It
// carries the whole instance, so it can be checked without the input file. solver/checker/
// decides whether the proof holds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "interval/sqrt_sum.hpp"
#include "solver/certificate/proof.hpp"
#include "solver/instance/instance.hpp"
#include "support/stop_condition.hpp"

namespace eufl::certificate {

inline constexpr std::string_view kSolutionHeading = "eufl solution certificate";

inline bool is_metric_of_version_1(Metric metric) {
  return metric <= Metric::great_circle;
}

enum class Verdict : std::uint8_t { optimal, feasible, infeasible };

// "optimal", "feasible" or "infeasible".
std::string_view verdict_name(Verdict verdict);

// Unless the verdict is `infeasible`: lower <= the optimum <= the cost of this solution <= upper.
// `optimal` adds that the two in the middle are equal.
struct Statement {
  Verdict verdict = Verdict::infeasible;
  Rational lower;
  Rational upper;
  std::vector<std::size_t> open;  // numbered from 0
  std::vector<std::size_t> assignment;
};

// The statement for a solution and a lower bound: `optimal` if they meet. For an infeasible
// instance use Statement{}.
Statement make_statement(std::span<const std::size_t> open, std::span<const std::size_t> assignment,
                         const SqrtSum& objective, const SqrtSum& lower_bound);

struct Certificate {
  Instance instance;
  Statement statement;
  Proof proof;
};

// Whether `text` starts as a solution certificate does, of whatever version.
inline bool is_solution_certificate(std::string_view text) {
  return text.starts_with(kSolutionHeading);
}

// The same arguments always give the same bytes, in version 1 if that can hold them. Throws
// Stopped.
void write_certificate(std::ostream& out, const Instance& instance, const Statement& statement,
                       const Proof& proof, const StopCondition& stop = {});

// A step as a certificate spells it, with its line end.
std::string step_text(const Step& step);

}  // namespace eufl::certificate
