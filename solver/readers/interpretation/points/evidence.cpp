// The evidence that a table holds points.
#include "solver/readers/interpretation/points/columns.hpp"
#include "solver/readers/interpretation/table_readers.hpp"

namespace eufl::readers {
namespace {

std::size_t count_unexplained_numbers(const Sheet& sheet) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    count += sheet.is_numeric(column) && !sheet.heading(column).exact;
  }
  return count;
}

bool could_hold_points_like(const Sheet& clients, const Sheet& sites) {
  return has_coordinate_headings(clients, all_positions(clients.columns())) ||
         !packed_columns(clients).empty() || !sites.job().options.client_columns.empty() ||
         count_unexplained_numbers(clients) >=
             std::min<std::size_t>(2, count_unexplained_numbers(sites));
}

}  // namespace

std::vector<std::size_t> flagged_columns(const Sheet& sheet) {
  if (flag_names_packed_column(sheet)) return {};
  // A copy of the job takes the warnings, which the chosen reader will give.
  Reading unheard;
  const Job& job = sheet.job();
  const Job quiet{job.file, job.options, job.purpose, job.is_companion, unheard, job.stop};
  return Choices{quiet, "column", sheet.columns(), sheet.heading_texts()}.select_distinct(
      "--columns", job.options.columns);
}

Proposal propose_points(const Sheet& sheet, const Companions& companions) {
  Proposal proposal{"points", {"points", {{"--format", "points"}}}};
  if (flag_names_packed_column(sheet)) {
    proposal.add(-kExcluded, "--columns names a column of points");
    return proposal;
  }
  proposal.add(kHint, "it has columns of numbers");
  std::vector<std::size_t> columns = flagged_columns(sheet);
  const bool flagged = !columns.empty();
  if (flagged) {
    const bool numeric = std::all_of(columns.begin(), columns.end(),
                                     [&](std::size_t column) { return sheet.is_numeric(column); });
    proposal.add(numeric ? kHint : -kHint, "--columns picks numbers");
  } else {
    columns = all_positions(sheet.columns());
  }

  if (has_lettered_headings(sheet, columns)) {
    proposal.add(kHint, "its headings are a series");
  } else if (has_coordinate_headings(sheet, columns)) {
    // A list of pairs may give the coordinates of both ends.
    const bool twice = !flagged && (sheet.columns_with({Role::latitude}).size() > 1 ||
                                    sheet.columns_with({Role::x}).size() > 1);
    proposal.add(twice ? kPattern : kNamed + kPattern, "its headings name coordinates");
  } else if (!flagged && packed_columns(sheet).size() == 1) {
    proposal.add(kNamed, "one of its columns holds points");
  } else if (companions.clients != nullptr && !flagged &&
             !could_hold_points_like(*companions.clients, sheet)) {
    proposal.add(-kPattern, "the file of clients has no coordinates");
  }
  return proposal;
}

}  // namespace eufl::readers
