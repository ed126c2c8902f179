// The JSON half of output.hpp. Sites, clients and intervals count from 1.
#include <nlohmann/json.hpp>

#include "cli/solve/rounding/output.hpp"

namespace eufl::cli {
namespace {

using nlohmann::ordered_json;

// Enough to show the paper's epsilons in the guarantee.
constexpr std::size_t kBoundDigits = 60;

ordered_json counted_from_one(const std::vector<std::size_t>& indices) {
  ordered_json numbers = ordered_json::array();
  for (const std::size_t index : indices) numbers.push_back(index + 1);
  return numbers;
}

ordered_json explained(const rounding::Candidate& candidate) {
  ordered_json object{{"branch", candidate.gamma ? "rounding" : "jms"}};
  if (candidate.gamma) object["gamma"] = to_exact_string(*candidate.gamma);
  object["cost"] = to_plain_decimal(candidate.cost);
  return object;
}

ordered_json explained(const rounding::BlockInterval& interval) {
  return {{"first_block", interval.first_block.str()},
          {"last_block", interval.last_block.str()},
          {"occupied_blocks", interval.occupied_blocks},
          {"clients", counted_from_one(interval.clients)},
          {"clients_left", interval.clients_left},
          {"reward", to_plain_decimal(interval.reward)},
          {"clustered_by", interval.homogeneous ? "homogeneous" : "greedy"}};
}

ordered_json explained(const rounding::Cluster& cluster) {
  const bool by_saving = cluster.rule == rounding::CentreRule::highest_saving;
  ordered_json object{{"centre", cluster.centre + 1},
                      {"normal", cluster.normal},
                      {"chosen_by", by_saving ? "saving" : "radius"},
                      {"clients", counted_from_one(cluster.members)},
                      {"from_later_intervals", cluster.from_later_intervals},
                      {"saving", to_plain_decimal(cluster.saving)},
                      {"spending", to_plain_decimal(cluster.spending)},
                      {"spenders", counted_from_one(cluster.spenders)}};
  if (cluster.interval) object["interval"] = *cluster.interval + 1;
  if (cluster.big_remote_arms) object["big_remote_arms"] = *cluster.big_remote_arms;
  return object;
}

ordered_json explained(const rounding::Inequality& inequality) {
  return {{"source", inequality.source},
          {"statement", inequality.statement},
          {"subject", inequality.subject},
          {"left", to_plain_decimal(inequality.left)},
          {"right", to_plain_decimal(inequality.right)},
          {"holds", inequality.holds()}};
}

template <class Item>
ordered_json each_explained(const std::vector<Item>& items) {
  ordered_json list = ordered_json::array();
  for (const Item& item : items) list.push_back(explained(item));
  return list;
}

ordered_json explained(const rounding::Explanation& explanation) {
  return {{"branch_reason", explanation.branch_reason},
          {"candidates", each_explained(explanation.candidates)},
          {"facility_copies", explanation.facility_copies},
          {"weird_clients", explanation.weird_clients},
          {"intervals", each_explained(explanation.intervals)},
          {"clusters", each_explained(explanation.clusters)},
          {"inequalities_apply", explanation.inequalities_apply},
          {"inequalities", each_explained(explanation.inequalities)},
          {"augmented_sites", counted_from_one(explanation.augmented_sites)}};
}

}  // namespace

void add_rounding_fields(ordered_json& document, const rounding::Result& result, bool explain) {
  document["lp"] = {{"value", to_plain_decimal(result.lp.value())},
                    {"facility_cost", to_plain_decimal(result.lp.facility_cost)},
                    {"connection_cost", to_plain_decimal(result.lp.connection_cost)},
                    {"integral", result.lp.integral}};
  document["branch"] = result.branch == rounding::Branch::jms ? "jms" : "rounding";
  if (result.gamma) document["gamma"] = to_exact_string(*result.gamma);
  if (result.seed) document["seed"] = std::to_string(*result.seed);
  document["guarantee"] = nullptr;
  if (const auto& guarantee = result.guarantee) {
    document["guarantee"] = to_plain_decimal(guarantee->bound, kBoundDigits, Rounding::up);
    document["guarantee_terms"] = {
        {"facility_factor", to_plain_decimal(guarantee->facility_factor)},
        {"connection_factor", to_plain_decimal(guarantee->connection_factor)},
        {"source", guarantee->source},
        {"in_expectation", guarantee->in_expectation}};
  }
  document["expected_cost"] = nullptr;
  if (result.expected_cost) document["expected_cost"] = to_plain_decimal(*result.expected_cost);
  if (const auto& before = result.explanation.expected_before_augmentation) {
    document["expected_cost_before_augmentation"] = to_plain_decimal(*before);
  }
  document["guarantee_notes"] = result.notes;
  document["violations"] = result.violations;
  if (explain) document["explanation"] = explained(result.explanation);
}

}  // namespace eufl::cli
