#include "cli/verify/report/charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "support/escape.hpp"

namespace eufl::cli {
namespace {

// The drawing area inside a picture of 420 by 250.
constexpr double kChartLeft = 62, kChartRight = 404, kChartTop = 10, kChartBottom = 212;

struct ChartAxis {
  double from, to;
  double first_pixel, last_pixel;

  double pixel(double value) const {
    return first_pixel + (value - from) / (to - from) * (last_pixel - first_pixel);
  }

  // Wide enough for doubles to place ticks on.
  bool is_drawable() const {
    return std::isnormal(to - from) && to - from > 1e-9 * std::max(std::abs(from), std::abs(to));
  }

  std::vector<double> ticks() const {
    double step = std::pow(10.0, std::floor(std::log10((to - from) / 5)));
    for (const double factor : {2.0, 2.5, 2.0}) {
      if ((to - from) / step > 6) step *= factor;
    }
    std::vector<double> values;
    const double first = std::ceil(from / step - 1e-6);
    for (int i = 0; i < 8 && (first + i) * step <= to + step * 1e-6; ++i) {
      values.push_back((first + i) * step + 0.0);
    }
    return values;
  }
};

std::string tick_text(double value) {
  const bool is_plain = value == 0 || (std::abs(value) >= 1e-3 && std::abs(value) < 1e5);
  if (is_plain) return fmt::format("{:.10g}", value);
  const double exponent = std::floor(std::log10(std::abs(value)) + 1e-12);
  return fmt::format("{:.10g}e{}", value / std::pow(10.0, exponent), static_cast<int>(exponent));
}

std::string framed_chart(const ChartAxis& x, const ChartAxis& y, const std::string& label,
                         const std::string& content) {
  std::string svg = fmt::format(R"(<svg viewBox="0 0 420 250" role="img" aria-label="{}">{})",
                                escape_html("A plot over " + label), content);
  for (const double tick : x.ticks()) {
    svg += fmt::format(R"(<text class="x" x="{:.1f}" y="{}">{}</text>)", x.pixel(tick),
                       kChartBottom + 15, tick_text(tick));
  }
  for (const double tick : y.ticks()) {
    svg += fmt::format(R"(<path class="grid" d="M{0} {2:.1f}H{1}"/>)"
                       R"(<text class="y" x="{3}" y="{2:.1f}">{4}</text>)",
                       kChartLeft, kChartRight, y.pixel(tick), kChartLeft - 5, tick_text(tick));
  }
  return svg + fmt::format(R"(<path class="frame" d="M{0} {2}V{3}H{1}"/>)"
                           R"(<text class="x label" x="{4}" y="245">{5}</text></svg>)",
                           kChartLeft, kChartRight, kChartTop, kChartBottom,
                           (kChartLeft + kChartRight) / 2, escape_html(label));
}

ChartAxis value_axis(const LineChart& chart) {
  double least = std::numeric_limits<double>::infinity();
  double greatest = -least;
  for (const std::vector<double>& curve : chart.curves) {
    for (const double value : curve) {
      if (!std::isfinite(value)) continue;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
    }
  }
  const double padding = (greatest - least) / 16;
  return {least - padding, greatest + padding, kChartBottom, kChartTop};
}

std::string failure_shading(const LineChart& chart, const ChartAxis& x) {
  std::string path;
  for (std::size_t i = 0; i < chart.fails.size(); ++i) {
    if (!chart.fails[i]) continue;
    const double from = x.pixel(chart.x[i]);
    while (i + 1 < chart.fails.size() && chart.fails[i + 1]) ++i;
    path += fmt::format("M{:.1f} {}H{:.1f}V{}H{:.1f}Z", from - 1, kChartTop,
                        x.pixel(chart.x[i]) + 1, kChartBottom, from - 1);
  }
  return path.empty() ? "" : fmt::format(R"(<path class="fails" d="{}"/>)", path);
}

}  // namespace

std::string line_chart_svg(const LineChart& chart) {
  if (chart.x.empty()) return "";
  const ChartAxis x{chart.x.front(), chart.x.back(), kChartLeft, kChartRight};
  const ChartAxis y = value_axis(chart);
  if (!x.is_drawable() || !y.is_drawable()) return "";
  std::string content = failure_shading(chart, x);
  for (std::size_t n = 0; n < chart.curves.size(); ++n) {
    std::string path;
    bool after_gap = true;
    for (std::size_t i = 0; i < chart.x.size(); ++i) {
      const double value = chart.curves[n][i];
      const bool is_shown = std::isfinite(value);
      if (is_shown) {
        path += fmt::format("{}{:.1f} {:.1f}", after_gap ? 'M' : 'L', x.pixel(chart.x[i]),
                            y.pixel(value));
      }
      after_gap = !is_shown;
    }
    content += fmt::format(R"(<path class="curve curve-{}" d="{}"/>)", n, path);
  }
  if (chart.mark) {
    content += fmt::format(R"(<path class="mark" d="M{:.1f} {}V{}"/>)", x.pixel(*chart.mark),
                           kChartTop, kChartBottom);
  }
  return framed_chart(x, y, chart.x_label, content);
}

std::string heat_map_svg(const HeatMap& map) {
  const ChartAxis x{map.x_from, map.x_to, kChartLeft, kChartRight};
  const ChartAxis y{map.y_from, map.y_to, kChartBottom, kChartTop};
  if (map.rows.empty() || !x.is_drawable() || !y.is_drawable()) return "";
  const double height = (kChartBottom - kChartTop) / static_cast<double>(map.rows.size());
  const double width = (kChartRight - kChartLeft) / static_cast<double>(map.rows[0].size());
  std::string content = R"(<g shape-rendering="crispEdges">)";
  for (std::size_t row = 0; row < map.rows.size(); ++row) {
    for (std::size_t column = 0; column < map.rows[row].size(); ++column) {
      const double value = map.rows[row][column];
      const double lightness = 22 + 74 * (1 - std::exp(-5 * value));
      content += fmt::format(
          R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}"/>)",
          kChartLeft + width * static_cast<double>(column),
          kChartBottom - height * static_cast<double>(row + 1), width + 0.3, height + 0.3,
          value > 0 ? fmt::format("hsl(212 65% {:.0f}%)", lightness) : "#c0392b");
    }
  }
  content += "</g>";
  if (map.mark) {
    content += fmt::format(R"(<circle class="corner" cx="{:.1f}" cy="{:.1f}" r="5"/>)",
                           x.pixel(map.mark->first), y.pixel(map.mark->second));
  }
  return framed_chart(x, y, map.x_label + " across, " + map.y_label + " up", content);
}

}  // namespace eufl::cli
