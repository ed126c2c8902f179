// The answer for scripts. Exact numbers are strings.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/solve/answer/outputs.hpp"
#include "cli/solve/answer/rounding/output.hpp"

namespace eufl::cli {
namespace {

using Json = nlohmann::ordered_json;

// A file name need not be UTF-8.
std::string compact_json(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json numbered_from_one(std::vector<std::size_t> positions) {
  for (std::size_t& position : positions) ++position;
  return positions;
}

void add_solution(Json& document, const Answer& answer) {
  const std::string objective = to_plain_decimal(answer.objective);
  document["objective"] = objective;
  document["lower_bound"] = answer.is_optimal() ? objective : to_plain_decimal(answer.lower_bound);
  document["gap"] = to_plain_decimal(answer.gap(), 6, Rounding::up);
  document["facility_cost"] = to_plain_decimal(answer.opening_cost());
  document["connection_cost"] = to_plain_decimal(answer.connection_cost());
  if (answer.has_site_names()) {
    std::vector<std::string> names;
    names.reserve(answer.open.size());
    for (const std::size_t site : answer.open) names.push_back(answer.site_name(site));
    document["open_names"] = names;
  }
  if (!answer.client_names().empty()) document["client_names"] = answer.client_names();
}

void add_obstacle(Json& document, const Answer& answer) {
  document["obstacle"] = obstacle_name(answer.obstacle);
  if (answer.obstacle == search::Obstacle::cover_too_large)
    document["sites_needed"] = answer.sites_needed;
  if (answer.obstacle != search::Obstacle::unservable_client) return;
  document["unservable_client"] = answer.unservable_client + 1;
  if (!answer.client_names().empty()) {
    document["unservable_client_name"] = answer.client_name(answer.unservable_client);
  }
}

void add_terms(Json& input, const Instance& instance) {
  if (const std::optional<OpenLimit>& limit = instance.open_limit()) {
    input[limit->exact ? "open_count" : "max_open"] = limit->count;
  }
  if (const std::optional<Rational>& farthest = instance.max_distance()) {
    input["max_distance"] = to_exact_string(*farthest);
  }
  if (instance.distance_cost() != 1)
    input["distance_cost"] = to_exact_string(instance.distance_cost());
}

Json reading_json(const Answer& answer) {
  Json columns = Json::array();
  for (const readers::ColumnReading& column : answer.reading.columns) {
    Json& entry = columns.emplace_back();
    entry["file"] = column.file;
    entry["columns"] = column.columns;
    entry["heading"] = column.heading;
    entry["role"] = column.role;
  }
  Json input;
  input["file"] = answer.file;
  input["format"] = answer.reading.format;
  input["sites"] = answer.instance.site_count();
  input["clients"] = answer.instance.client_count();
  if (answer.instance.has_points()) input["dimension"] = answer.instance.dimension();
  add_terms(input, answer.instance);
  input["columns"] = std::move(columns);
  input["notes"] = answer.reading.notes;
  input["warnings"] = answer.reading.warnings;
  return input;
}

}  // namespace

std::string solution_json(const Answer& answer, bool explain) {
  Json document;
  document["status"] = status_name(answer.status);
  document["objective"] = nullptr;
  document["lower_bound"] = nullptr;
  document["open"] = numbered_from_one(answer.open);
  document["assignment"] = numbered_from_one(answer.assignment);
  if (answer.has_solution()) {
    add_solution(document, answer);
  } else {
    document["reason"] = status_reason(answer);
  }
  if (answer.status == search::Status::infeasible) add_obstacle(document, answer);
  document["metric"] = metric_name(answer.instance.metric());
  document["algorithm"] = answer.algorithm;
  document["ending"] = ending_name(answer.ending);
  if (answer.nodes) document["nodes"] = *answer.nodes;
  if (answer.rounded) add_rounding_fields(document, *answer.rounded, explain);
  document["input"] = reading_json(answer);

  // One field a line: readable, without a line for each of 100,000 clients.
  std::string text;
  for (const auto& field : document.items()) {
    text +=
        (text.empty() ? "{\n  \"" : ",\n  \"") + field.key() + "\": " + compact_json(field.value());
  }
  return text + "\n}\n";
}

std::string json_string(const std::string& text) {
  const auto is_plain = [](char letter) {
    return letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\' && letter != '<';
  };
  if (std::ranges::all_of(text, is_plain)) return '"' + text + '"';
  std::string safe;
  for (const char letter : compact_json(text)) {
    safe += letter == '<' ? std::string("\\u003c") : std::string(1, letter);
  }
  return safe;
}

}  // namespace eufl::cli
