// The answer on a terminal: how the input was read, the verdict, and the open sites.
#include <fmt/core.h>

#include <array>

#include "cli/solve/answer/outputs.hpp"
#include "cli/solve/answer/rounding/output.hpp"
#include "support/escape.hpp"

namespace eufl::cli {
namespace {

constexpr std::size_t kMostSiteRows = 40;

std::string aligned_lines(const LabelledLines& lines) {
  std::string text;
  for (const auto& [label, value] : lines) text += fmt::format("{:<14} {}\n", label, value);
  return text;
}

std::string open_site_table(const Answer& answer) {
  const std::vector<std::size_t> served = answer.clients_served();
  std::vector<std::array<std::string, 4>> rows{
      {"site", "clients", "opening cost", answer.has_site_names() ? "name" : ""}};
  for (const std::size_t site : answer.open) {
    if (rows.size() > kMostSiteRows) break;
    rows.push_back({std::to_string(site + 1), std::to_string(served[site]),
                    shown_number(answer.instance.opening_cost(site)),
                    printable(answer.site_name(site))});
  }
  std::array<std::size_t, 3> widths{};
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      text += std::string(2 + widths[column] - row[column].size(), ' ') + row[column];
    }
    text += (row[3].empty() ? "" : "  ") + row[3] + "\n";
  }
  if (answer.open.size() > kMostSiteRows) {
    text += fmt::format("  and {} more; --json, --output and --report list them\n",
                        answer.open.size() - kMostSiteRows);
  }
  return text;
}

}  // namespace

std::string solution_text(const Answer& answer, bool explain) {
  std::string text = aligned_lines(input_lines(answer)) + "\n";
  text += aligned_lines(
      {{"status", fmt::format("{}: {}", status_name(answer.status), status_reason(answer))}});
  if (!answer.has_solution()) return text;
  text += aligned_lines(result_lines(answer));
  text += aligned_lines({{"open sites", std::to_string(answer.open.size())}});
  text += "\n" + open_site_table(answer);
  if (explain && answer.rounded) text += "\n" + rounding_explanation(*answer.rounded);
  return text;
}

}  // namespace eufl::cli
