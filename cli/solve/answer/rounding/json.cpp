// The JSON half of output.hpp. Sites, clients, intervals and bands count from 1.
#include <nlohmann/json.hpp>

#include "cli/solve/answer/rounding/output.hpp"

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

ordered_json explained(const rounding::WeightedRounding& option) {
  return {{"gamma", to_exact_string(option.gamma)},
          {"probability", to_exact_string(option.probability)},
          {"expected_cost", to_plain_decimal(option.expected_cost)}};
}

ordered_json explained(const rounding::Band& band) {
  return {
      {"first_block", band.first_block ? ordered_json(band.first_block->str()) : ordered_json()},
      {"clients", counted_from_one(band.clients)},
      {"buffers", counted_from_one(band.buffers)},
      {"clients_left", band.clients_left},
      {"clustered_by", band.by_saving ? "saving" : "greedy"}};
}

// `group` is "interval" or "band".
ordered_json explained(const rounding::Cluster& cluster, const std::string& group) {
  const bool by_saving = cluster.rule == rounding::CentreRule::highest_saving;
  ordered_json object{{"centre", cluster.centre + 1},
                      {"normal", cluster.normal},
                      {"chosen_by", by_saving ? "saving" : "radius"},
                      {"clients", counted_from_one(cluster.members)},
                      {"from_later_" + group + "s", cluster.from_later_groups},
                      {"saving", to_plain_decimal(cluster.saving)},
                      {"spending", to_plain_decimal(cluster.spending)},
                      {"spenders", counted_from_one(cluster.spenders)}};
  if (cluster.group) object[group] = *cluster.group + 1;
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

template <class Item, class... Context>
ordered_json each_explained(const std::vector<Item>& items, const Context&... context) {
  ordered_json list = ordered_json::array();
  for (const Item& item : items) list.push_back(explained(item, context...));
  return list;
}

ordered_json explained(const rounding::Explanation& explanation, bool is_sharp) {
  const rounding::ClusteringRecord& clustering = explanation.clustering;
  ordered_json object{{"branch_reason", explanation.branch_reason},
                      {"candidates", each_explained(explanation.candidates)},
                      {"facility_copies", clustering.facility_copies},
                      {"weird_clients", clustering.weird_clients},
                      {"intervals", each_explained(clustering.intervals)},
                      {"clusters", each_explained(clustering.clusters,
                                                  std::string(is_sharp ? "band" : "interval"))},
                      {"inequalities_apply", clustering.inequalities_apply},
                      {"inequalities", each_explained(clustering.inequalities)},
                      {"augmented_sites", counted_from_one(explanation.augmented_sites)}};
  if (is_sharp) {
    object["roundings"] = each_explained(explanation.roundings);
    object["clustering_gamma"] = to_exact_string(clustering.gamma);
    object["bands"] = each_explained(clustering.bands);
  }
  return object;
}

ordered_json relaxation_json(const char* first_field, const SqrtSum& first_value,
                             const rounding::Relaxation& relaxation) {
  return {{first_field, to_plain_decimal(first_value)},
          {"facility_cost", to_plain_decimal(relaxation.facility_cost)},
          {"connection_cost", to_plain_decimal(relaxation.connection_cost)},
          {"integral", relaxation.integral}};
}

}  // namespace

void add_rounding_fields(ordered_json& document, const rounding::Result& result, bool explain) {
  document["lp"] = relaxation_json("value", result.lp.value(), result.lp);
  if (const auto& scaled = result.scaled_lp) {
    document["scaled_lp"] = relaxation_json("price_scale", scaled->price_scale, scaled->optimum);
  }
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
  if (explain)
    document["explanation"] =
        explained(result.explanation, result.algorithm == rounding::Algorithm::sharp);
}

}  // namespace eufl::cli
