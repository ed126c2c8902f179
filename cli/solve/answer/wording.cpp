#include "cli/solve/answer/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "cli/solve/answer/rounding/output.hpp"
#include "solver/instance/cost_bounds.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"

namespace eufl::cli {
namespace {

std::string metric_meaning(const Instance& instance) {
  switch (instance.metric()) {
    case Metric::matrix:
      return "costs as listed";
    case Metric::euclidean:
      return "true distance in " + counted(instance.dimension(), "dimension");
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

std::size_t sites_forced(const Instance& instance, SiteRule rule) {
  return static_cast<std::size_t>(std::ranges::count(instance.data().site_rules, rule));
}

void add_rule_lines(const Instance& instance, LabelledLines& lines) {
  const std::size_t open = sites_forced(instance, SiteRule::open);
  const std::size_t closed = sites_forced(instance, SiteRule::closed);
  if (open + closed > 0) {
    lines.emplace_back("forced", fmt::format("{} open, {} closed", open, closed));
  }
  const std::vector<std::string> terms = terms_in_words(instance);
  if (!terms.empty()) lines.emplace_back("terms", joined(terms, ", "));
}

std::string numbered(const char* noun, std::size_t index, const std::string& name) {
  return fmt::format("{} {}{}", noun, index + 1, name.empty() ? "" : " " + quote(name));
}

// Among the sites that are not forced closed, whatever the maximum distance.
std::optional<std::size_t> nearest_site(const Instance& instance, std::size_t client) {
  InstanceData unweighted = instance.data();
  unweighted.weights = {};
  const Instance plain(std::move(unweighted));
  const CostBounds bounds(plain);
  std::optional<std::size_t> nearest;
  double ceiling = std::numeric_limits<double>::infinity();
  for (std::size_t site = 0; site < plain.site_count(); ++site) {
    if (plain.rule(site) == SiteRule::closed || !plain.has_distance(site, client)) continue;
    const Magnitude distance = bounds.estimate(site, client);
    if (distance.lower > ceiling) continue;
    if (nearest && plain.distance(site, client) >= plain.distance(*nearest, client)) continue;
    nearest = site;
    ceiling = distance.upper;
  }
  return nearest;
}

std::string why_unservable(const Answer& answer) {
  const Instance& instance = answer.instance;
  const std::size_t client = answer.unservable_client;
  const std::string start =
      numbered("client", client, answer.client_name(client)) + " cannot be served: ";
  const std::optional<Rational>& farthest = instance.max_distance();
  const std::optional<std::size_t> site = farthest ? nearest_site(instance, client) : std::nullopt;
  if (!site || !farthest) return start + "each site is closed or has no cost to it";
  return start +
         fmt::format("the nearest that may open, {}, is {} away, beyond the maximum distance of {}",
                     numbered("site", *site, answer.site_name(*site)),
                     shown_number(instance.distance(*site, client)), to_exact_string(*farthest));
}

std::string why_infeasible(const Answer& answer) {
  const Instance& instance = answer.instance;
  const std::size_t limit = instance.open_limit().value_or(OpenLimit{}).count;
  const std::size_t closed = sites_forced(instance, SiteRule::closed);
  const std::optional<Rational>& farthest = instance.max_distance();
  switch (answer.obstacle) {
    case search::Obstacle::too_few_sites:
      return fmt::format("{} must open, but the instance has only {}{}", counted(limit, "site"),
                         instance.site_count() - closed, closed == 0 ? "" : " not forced closed");
    case search::Obstacle::too_many_forced:
      return fmt::format("only {} may open, but the sites forced open number {}",
                         counted(limit, "site"), sites_forced(instance, SiteRule::open));
    case search::Obstacle::cover_too_large:
      return fmt::format("it takes at least {} to serve every client{}, but only {} may open",
                         counted(answer.sites_needed, "site"),
                         farthest ? " within a distance of " + to_exact_string(*farthest) : "",
                         limit);
    case search::Obstacle::unservable_client:
      break;
  }
  return why_unservable(answer);
}

}  // namespace

const char* status_name(search::Status status) {
  if (status == search::Status::optimal) return "optimal";
  if (status == search::Status::unknown) return "unknown";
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
    case search::Ending::memory_limit:
      break;
  }
  return "memory limit";
}

const char* obstacle_name(search::Obstacle obstacle) {
  switch (obstacle) {
    case search::Obstacle::too_few_sites:
      return "too few sites";
    case search::Obstacle::too_many_forced:
      return "too many forced open";
    case search::Obstacle::cover_too_large:
      return "more sites needed";
    case search::Obstacle::unservable_client:
      break;
  }
  return "unservable client";
}

std::string status_reason(const Answer& answer) {
  if (answer.is_optimal()) {
    return answer.rounded ? "proved, as the cost equals that of the linear relaxation"
                          : "proved, with a gap of exactly zero";
  }
  if (answer.has_solution()) {
    return answer.rounded ? "an approximation; the lower bound is rigorous"
                          : fmt::format("stopped early ({}); the lower bound is rigorous",
                                        ending_name(answer.ending));
  }
  if (answer.status == search::Status::infeasible) return why_infeasible(answer);
  return fmt::format(
      answer.nodes
          ? fmt::runtime(
                "stopped early ({}), before it knew whether so few sites can serve every client")
          : fmt::runtime("stopped early ({}), before there was a solution; --algorithm exact has "
                         "one sooner"),
      ending_name(answer.ending));
}

std::string shown_number(const SqrtSum& value) {
  const bool ends = value.is_rational() && decimal_places(value.rational_part());
  return ends ? to_plain_decimal(value) : to_plain_decimal(value, 15, Rounding::down) + "...";
}

LabelledLines input_lines(const Answer& answer) {
  const Instance& instance = answer.instance;
  LabelledLines lines{
      {"instance", fmt::format("{} ({}): {}, {}{}", printable(answer.file), answer.reading.format,
                               counted(instance.site_count(), "site"),
                               counted(instance.client_count(), "client"),
                               answer.has_weights() ? " with weights" : "")},
      {"metric", fmt::format("{}: {}", metric_name(instance.metric()), metric_meaning(instance))}};
  add_column_lines(answer.reading, lines);
  add_rule_lines(instance, lines);
  for (const std::string& note : answer.reading.notes) lines.emplace_back("note", note);
  return lines;
}

LabelledLines result_lines(const Answer& answer) {
  if (!answer.has_solution()) return {};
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
  if (answer.nodes) lines.back().second += ", " + counted(*answer.nodes, "node");
  if (answer.rounded) {
    for (auto& line : rounding_summary(*answer.rounded)) lines.push_back(std::move(line));
  }
  return lines;
}

}  // namespace eufl::cli
