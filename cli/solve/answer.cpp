#include "cli/solve/answer.hpp"

#include <fmt/core.h>

#include "cli/solve/rounding/output.hpp"
#include "solver/readers/source.hpp"
#include "support/escape.hpp"

namespace eufl::cli {
namespace {

std::string metric_meaning(const Instance& instance) {
  switch (instance.metric()) {
    case Metric::matrix:
      return "costs as listed";
    case Metric::euclidean:
      return "true distance in " + readers::counted(instance.dimension(), "dimension");
    case Metric::tsplib_euclidean:
      return "distance rounded to the nearest whole number";
    case Metric::tsplib_ceiling:
      return "distance rounded up";
    case Metric::tsplib_att:
      return "pseudo-Euclidean distance";
    case Metric::manhattan:
      return "the sum of the coordinates' differences";
    case Metric::squared:
      return "the square of the Euclidean distance";
    case Metric::cosine:
      return "1 minus the cosine of the angle";
    case Metric::tsplib_geo:
    case Metric::tsplib_geo_nodes:
      return "whole kilometres on TSPLIB's sphere";
    case Metric::great_circle:
      return "kilometres at radius 6371.0088, to the millimetre";
  }
  return "";
}

void add_column_lines(const readers::Reading& reading, LabelledLines& lines) {
  constexpr std::size_t kMostLines = 40;
  const std::vector<readers::ColumnReading>& columns = reading.columns;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    if (index == kMostLines) {
      lines.emplace_back("",
                         fmt::format("and {} more, which --json lists", columns.size() - index));
      return;
    }
    const readers::ColumnReading& column = columns[index];
    const bool new_file = index == 0 || column.file != columns[index - 1].file;
    if (new_file && columns.front().file != columns.back().file) {
      lines.emplace_back("columns", "in " + printable(column.file));
    }
    const bool labelled = index == 0 && columns.front().file == columns.back().file;
    lines.emplace_back(
        labelled ? "columns" : "",
        fmt::format("{}{}: {}", column.columns,
                    column.heading.empty() ? "" : " " + quote(column.heading), column.role));
  }
}

void add_rule_line(const Instance& instance, LabelledLines& lines) {
  const std::vector<SiteRule>& rules = instance.data().site_rules;
  const auto open = std::count(rules.begin(), rules.end(), SiteRule::open);
  const auto closed = std::count(rules.begin(), rules.end(), SiteRule::closed);
  if (open + closed > 0)
    lines.emplace_back("forced", fmt::format("{} open, {} closed", open, closed));
}

}  // namespace

Rational Answer::opening_cost() const {
  Rational sum;
  for (const std::size_t site : open) sum += instance.opening_cost(site);
  return sum;
}

Rational Answer::gap() const {
  if (is_optimal()) return 0;
  constexpr std::size_t kDigits = 6;
  const Rational excess = rational_bound(objective - lower_bound, Rounding::up, 2 * kDigits);
  if (excess.is_zero()) return 0;
  const Rational gap = excess / rational_bound(objective, Rounding::down, 2 * kDigits);
  return std::min(round_to_digits(gap, kDigits, Rounding::up), lower_bound.sign() < 0 ? gap : 1);
}

std::vector<std::size_t> Answer::clients_served() const {
  std::vector<std::size_t> counts(instance.site_count());
  for (const std::size_t site : assignment) ++counts[site];
  return counts;
}

std::string Answer::site_name(std::size_t site) const {
  return has_site_names() ? instance.data().site_names[site] : "";
}

const std::vector<std::string>& Answer::client_names() const {
  return instance.clients_are_sites() ? instance.data().site_names : instance.data().client_names;
}

std::string Answer::client_name(std::size_t client) const {
  return client_names().empty() ? "" : client_names()[client];
}

const char* status_name(search::Status status) {
  if (status == search::Status::optimal) return "optimal";
  return status == search::Status::feasible ? "feasible" : "infeasible";
}

const char* ending_name(search::Ending ending) {
  switch (ending) {
    case search::Ending::finished:
      return "finished";
    case search::Ending::gap_reached:
      return "gap reached";
    case search::Ending::time_limit:
      return "time limit";
    case search::Ending::interrupted:
      return "interrupted";
    default:
      return "memory limit";
  }
}

std::string status_reason(const Answer& answer) {
  if (answer.is_optimal()) {
    return answer.rounded ? "proved, as the cost equals that of the linear relaxation"
                          : "proved, with a gap of exactly zero";
  }
  if (answer.is_feasible()) {
    return answer.rounded ? "an approximation; the lower bound is rigorous"
                          : fmt::format("stopped early ({}); the lower bound is rigorous",
                                        ending_name(answer.ending));
  }
  const std::string name = answer.client_name(answer.unservable_client);
  return fmt::format("client {}{} cannot be served: each site is closed or has no cost to it",
                     answer.unservable_client + 1, name.empty() ? "" : " " + quote(name));
}

std::string shown_number(const SqrtSum& value) {
  const bool ends = value.is_rational() && decimal_places(value.rational_part());
  return ends ? to_plain_decimal(value) : to_plain_decimal(value, 15, Rounding::down) + "...";
}

LabelledLines input_lines(const Answer& answer) {
  const Instance& instance = answer.instance;
  LabelledLines lines{
      {"instance", fmt::format("{} ({}): {}, {}{}", printable(answer.file), answer.reading.format,
                               readers::counted(instance.site_count(), "site"),
                               readers::counted(instance.client_count(), "client"),
                               instance.has_unit_weights() ? "" : " with weights")},
      {"metric", fmt::format("{}: {}", metric_name(instance.metric()), metric_meaning(instance))}};
  add_column_lines(answer.reading, lines);
  add_rule_line(instance, lines);
  for (const std::string& note : answer.reading.notes) lines.emplace_back("note", note);
  return lines;
}

LabelledLines result_lines(const Answer& answer) {
  if (!answer.is_feasible()) return {};
  LabelledLines lines{
      {"objective", shown_number(answer.objective)},
      {"lower bound", answer.is_optimal() ? shown_number(answer.objective)
                                          : to_plain_decimal(round_to_digits(
                                                rational_bound(answer.lower_bound, Rounding::down),
                                                15, Rounding::down))}};
  if (!answer.is_optimal()) {
    lines.emplace_back("gap", to_rounded_string(100 * answer.gap(), 3, Rounding::up) + "%");
  }
  lines.emplace_back("cost split",
                     fmt::format("{} opening + {} connection", shown_number(answer.opening_cost()),
                                 shown_number(answer.connection_cost())));
  lines.emplace_back("algorithm", answer.algorithm);
  if (answer.nodes) lines.back().second += ", " + readers::counted(*answer.nodes, "node");
  if (answer.rounded) {
    for (auto& line : rounding_summary(*answer.rounded)) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace eufl::cli
