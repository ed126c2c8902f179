#include "solver/rounding/algorithms/self_check.hpp"

#include <fmt/core.h>

namespace eufl::rounding {
namespace {

std::string excess(const SqrtSum& value, const SqrtSum& bound) {
  return to_rounded_string(rational_bound(value - bound, Rounding::up, 3), 3);
}

void check_guarantee(Result& result, const Guarantee& guarantee) {
  const auto require = [&](const SqrtSum& value, const char* name) {
    if (value <= guarantee.bound) return;
    result.violations.push_back(fmt::format("the {} exceeds the bound of {} by {}", name,
                                            guarantee.source, excess(value, guarantee.bound)));
  };
  if (!guarantee.in_expectation) require(result.cost.total(), "cost");
  if (!guarantee.averages_over_gamma && result.expected_cost)
    require(*result.expected_cost, "expected cost");
}

}  // namespace

void check_against_theorems(Result& result) {
  const ClusteringRecord& clustering = result.explanation.clustering;
  for (const Inequality& inequality : clustering.inequalities) {
    if (inequality.holds() || !clustering.inequalities_apply) continue;
    result.violations.push_back(fmt::format("{} fails by {} for {}", inequality.source,
                                            excess(inequality.left, inequality.right),
                                            inequality.subject));
  }
  if (!result.guarantee) return;
  if (!result.explanation.candidates.empty() && result.cost.total() > result.guarantee->bound) {
    result.notes.push_back("no guarantee: none of the gammas tried meets the bound of " +
                           result.guarantee->source);
    result.guarantee.reset();
    return;
  }
  check_guarantee(result, *result.guarantee);
}

}  // namespace eufl::rounding
