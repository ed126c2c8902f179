// Two kinds of inline SVG chart. They know nothing about claims.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace eufl::cli {

/// Labels are plain text.
struct LineChart {
  std::string x_label;
  std::vector<double> x;                    // increasing
  std::vector<std::vector<double>> curves;  // a value for each x; NaN leaves a gap
  std::vector<bool> fails;                  // for each x, or empty: shaded where true
  std::optional<double> mark;               // an x to draw a line at
};

/// Curve n has the class "curve-n", for a legend to match. Empty if there is nothing to draw.
std::string line_chart_svg(const LineChart& chart);

struct HeatMap {
  std::string x_label, y_label;
  double x_from = 0, x_to = 1, y_from = 0, y_to = 1;
  std::vector<std::vector<double>> rows;  // from the bottom; positive is blue, darker near zero
  std::optional<std::pair<double, double>> mark;
};

std::string heat_map_svg(const HeatMap& map);

}  // namespace eufl::cli
