#include "solver/readers/sheet.hpp"

#include <fmt/core.h>

#include <map>

#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// Removes Excel's first line "sep=;" from `body`, if it is there.
char choose_delimiter(const Source& source, std::string_view& body, const std::string& option) {
  std::string_view rest = body;
  std::string_view first = take_line(rest);
  remove_prefix(first, "\"");
  const bool hinted = first.size() > 4 && lower_case(first.substr(0, 4)) == "sep=" &&
                      std::string_view(",;\t| ").find(first[4]) != std::string_view::npos;
  if (hinted) body = rest;
  if (option == "comma") return ',';
  if (option == "semicolon") return ';';
  if (option == "tab") return '\t';
  if (option == "pipe") return '|';
  if (option == "space") return ' ';
  return hinted ? first[4] : detect_delimiter(source, body);
}

}  // namespace

Sheet::Sheet(const Source& source, const Job& job)
    : source_(source),
      job_(job),
      body_(source.text),
      delimiter_(choose_delimiter(source, body_, job.options.delimiter)),
      cells_(source, body_, delimiter_),
      layout_(find_layout(source, cells_, job)) {
  read_headings();
  job.require_size(rows(), columns());
  if (layout_.header_is_numbers && job.options.header.empty()) {
    job.warn(
        fmt::format("the numbers on line {} are read as headings; if they are data, give "
                    "--header no",
                    source.line_of(cells_.at(*layout_.header, 0))));
  }
}

std::size_t Sheet::usual_width() const {
  std::map<std::size_t, std::size_t> frequency;
  std::size_t usual = layout_.data.front()->written;
  for (const std::size_t row : spread_sample(rows(), 1000)) {
    const std::size_t width = written_cells(row);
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
                       const bool named =
                           cells_.is_quoted(*row, 0) && !cells_.is_quoted(*row, header.filled);
                       return row->filled == header.filled + 1 &&
                              (named || (!is_numeric(0) && delimiter_ != ','));
                     }) &&
         classify_heading(cells_.text(header, 0)).role != Role::name;
}

void Sheet::read_headings() {
  const std::size_t shift = has_header() && has_unheaded_row_names() ? 1 : 0;
  const std::size_t allowed = has_header() ? layout_.header->written + shift : usual_width();
  std::size_t width = has_header() ? layout_.header->filled + shift : 0;
  for (const Row* row : layout_.data) {
    width = std::max<std::size_t>(width, row->filled);
    if (width <= allowed) continue;
    const std::string_view extra = cells_.at(*row, allowed);
    source_.fail(
        extra,
        fmt::format("row {} has {}, but {} {}{}", source_.line_of(extra),
                    counted(row->filled, "cell"),
                    has_header() ? "the headings have" : "other rows have", allowed,
                    delimiter_ == ',' ? "; a name or number with a comma needs quotes" : ""));
  }
  headings_.resize(width);
  if (!has_header()) return;
  heading_texts_.resize(width);
  for (std::size_t column = shift; column < width; ++column) {
    heading_texts_[column] = cells_.text(*layout_.header, column - shift);
    headings_[column] = classify_heading(heading_texts_[column]);
  }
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
    fail_at_top(fmt::format("{} could each be {}; choose with {}", describe_columns(candidates),
                            what, flag));
  }
  return candidates.empty() ? std::nullopt : std::optional(candidates.front());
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
  const std::string_view place = cell(row, column);
  source_.fail(
      place, fmt::format("row {}, {}: {}", source_.line_of(place), describe_column(column), cause));
}

void Sheet::fail_at_top(const std::string& cause) const {
  job_.fail(cause, has_header() ? source_.line_of(cells_.at(*layout_.header, 0)) : line_of(0));
}

}  // namespace eufl::readers
