#include "cli/solve/rounding/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "verify/ledger/ledger.hpp"

namespace eufl::cli {
namespace {

using rounding::CentreRule;
using rounding::Explanation;
using rounding::Inequality;

constexpr std::size_t kExplainedRows = 40;

std::string briefly(const SqrtSum& value, std::size_t digits = 10,
                    Rounding way = Rounding::nearest) {
  return to_rounded_string(rational_bound(value, way, digits + 2), digits, way);
}

std::string guarantee_text(const rounding::Guarantee& guarantee) {
  return fmt::format("{} <= {} F* + {} C* = {} ({})",
                     guarantee.in_expectation ? "expected cost" : "cost",
                     briefly(guarantee.facility_factor, 7, Rounding::up),
                     briefly(guarantee.connection_factor, 7, Rounding::up),
                     briefly(guarantee.bound, 10, Rounding::up), guarantee.source);
}

std::string branch_text(const rounding::Result& result) {
  std::string text = result.gamma ? "rounding at gamma = " + briefly(*result.gamma) : "JMS";
  if (result.explanation.augmentation_scale) text += ", then greedy augmentation";
  const std::string& reason = result.explanation.branch_reason;
  return reason.empty() ? text : fmt::format("{} ({})", text, reason);
}

// A heading, then one line for each of the first items.
template <class Item, class Describe>
std::string explained_table(const std::string& heading, const std::vector<Item>& items,
                            const Describe& describe) {
  if (items.empty()) return "";
  std::string text = "\n" + heading + "\n";
  for (std::size_t row = 0; row < std::min(items.size(), kExplainedRows); ++row) {
    text += describe(row + 1, items[row]) + "\n";
  }
  if (items.size() > kExplainedRows) {
    text += fmt::format("  ... and {} more; --json lists all\n", items.size() - kExplainedRows);
  }
  return text;
}

std::string candidates_text(const Explanation& explanation) {
  return explained_table(
      "Candidates", explanation.candidates, [](std::size_t, const auto& candidate) {
        return fmt::format("  {:<22}{}",
                           candidate.gamma ? "gamma = " + briefly(*candidate.gamma) : "JMS",
                           briefly(candidate.cost));
      });
}

std::string intervals_text(const Explanation& explanation) {
  constexpr const char* kRow = "  {:>8}  {:>12}  {:>6}  {:>8}  {:>7}  {:>12}  {}";
  const std::string heading =
      fmt::format("Intervals (Algorithm 4): {}\n", explanation.intervals.size()) +
      fmt::format(kRow, "interval", "first block", "blocks", "occupied", "clients", "reward",
                  "clustered by");
  return explained_table(
      heading, explanation.intervals, [&](std::size_t number, const auto& interval) {
        const bool is_block_zero = interval.first_block < 0;
        const char* algorithm = interval.homogeneous ? "homogeneous" : "greedy";
        return fmt::format(
            kRow, number, is_block_zero ? "B0" : briefly(Rational(interval.first_block), 6),
            (interval.last_block - interval.first_block + 1).str(), interval.occupied_blocks,
            interval.clients.size(), briefly(interval.reward, 6),
            interval.clients_left == 0 ? "earlier centres" : algorithm);
      });
}

std::string clusters_text(const Explanation& explanation) {
  constexpr const char* kRow = "  {:>6}  {:<6}  {:<14}  {:>7}  {:>5}  {:>12}  {:>12}  {:>4}  {:>8}";
  const std::string heading =
      fmt::format("Clusters: {}. Saving and spending leave out the clients of later intervals.\n",
                  explanation.clusters.size()) +
      fmt::format(kRow, "centre", "kind", "chosen by", "clients", "later", "saving", "spending",
                  "N-", "big arms");
  return explained_table(heading, explanation.clusters, [&](std::size_t, const auto& cluster) {
    return fmt::format(
        kRow, cluster.centre + 1, cluster.normal ? "normal" : "weird",
        cluster.rule == CentreRule::highest_saving ? "highest saving" : "least C + M",
        cluster.members.size(), cluster.from_later_intervals, briefly(cluster.saving, 6),
        briefly(cluster.spending, 6), cluster.spenders.size(),
        cluster.big_remote_arms ? std::to_string(*cluster.big_remote_arms) : "-");
  });
}

// Each theorem is shown once, where it has the least room.
std::string inequalities_text(const Explanation& explanation) {
  std::map<std::string, std::vector<const Inequality*>> by_source;
  for (const Inequality& each : explanation.inequalities) by_source[each.source].push_back(&each);
  if (by_source.empty()) return "";
  std::string text =
      explanation.inequalities_apply
          ? "\nInequalities, evaluated exactly\n"
          : "\nInequalities, evaluated exactly; the paper does not promise them here\n";
  for (const auto& [source, cases] : by_source) {
    const Inequality& worst = **std::ranges::min_element(
        cases, {}, [](const Inequality* each) { return each->right - each->left; });
    const char* failure = explanation.inequalities_apply ? "VIOLATED" : "fails";
    text += fmt::format("  {}: {}\n    {}: {} {} {} for {}{}\n", source, worst.statement,
                        worst.holds() ? "holds" : failure, briefly(worst.left),
                        worst.holds() ? "<=" : ">", briefly(worst.right), worst.subject,
                        cases.size() > 1 ? fmt::format(", the tightest of {}", cases.size()) : "");
  }
  return text;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> rounding_summary(const rounding::Result& result) {
  std::vector<std::pair<std::string, std::string>> rows;
  rows.emplace_back("relaxation", fmt::format("{} = F* {} + C* {} ({})", briefly(result.lp.value()),
                                              briefly(result.lp.facility_cost),
                                              briefly(result.lp.connection_cost),
                                              result.lp.integral ? "integral" : "fractional"));
  rows.emplace_back("branch", branch_text(result));
  if (result.seed) rows.emplace_back("seed", std::to_string(*result.seed));
  const std::optional<SqrtSum>& before = result.explanation.expected_before_augmentation;
  if (result.expected_cost && result.branch == rounding::Branch::rounding) {
    rows.emplace_back("expected cost", briefly(*result.expected_cost) + " at this gamma");
  } else if (before) {
    rows.emplace_back("expected cost", briefly(*before) + " before augmentation");
  }
  rows.emplace_back("guarantee", result.guarantee ? guarantee_text(*result.guarantee) : "none");
  return rows;
}

std::vector<std::string> rounding_warnings(const rounding::Result& result) {
  std::vector<std::string> warnings = result.notes;
  for (const std::string& violation : result.violations) {
    warnings.push_back("VIOLATION: " + violation +
                       ". This is a fault in eufl or in the paper; please report the instance.");
  }
  return warnings;
}

std::string rounding_explanation(const rounding::Result& result) {
  const Explanation& explanation = result.explanation;
  std::string text = fmt::format("Branch: {}\n", branch_text(result));
  if (result.branch == rounding::Branch::rounding) {
    text += fmt::format("Splitting gives {} facility copies. Weird clients: {}.\n",
                        explanation.facility_copies, explanation.weird_clients);
  } else {
    text += "JMS forms no intervals or clusters.\n";
  }
  if (explanation.augmentation_scale) {
    text += fmt::format("Opening costs were scaled by {}. Sites added by augmentation: {}.\n",
                        briefly(*explanation.augmentation_scale, 6),
                        explanation.augmented_sites.size());
  }
  return text + candidates_text(explanation) + intervals_text(explanation) +
         clusters_text(explanation) + inequalities_text(explanation);
}

void load_rounding_parameters(rounding::Options& options, const std::string& name_or_path) {
  options.parameters = paper::load_parameters(name_or_path);
  if (name_or_path == paper::kDefaultParameters) return;  // The build's own gate covers it.
  ledger::Ledger claims = ledger::load_paper(options.parameters);
  std::erase_if(claims.items, [](const ledger::Item& item) { return !item.required; });
  ledger::settle(claims);
  options.parameters_certified = ledger::verdict(claims) == prover::Verdict::proved;
}

}  // namespace eufl::cli
