#include "cli/solve/answer/rounding/output.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace eufl::cli {
namespace {

using rounding::CentreRule;
using rounding::ClusteringRecord;
using rounding::Explanation;
using rounding::Inequality;

constexpr std::size_t kExplainedRows = 40;

std::string briefly(const SqrtSum& value, std::size_t digits = 10,
                    Rounding way = Rounding::nearest) {
  return to_rounded_string(rational_bound(value, way, digits + 2), digits, way);
}

// F* and C* are the costs of the LP's optimum, and F and C those of the scaled LP's.
std::string split_text(const rounding::Relaxation& relaxation, const char* star) {
  return fmt::format("F{0} {1} + C{0} {2} ({3})", star, briefly(relaxation.facility_cost),
                     briefly(relaxation.connection_cost),
                     relaxation.integral ? "integral" : "fractional");
}

std::string guarantee_text(const rounding::Guarantee& guarantee, const char* star) {
  return fmt::format("{} <= {} F{} + {} C{} = {} ({})",
                     guarantee.in_expectation ? "expected cost" : "cost",
                     briefly(guarantee.facility_factor, 7, Rounding::up), star,
                     briefly(guarantee.connection_factor, 7, Rounding::up), star,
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

std::string roundings_text(const Explanation& explanation) {
  return explained_table("Roundings", explanation.roundings, [](std::size_t, const auto& option) {
    return fmt::format("  gamma = {:<14}probability {:<10}expected cost {}", briefly(option.gamma),
                       briefly(option.probability), briefly(option.expected_cost));
  });
}

std::string bands_text(const ClusteringRecord& clustering) {
  constexpr const char* kRow = "  {:>6}  {:>12}  {:>7}  {:>7}  {:>7}  {}";
  const std::string heading =
      fmt::format("Bands (runs of P blocks): {}\n", clustering.bands.size()) +
      fmt::format(kRow, "band", "first block", "clients", "buffers", "left", "clustered by");
  return explained_table(heading, clustering.bands, [&](std::size_t number, const auto& band) {
    const char* method = band.by_saving ? "saving" : "greedy";
    return fmt::format(kRow, number, band.first_block ? band.first_block->str() : "C + M = 0",
                       band.clients.size(), band.buffers.size(), band.clients_left,
                       band.clients_left == 0 ? "earlier centres" : method);
  });
}

std::string intervals_text(const ClusteringRecord& clustering) {
  constexpr const char* kRow = "  {:>8}  {:>12}  {:>6}  {:>8}  {:>7}  {:>12}  {}";
  const std::string heading =
      fmt::format("Intervals (Algorithm 4): {}\n", clustering.intervals.size()) +
      fmt::format(kRow, "interval", "first block", "blocks", "occupied", "clients", "reward",
                  "clustered by");
  return explained_table(
      heading, clustering.intervals, [&](std::size_t number, const auto& interval) {
        const bool is_block_zero = interval.first_block < 0;
        const char* algorithm = interval.homogeneous ? "homogeneous" : "greedy";
        return fmt::format(
            kRow, number, is_block_zero ? "B0" : briefly(Rational(interval.first_block), 6),
            (interval.last_block - interval.first_block + 1).str(), interval.occupied_blocks,
            interval.clients.size(), briefly(interval.reward, 6),
            interval.clients_left == 0 ? "earlier centres" : algorithm);
      });
}

std::string clusters_text(const ClusteringRecord& clustering) {
  constexpr const char* kRow = "  {:>6}  {:<6}  {:<14}  {:>7}  {:>5}  {:>12}  {:>12}  {:>4}  {:>8}";
  const std::string heading =
      fmt::format("Clusters: {}. Saving and spending leave out the clients of later {}.\n",
                  clustering.clusters.size(), clustering.bands.empty() ? "intervals" : "bands") +
      fmt::format(kRow, "centre", "kind", "chosen by", "clients", "later", "saving", "spending",
                  "N-", "big arms");
  return explained_table(heading, clustering.clusters, [&](std::size_t, const auto& cluster) {
    return fmt::format(
        kRow, cluster.centre + 1, cluster.normal ? "normal" : "weird",
        cluster.rule == CentreRule::highest_saving ? "highest saving" : "least C + M",
        cluster.members.size(), cluster.from_later_groups, briefly(cluster.saving, 6),
        briefly(cluster.spending, 6), cluster.spenders.size(),
        cluster.big_remote_arms ? std::to_string(*cluster.big_remote_arms) : "-");
  });
}

// Each theorem is shown once, where it has the least room.
std::string inequalities_text(const ClusteringRecord& clustering) {
  std::map<std::string, std::vector<const Inequality*>> by_source;
  for (const Inequality& each : clustering.inequalities) by_source[each.source].push_back(&each);
  if (by_source.empty()) return "";
  std::string text =
      clustering.inequalities_apply
          ? "\nInequalities, evaluated exactly\n"
          : "\nInequalities, evaluated exactly; their proof does not promise them here\n";
  for (const auto& [source, cases] : by_source) {
    const Inequality& worst = **std::ranges::min_element(
        cases, {}, [](const Inequality* each) { return each->right - each->left; });
    const char* failure = clustering.inequalities_apply ? "VIOLATED" : "fails";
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
  rows.emplace_back("relaxation", briefly(result.lp.value()) + " = " + split_text(result.lp, "*"));
  if (const auto& scaled = result.scaled_lp) {
    rows.emplace_back(
        "scaled LP", fmt::format("{}, optimal at {} times the prices",
                                 split_text(scaled->optimum, ""), briefly(scaled->price_scale, 7)));
  }
  rows.emplace_back("branch", branch_text(result));
  if (result.seed) rows.emplace_back("seed", std::to_string(*result.seed));
  const std::optional<SqrtSum>& before = result.explanation.expected_before_augmentation;
  if (result.expected_cost && result.branch == rounding::Branch::rounding) {
    const bool is_for_one = result.explanation.roundings.empty();
    rows.emplace_back("expected cost", briefly(*result.expected_cost) +
                                           (is_for_one ? " at this gamma" : " over both gammas"));
  } else if (before) {
    rows.emplace_back("expected cost", briefly(*before) + " before augmentation");
  }
  rows.emplace_back(
      "guarantee",
      result.guarantee ? guarantee_text(*result.guarantee, result.scaled_lp ? "" : "*") : "none");
  return rows;
}

std::vector<std::string> rounding_warnings(const rounding::Result& result) {
  std::vector<std::string> warnings = result.notes;
  for (const std::string& violation : result.violations) {
    warnings.push_back("VIOLATION: " + violation +
                       ". This is a fault in eufl or in a proof; please report the instance.");
  }
  return warnings;
}

std::string rounding_explanation(const rounding::Result& result) {
  const Explanation& explanation = result.explanation;
  std::string text = fmt::format("Branch: {}\n", branch_text(result));
  const ClusteringRecord& clustering = explanation.clustering;
  const bool is_sharp = result.algorithm == rounding::Algorithm::sharp;
  if (is_sharp) {
    text += fmt::format(
        "What follows is the sharp clustering at gamma = {}; its lemmas are in docs/proof.md.\n"
        "A client's gain is C + (3 - gamma) M + (gamma - 1) D less its rerouting cost.\n",
        briefly(clustering.gamma));
  }
  if (is_sharp || result.branch == rounding::Branch::rounding) {
    text += fmt::format("Splitting gives {} facility copies. Weird clients: {}.\n",
                        clustering.facility_copies, clustering.weird_clients);
  } else {
    text += "JMS forms no intervals or clusters.\n";
  }
  if (explanation.augmentation_scale) {
    text += fmt::format("Opening costs were scaled by {}. Sites added by augmentation: {}.\n",
                        briefly(*explanation.augmentation_scale, 6),
                        explanation.augmented_sites.size());
  }
  return text + candidates_text(explanation) + roundings_text(explanation) +
         intervals_text(clustering) + bands_text(clustering) + clusters_text(clustering) +
         inequalities_text(clustering);
}

}  // namespace eufl::cli
