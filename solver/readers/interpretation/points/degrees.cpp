#include "solver/readers/interpretation/points/degrees.hpp"

#include <fmt/core.h>

namespace eufl::readers {
namespace {

// Each order in which the two could be a latitude and a longitude.
std::vector<Advice> degree_readings(const Axis& first, const Axis& second) {
  std::vector<Advice> advice;
  for (const auto& [latitude, longitude] : {std::pair(&first, &second), {&second, &first}}) {
    if (!resemble_degrees(latitude->extent, longitude->extent)) continue;
    advice.push_back(
        {fmt::format("latitudes in column {} and longitudes in column {}", latitude->name,
                     longitude->name),
         {{"--columns", latitude->name + "," + longitude->name}, {"--metric", "great-circle"}}});
  }
  return advice;
}

}  // namespace

void warn_of_degrees(const Axis& first, const Axis& second, bool named, const Job& job) {
  if (!job.options.metric.empty() || job.is_companion) return;
  std::vector<Advice> advice = degree_readings(first, second);
  if (advice.empty()) return;
  if (named && job.options.columns.empty() && resemble_degrees(second.extent, first.extent)) {
    advice.back() = {fmt::format("{} as the longitude", first.name),
                     {{"--metric", "great-circle"}}};
    std::swap(advice.front(), advice.back());
  }
  advice.push_back({"a plane", {{"--metric", "euclidean"}}});
  job.warn("the coordinates are read as a plane, but look like degrees", advice);
}

void doubt_degrees_among(const Sheet& sheet, const std::vector<std::size_t>& axes) {
  constexpr std::size_t kMostAxes = 40;
  const Job& job = sheet.job();
  if (axes.size() < 3 || axes.size() > kMostAxes) return;
  if (!is_one_of(job.options.metric, {"", "great-circle"})) return;
  const Grid grid = grid_of(sheet, axes);
  std::vector<Extent> extents;
  std::size_t fractional = 0;
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    extents.push_back(extent_of(grid, axis));
    fractional += !extents.back().whole;
  }
  std::vector<Advice> advice;
  for (std::size_t axis = 0; axis + 1 < axes.size() && advice.empty() && fractional <= 3; ++axis) {
    if (axes[axis + 1] != axes[axis] + 1 || fractional == axes.size()) continue;
    advice = degree_readings({sheet.column_list({axes[axis]}), extents[axis]},
                             {sheet.column_list({axes[axis + 1]}), extents[axis + 1]});
  }
  if (advice.empty()) return;
  if (job.options.metric.empty()) {
    advice.push_back({fmt::format("points in {} dimensions", axes.size()),
                      {{"--columns", sheet.column_list(axes)}}});
  }
  const std::string doubt = "two of the columns of numbers look like degrees";
  const bool scattered = axes.back() - axes.front() >= axes.size() && !sheet.has_header();
  if (scattered || !job.options.metric.empty()) {
    job.ask("no heading names the coordinates, and " + doubt, advice, sheet.top_line());
  }
  job.warn(doubt + ", but all are read as coordinates", advice);
}

}  // namespace eufl::readers
