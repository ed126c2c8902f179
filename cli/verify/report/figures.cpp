#include "cli/verify/report/figures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/verify/report/charts.hpp"
#include "cli/verify/report/formula_html.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"
#include "verify/language/printer.hpp"
#include "verify/ledger/probe.hpp"

namespace eufl::cli {
namespace {

constexpr int kCurveSteps = 160;
constexpr int kHeatMapCells = 36;
constexpr std::size_t kMostCurves = 4;

std::string figure_html(const std::string& svg, const std::string& caption) {
  return svg.empty() ? ""
                     : fmt::format("<figure>{}<figcaption>{}</figcaption></figure>", svg, caption);
}

std::string axis_label(const std::string& variable) {
  return variable == "gamma" ? "γ" : variable;
}

// Both sides of each comparison, as one variable runs through its range from `position`. A side
// that two comparisons share is drawn once.
std::string cut_figure(const language::Claim& claim, ledger::Probe& probe,
                       ledger::Position position, std::size_t variable, std::optional<double> mark,
                       const std::string& caption, const StopCondition& stop = {}) {
  const std::vector<std::string> names = language::variable_names(claim);
  std::vector<std::string> labels;
  std::vector<std::size_t> drawn;
  std::size_t index = 0;
  for (const language::Formula* comparison : language::comparisons_in(claim.show)) {
    if (comparison->relation == language::Relation::equal) return "";
    for (const language::ExprPtr& side : {comparison->left, comparison->right}) {
      const std::string label = expression_html(side, names);
      if (std::find(labels.begin(), labels.end(), label) == labels.end()) {
        labels.push_back(label);
        drawn.push_back(index);
      }
      ++index;
    }
  }
  if (drawn.size() > kMostCurves) return "";

  LineChart chart{axis_label(names[variable])};
  chart.curves.resize(drawn.size());
  chart.mark = mark;
  for (int step = 0; step <= kCurveSteps; ++step) {
    stop.throw_if_reached();
    position[variable] = static_cast<double>(step) / kCurveSteps;
    const ledger::Sample sample = probe.at(position);
    chart.x.push_back(sample.point[variable]);
    chart.fails.push_back(sample.margin < 0);
    for (std::size_t n = 0; n < drawn.size(); ++n)
      chart.curves[n].push_back(sample.sides[drawn[n]]);
  }
  std::string legend;
  for (std::size_t n = 0; n < labels.size(); ++n) {
    legend += fmt::format(R"(<li class="curve-{} math">{}</li>)", n, labels[n]);
  }
  return figure_html(line_chart_svg(chart), caption + "<ul>" + legend + "</ul>");
}

std::size_t variable_index(const language::Claim& claim, const std::string& name) {
  const std::vector<std::string> names = language::variable_names(claim);
  return static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
}

HeatMap margin_map(ledger::Probe& probe, const ledger::Position& corner, std::size_t across,
                   std::size_t up) {
  ledger::Position position = corner;
  const auto sample = [&](double x, double y) {
    position[across] = x;
    position[up] = y;
    return probe.at(position);
  };
  HeatMap map;
  map.x_from = sample(0, 0).point[across];
  map.x_to = sample(1, 0).point[across];
  map.y_from = sample(0, 0).point[up];
  map.y_to = sample(0, 1).point[up];
  const std::vector<double> point = probe.at(corner).point;
  map.mark = {point[across], point[up]};
  constexpr double kLast = kHeatMapCells - 1;  // the outer cells sample the edges
  for (int row = 0; row < kHeatMapCells; ++row) {
    std::vector<double>& cells = map.rows.emplace_back();
    for (int column = 0; column < kHeatMapCells; ++column) {
      cells.push_back(sample(column / kLast, row / kLast).margin);
    }
  }
  return map;
}

}  // namespace

std::string sides_figure(const ledger::Item& item, const std::string& note,
                         const StopCondition& stop) {
  // The probe ignores `given`, which in the paper's claims only opens the ends of a range.
  if (item.claim.variables.size() != 1 || (item.claim.given && item.required)) return "";
  const language::Variable& variable = item.claim.variables.front();
  if (variable.is_integer || is_infinite(variable.lower) || is_infinite(variable.upper)) return "";
  stop.throw_if_reached();
  ledger::Probe probe(item.claim);
  std::optional<double> witness;
  if (!item.result.witness.empty()) witness = item.result.witness[0].to_double();
  return cut_figure(item.claim, probe, {0.0}, 0, witness,
                    fmt::format(R"(<a href="#claim-{0}"><code>{0}</code></a>, {1})",
                                escape_html(item.claim.id), escape_html(note)),
                    stop);
}

std::string corner_figures(const ledger::Item& lemma) {
  const language::Claim& claim = lemma.claim;
  ledger::Probe probe(claim);
  const ledger::Position corner = probe.tightest();
  const ledger::Sample tightest = probe.at(corner);
  std::vector<std::string> place;
  for (std::size_t i = 0; i < corner.size(); ++i) {
    place.push_back(
        fmt::format("{} = {:.4g}", name_html(claim.variables[i].name), tightest.point[i]));
  }
  const std::size_t r = variable_index(claim, "r");
  HeatMap map = margin_map(probe, corner, r, variable_index(claim, "l"));
  map.x_label = "r";
  map.y_label = "l";
  return figure_html(heat_map_svg(map),
                     "The margin: darker is tighter, and red fails. The ring marks the tightest "
                     "point found, " +
                         joined(place, ", ") + ".") +
         cut_figure(claim, probe, corner, r, tightest.point[r],
                    "Through that point. One of the two lower bounds must reach the limit.");
}

}  // namespace eufl::cli
