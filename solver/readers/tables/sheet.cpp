#include "solver/readers/tables/sheet.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "solver/readers/decoding/number_text.hpp"
#include "support/escape.hpp"

namespace eufl::readers {

Sheet::Sheet(std::unique_ptr<Table> table, const Job& job)
    : table_(std::move(table)),
      source_(table_->source),
      cells_(table_->cells),
      job_(job),
      layout_(find_layout(*table_, job)) {
  read_headings();
  job.require_size(rows(), columns());
  if (layout_.header_is_numbers && job.options.header.empty()) {
    job.warn(fmt::format("the numbers on line {} are read as headings", top_line()),
             {{"data", {{"--header", "no"}}}, {"headings", {{"--header", "yes"}}}});
  }
}

std::size_t Sheet::usual_width() const {
  std::map<std::size_t, std::size_t> frequency;
  std::size_t usual = layout_.data.front()->written;
  for (const std::size_t row : spread_sample(rows(), 1000)) {
    const std::size_t width = layout_.data[row]->written;
    if (++frequency[width] > frequency[usual]) usual = width;
  }
  return usual;
}

// R's write.table puts a name before each row, and no heading above it.
bool Sheet::has_unheaded_row_names() const {
  const Row& header = *layout_.header;
  return header.written == header.filled &&
         std::all_of(layout_.data.begin(), layout_.data.end(),
                     [&](const Row* row) {
                       const bool named = cells_.kind(*row, 0) == CellKind::quoted &&
                                          cells_.kind(*row, header.filled) != CellKind::quoted;
                       return row->filled == header.filled + 1 &&
                              (named || (!is_numeric(0) && delimiter() != ','));
                     }) &&
         classify_heading(cells_.text(header, 0)).role != Role::name;
}

bool Sheet::is_staircase() const {
  const std::vector<const Row*>& data = layout_.data;
  const auto is_no_step = [](const Row* row, const Row* next) {
    return next->written != row->written + 1;
  };
  return rows() >= 3 && std::adjacent_find(data.begin(), data.end(), is_no_step) == data.end();
}

void Sheet::read_headings() {
  const std::size_t shift = has_header() && has_unheaded_row_names() ? 1 : 0;
  std::size_t allowed = has_header() ? layout_.header->written + shift : usual_width();
  if (table_->omits_empty_cells || (!has_header() && is_staircase())) allowed = SIZE_MAX;
  std::size_t width = has_header() ? layout_.header->filled + shift : 0;
  if (form() == Table::Form::costs) width = allowed;  // a client may have no cost at all
  for (const Row* row : layout_.data) {
    width = std::max<std::size_t>(width, row->filled);
    if (width <= allowed) continue;
    const std::string_view extra = cells_.at(*row, allowed);
    source_.fail(
        extra,
        fmt::format("row {} has {}, but {} {}{}", source_.line_of(extra),
                    counted(row->filled, "cell"),
                    has_header() ? "the headings have" : "other rows have", allowed,
                    delimiter() == ',' ? "; a name or number with a comma needs quotes" : ""));
  }
  if (width == 0) job_.fail("the table has no columns");
  headings_.resize(width);
  if (!has_header()) return;
  heading_texts_.resize(width);
  for (std::size_t column = shift; column < width; ++column) {
    heading_texts_[column] = cells_.text(*layout_.header, column - shift);
    headings_[column] = classify_heading(heading_texts_[column]);
  }
}

double Sheet::estimate(std::size_t row, std::size_t column) const {
  job_.step();
  const std::string_view text = cell(row, column);
  if (text.empty() || means_no_value(text)) return HUGE_VAL;
  const MarkEvidence evidence = mark_evidence(text);
  const bool comma = evidence == MarkEvidence::comma ||
                     (evidence == MarkEvidence::ambiguous && delimiter() != ',' &&
                      text.find(',') != std::string_view::npos);
  return estimate_number(text, comma ? DecimalMark::comma : DecimalMark::point);
}

std::vector<std::string> Sheet::column_texts(std::size_t column) const {
  std::vector<std::string> texts;
  texts.reserve(rows());
  for (std::size_t row = 0; row < rows(); ++row) texts.push_back(text(row, column));
  return texts;
}

bool Sheet::is_empty(std::size_t column) const {
  return std::all_of(layout_.data.begin(), layout_.data.end(),
                     [&](const Row* row) { return cells_.at(*row, column).empty(); });
}

bool Sheet::counts_rows(std::size_t column) const {
  const std::size_t start = parse_count(cell(0, column)).value_or(2);
  for (std::size_t row = 0; row < rows(); ++row) {
    if (parse_count(cell(row, column)) != start + row) return false;
  }
  return start <= 1 && rows() >= 3;
}

std::set<std::string_view> Sheet::sampled_values(std::size_t column) const {
  std::set<std::string_view> values;
  for (const std::size_t row : spread_sample(rows(), kSampledRows))
    values.insert(cell(row, column));
  return values;
}

bool Sheet::is_mostly_distinct(std::size_t column) const {
  return 2 * sampled_values(column).size() > std::min(rows(), kSampledRows);
}

std::vector<std::size_t> Sheet::columns_with(std::initializer_list<Role> roles) const {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> partial;
  for (std::size_t column = 0; column < columns(); ++column) {
    const Heading& found = heading(column);
    if (std::find(roles.begin(), roles.end(), found.role) == roles.end()) continue;
    // "Demand notes" holds no demand, but "Site name" does hold sites.
    const bool needs_numbers = found.role >= Role::x && found.role <= Role::distance;
    if (found.exact) {
      exact.push_back(column);
    } else if (is_numeric(column) || !needs_numbers) {
      partial.push_back(column);
    }
  }
  return exact.empty() ? partial : exact;
}

std::optional<std::size_t> Sheet::pick_column(const std::vector<std::size_t>& candidates,
                                              const std::string& what, const std::string& flag,
                                              const std::string& value) const {
  if (!value.empty()) return choices().select_one(flag, value);
  if (candidates.size() > 1) {
    std::vector<Advice> each;
    each.reserve(candidates.size() + 1);
    for (const std::size_t column : candidates) {
      each.push_back({describe_column(column), {{flag, column_list({column})}}});
    }
    if (flag == "--weight-column") each.push_back({"no weights", {{flag, "none"}}});
    job_.ask(fmt::format("{} could each be {}", describe_columns(candidates), what), each,
             top_line());
  }
  return candidates.empty() ? std::nullopt : std::optional(candidates.front());
}

std::string Sheet::column_list(const std::vector<std::size_t>& columns) const {
  constexpr std::size_t kShortestRun = 4;
  constexpr std::size_t kMostNamed = 1000;  // beyond this, looking for a twin takes too long
  std::vector<std::string> items;
  for (std::size_t first = 0, end = 0; first < columns.size(); first = end) {
    while (end < columns.size() && columns[end] == columns[first] + (end - first)) ++end;
    if (end - first >= kShortestRun) {
      items.push_back(fmt::format("{}-{}", columns[first] + 1, columns[end - 1] + 1));
      continue;
    }
    end = first + 1;
    const std::string& title = heading(columns[first]).text;
    const bool plain = !title.empty() && title.size() < 40 && !is_digit(title.front()) &&
                       title.find_first_of(",;\"'-") == std::string::npos && title != "none" &&
                       title == printable(title) && headings_.size() < kMostNamed &&
                       std::count(heading_texts_.begin(), heading_texts_.end(), title) == 1;
    items.push_back(plain ? title : std::to_string(columns[first] + 1));
  }
  return joined(items, ",");
}

std::string Sheet::describe_row(std::size_t row) const {
  return fmt::format("{} {}", source_.record.empty() ? "row" : source_.record, line_of(row));
}

std::size_t Sheet::top_line() const {
  if (!source_.record.empty()) return 0;
  return has_header() ? source_.line_of(cells_.at(*layout_.header, 0)) : line_of(0);
}

std::string Sheet::describe_column(std::size_t column) const {
  const std::string& title = heading(column).text;
  return fmt::format("column {}{}", column + 1, title.empty() ? "" : " " + quote(title));
}

std::string Sheet::describe_columns(const std::vector<std::size_t>& columns) const {
  std::vector<std::string> descriptions;
  descriptions.reserve(columns.size());
  for (const std::size_t column : columns) descriptions.push_back(describe_column(column));
  return listed(descriptions);
}

void Sheet::fail(std::size_t row, std::size_t column, const std::string& cause) const {
  source_.fail(cell(row, column),
               fmt::format("{}, {}: {}", describe_row(row), describe_column(column), cause));
}

void Sheet::fail_at_top(const std::string& cause) const {
  job_.fail(cause, top_line());
}

}  // namespace eufl::readers
