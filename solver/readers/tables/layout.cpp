#include "solver/readers/tables/layout.hpp"

#include <fmt/core.h>

#include <cmath>
#include <compare>
#include <set>
#include <utility>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/decoding/point_text.hpp"
#include "solver/readers/tables/headings.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

constexpr std::size_t kDeepestHeader = 60;  // in rows that are not comments

bool is_unread_number(std::string_view cell) {
  return !cell.empty() && is_digit(cell.front()) && stands_for_number(cell);
}

bool is_label_word(std::string_view cell) {
  const Heading heading = classify_heading(std::string(cell));
  return heading.series.empty() && names_rows(heading);
}

double estimate_cell(std::string_view cell, DecimalMark mark) {
  const double value = estimate_number(cell, mark);
  return std::isnan(value) ? 0 : value;
}

class LayoutFinder {
 public:
  LayoutFinder(const Table& table, const Job& job)
      : source_(table.source),
        form_(table.form),
        cells_(table.cells),
        rows_(cells_.rows()),
        job_(job) {}

  Layout find() {
    if (rows_.empty()) job_.fail("the file is empty", 1);
    find_numeric_columns();
    if (form_ != Table::Form::free) return all_rows(form_ != Table::Form::costs);
    const std::vector<bool> numeric = layout_.numeric;
    if (numeric_count_ == (numeric.front() ? 1 : 0)) {
      points_are_numbers_ = true;
      find_numeric_columns();
    }
    if (numeric_count_ == 0 && job_.is_companion) return list_of_names();
    const std::size_t first = job_.options.header == "no" ? 0 : find_header();
    collect_data(skip_preamble(first));
    drop_footer();
    doubt_first_row();
    if (layout_.data.empty()) {
      job_.fail(
          "no rows of numbers: this is none of the formats that --format lists, or a table "
          "without data",
          source_.line_of(cells_.at(rows_.back(), 0)));
    }
    layout_.numeric = numeric;
    return std::move(layout_);
  }

 private:
  // How the cells of a row that lie in numeric columns are filled.
  struct Filling {
    std::size_t numbers = 0;
    std::size_t texts = 0;
  };

  bool fills_number_cell(std::string_view cell) const {
    return is_number(cell) || stands_for_number(cell) || (points_are_numbers_ && split_point(cell));
  }

  Filling filling_of(const Row& row) const {
    Filling filling;
    for (std::size_t column = 0; column < row.filled; ++column) {
      const std::string_view cell = cells_.at(row, column);
      if (!layout_.numeric[column] || cell.empty()) continue;
      ++(fills_number_cell(cell) ? filling.numbers : filling.texts);
    }
    return filling;
  }

  template <class Test>
  bool any_cell(const Row& row, Test test) const {
    for (std::size_t column = 0; column < row.filled; ++column) {
      if (test(cells_.at(row, column))) return true;
    }
    return false;
  }

  std::string place_of(const Row& row) const {
    const std::string_view first = cells_.at(row, 0);
    return fmt::format("line {}{}", source_.line_of(first),
                       first.empty() ? "" : " (" + quote(first) + ")");
  }

  void find_numeric_columns() {
    constexpr std::size_t kRowsSampled = 200;
    std::size_t width = 0;
    std::vector<const Row*> plain;
    for (const Row& row : rows_) {
      width = std::max<std::size_t>(width, row.filled);
      if (!row.commented || is_named_with_hash(row)) plain.push_back(&row);
    }
    std::vector<Filling> columns(width);
    for (const std::size_t index : spread_sample(plain.size(), kRowsSampled)) {
      const Row& row = *plain[index];
      const bool telling = any_cell(row, is_number) || any_cell(row, is_unread_number) ||
                           (points_are_numbers_ && any_cell(row, split_point));
      if (!telling || (form_ != Table::Form::free && form_ != Table::Form::costs && index == 0))
        continue;
      for (std::size_t column = 0; column < row.filled; ++column) {
        const std::string_view cell = cells_.at(row, column);
        if (cell.empty()) continue;
        ++(fills_number_cell(cell) ? columns[column].numbers : columns[column].texts);
      }
    }
    layout_.numeric.clear();
    numeric_count_ = 0;
    for (const Filling& column : columns) {
      layout_.numeric.push_back(column.numbers > 0 && column.numbers >= column.texts);
      if (layout_.numeric.back()) ++numeric_count_;
    }
  }

  Layout all_rows(bool headed) {
    if (headed) layout_.header = rows_.data();
    for (std::size_t index = headed ? 1 : 0; index < rows_.size(); ++index) {
      layout_.data.push_back(&rows_[index]);
    }
    if (layout_.data.empty()) job_.fail("the table has no rows of data", 1);
    return std::move(layout_);
  }

  // The sites or clients of a matrix need no numbers.
  Layout list_of_names() {
    const std::string& option = job_.options.header;
    const Heading first = classify_heading(cells_.text(rows_[0], 0));
    const bool known = first.exact || first.role == Role::name || first.is_key;
    return all_rows(option.empty() ? rows_.size() > 1 && known : option == "yes");
  }

  // "#12" or "#1 Main Street", as opposed to "# a remark".
  bool is_named_with_hash(const Row& row) const {
    const std::string_view first = cells_.at(row, 0);
    return row.filled > 1 && first.size() > 1 && first[0] == '#' && is_digit(first[1]) &&
           hash_names_are_likely();
  }

  // A row of numbers that someone commented out is no name.
  bool hash_names_are_likely() const {
    const std::string_view last = cells_.at(rows_.back(), 0);
    const std::string_view middle = cells_.at(rows_[rows_.size() / 2], 0);
    return !is_number(last) && !is_number(middle) && !is_number(cells_.at(rows_.front(), 0));
  }

  bool is_comment(const Row& row) const {
    return row.commented && !is_named_with_hash(row) && !stands_for_number(cells_.at(row, 0));
  }

  bool is_unit_row(const Row& row) const {
    // "T,-,-" is a site or client whose pairs are all forbidden.
    const bool named_dashes = filling_of(row).texts == 0 && !layout_.numeric[0] &&
                              !plain_letters(cells_.at(row, 0)).empty();
    return !named_dashes && !any_cell(row, [](std::string_view cell) {
      return !is_unit(cell) || split_point(cell) ||
             (cell.starts_with('(') && stands_for_number(cell));
    });
  }

  // Known headings, then filled cells; nothing for a row that cannot be the header.
  std::optional<std::pair<std::size_t, std::size_t>> header_score(const Row& row) const {
    const Filling filling = filling_of(row);
    if (filling.texts == 0) return std::nullopt;
    std::size_t known = 0;
    std::size_t known_above_numbers = 0;
    for (std::size_t column = 0; column < row.filled; ++column) {
      const Heading heading = classify_heading(cells_.text(row, column));
      if (heading.role == Role::unknown && heading.series.empty()) continue;
      if (is_number(heading.text)) continue;
      ++known;
      if (layout_.numeric[column] && heading.exact) ++known_above_numbers;
    }
    if (filling.numbers > 0 && known_above_numbers == 0) return std::nullopt;
    const std::size_t filled = filling.numbers + filling.texts;
    if (2 * filled <= numeric_count_ && known < 2 && row.filled < layout_.numeric.size()) {
      return std::nullopt;
    }
    // NumPy writes its headings as a comment; most comments are prose.
    if (row.commented && (row.filled != layout_.numeric.size() || 2 * known <= row.filled)) {
      if (cells_.at(row, 0) != "#" || row.filled != layout_.numeric.size()) return std::nullopt;
    }
    return std::pair(known, filling.texts);
  }

  bool counts_up(const Row& row, std::size_t first_column) const {
    const std::size_t start = parse_count(cells_.at(row, first_column)).value_or(2);
    for (std::size_t column = first_column; column < row.filled; ++column) {
      if (parse_count(cells_.at(row, column)) != start + column - first_column) return false;
    }
    return start <= 1 && row.filled >= first_column + 2;
  }

  bool is_numbered_from(const Row& row, std::size_t first_column) const {
    std::set<std::string_view> numbers;
    for (std::size_t column = first_column; column < row.filled; ++column) {
      const std::string_view cell = cells_.at(row, column);
      if (!parse_count(cell) || !numbers.insert(cell).second) return false;
    }
    return true;
  }

  bool repeats_row_labels(std::size_t index) const {
    const Row& row = rows_[index];
    if (rows_.size() - index != row.filled || row.filled < 3) return false;
    for (std::size_t column = 1; column < row.filled; ++column) {
      if (cells_.at(row, column) != cells_.at(rows_[index + column], 0)) return false;
    }
    return !fills_number_cell(cells_.at(row, 0));
  }

  bool heads_distance_table(std::size_t index) const {
    const std::size_t size = rows_[index].filled;
    if (rows_.size() - index != size + 1 || size < 3) return false;
    for (std::size_t place = 0; place < size; ++place) {
      const std::string_view cell = cells_.at(rows_[index + 1 + place], place);
      if (cell.find_first_not_of("0.,") != std::string_view::npos) return false;
    }
    return true;
  }

  // As pandas writes for an array, or a matrix has for numbered clients.
  bool is_numeric_header(std::size_t index) const {
    const Row& row = rows_[index];
    if (index + 1 == rows_.size()) return false;
    const std::string_view corner = cells_.at(row, 0);
    const std::string_view below = cells_.at(rows_[index + 1], 0);
    if (repeats_row_labels(index)) return true;
    if (counts_up(row, 0) && heads_distance_table(index)) return true;
    if (corner == "0") {
      // A point (0, 1) would be written like the points below it.
      const auto whole = [](std::string_view cell) {
        return mark_evidence(cell) == MarkEvidence::none;
      };
      return counts_up(row, 0) && !any_cell(rows_[index + 1], whole) &&
             (row.filled > 3 || (rows_.size() > 10 && !any_cell(rows_.back(), whole)));
    }
    const bool is_corner =
        corner.empty() || corner.find_first_of("\\/") != std::string_view::npos ||
        is_one_of(plain_letters(corner),
                  {"site", "sites", "facility", "client", "customer", "from", "name", "id"});
    if (below.empty()) return false;
    if (is_corner && counts_up(row, 1)) return true;
    if (row.filled < 4 || !is_numbered_from(row, 1)) return false;
    return corner.empty() ? !layout_.numeric[0] : is_label_word(corner) && counts_up(row, 1);
  }

  // A row such as "fixed cost, 10, 20" belongs to a matrix, and a gap follows a title.
  bool outranks(const Row& row, std::strong_ordering order, const Row& header) const {
    const Filling filling = filling_of(row);
    if (is_unit_row(row) || (filling.numbers > filling.texts && header.filled >= row.filled)) {
      return false;
    }
    return std::is_gt(order) || (std::is_eq(order) && row.after_gap);
  }

  // Returns the row after the header, or 0.
  std::size_t find_header() {
    std::optional<std::pair<std::size_t, std::size_t>> best;
    std::size_t after = 0;
    for (std::size_t index = 0, depth = 0; index < rows_.size() && depth < kDeepestHeader;
         ++index) {
      const Row& row = rows_[index];
      if (!row.commented) ++depth;
      const auto score = header_score(row);
      if (score && (!best || outranks(row, *score <=> *best, rows_[after - 1]))) {
        best = score;
        after = index + 1;
      }
      if (score || is_comment(row)) continue;
      const std::size_t numbers = filling_of(row).numbers;
      if (!best && numbers > 0 && (job_.options.header == "yes" || is_numeric_header(index))) {
        layout_.header_is_numbers = true;
        after = index + 1;
        break;
      }
      // Above the headings a number is rare, and beside a label, as in "Year: 2024".
      if (numbers > 0 && (numbers > 1 || numbers == numeric_count_)) break;
    }
    if (after > 0) layout_.header = &rows_[after - 1];
    return after;
  }

  bool counts_the_rest(std::size_t index) const {
    const std::size_t rest = rows_.size() - index - 1;
    return rest >= 3 && parse_count(cells_.at(rows_[index], 0)) == rest;
  }

  // Reports the rows before the data, and returns the first row of data.
  std::size_t skip_preamble(std::size_t after_header) const {
    std::size_t first = after_header;
    if (layout_.header == nullptr) {
      const auto fills = [&](std::string_view cell) { return fills_number_cell(cell); };
      const auto is_title = [&](const Row& row) {
        return is_comment(row) || (!any_cell(row, fills) && numeric_count_ > 0 &&
                                   2 * filling_of(row).texts <= numeric_count_);
      };
      while (first < rows_.size() && is_title(rows_[first])) ++first;
      if (first < rows_.size() && rows_[first].written == 1 && numeric_count_ > 1 &&
          counts_the_rest(first))
        ++first;
    }
    std::vector<const Row*> titles;
    for (std::size_t index = 0; index < first; ++index) {
      const Row& row = rows_[index];
      if (&row != layout_.header && !row.commented) titles.push_back(&row);
    }
    if (!titles.empty()) {
      const std::string text = fmt::format("skipped {} above the table, from {}",
                                           counted(titles.size(), "row"), place_of(*titles[0]));
      layout_.header != nullptr ? job_.note(text) : job_.warn(text);
    }
    if (layout_.header != nullptr && first + 1 < rows_.size() && is_unit_row(rows_[first])) {
      job_.note("skipped a row of units on " + place_of(rows_[first++]));
    }
    return first;
  }

  bool repeats_header(const Row& row) const {
    if (layout_.header == nullptr || layout_.header_is_numbers) return false;
    for (std::size_t column = 0; column < row.filled; ++column) {
      if (cells_.at(row, column) != cells_.at(*layout_.header, column)) return false;
    }
    return row.filled == layout_.header->filled;
  }

  void collect_data(std::size_t first) {
    std::vector<const Row*> repeats;
    std::vector<const Row*> commented_data;
    for (std::size_t index = first; index < rows_.size() && numeric_count_ > 0; ++index) {
      const Row& row = rows_[index];
      if (is_comment(row)) {
        if (2 * filling_of(row).numbers >= numeric_count_) commented_data.push_back(&row);
      } else {
        (repeats_header(row) ? repeats : layout_.data).push_back(&row);
      }
    }
    if (!repeats.empty()) job_.note("skipped the repeated headings on " + place_of(*repeats[0]));
    if (!commented_data.empty()) {
      job_.warn(
          fmt::format("skipped {} with numbers as a comment, from {}; put a name that "
                      "starts with # in quotes",
                      counted(commented_data.size(), "row"), place_of(*commented_data[0])));
    }
  }

  // The distances from the first of evenly spaced places count up too.
  void doubt_first_row() const {
    const std::vector<const Row*>& data = layout_.data;
    if (layout_.header != nullptr || !job_.options.header.empty() || data.size() < 3) return;
    const Row& row = *data[0];
    const bool bare = counts_up(row, 0) && cells_.at(*data[1], 1) != "0";
    const bool cornered = is_label_word(cells_.at(row, 0)) && is_numbered_from(row, 1);
    const bool sizes = row.filled == 2 && parse_count(cells_.at(row, 1)) &&
                       counts_the_rest(static_cast<std::size_t>(&row - rows_.data()));
    if (!sizes && (row.filled < 3 || (!bare && !cornered))) return;
    job_.warn(fmt::format("{} is read as data, though it may {}", place_of(row),
                          sizes ? "count the rows" : "number the columns"),
              {{"headings", {{"--header", "yes"}}}, {"data", {{"--header", "no"}}}});
  }

  bool sums_a_column(const Row& last, DecimalMark mark) const {
    for (std::size_t column = 0; column < last.filled; ++column) {
      const double total = estimate_cell(cells_.at(last, column), mark);
      if (total == 0) continue;
      double sum = -total;
      for (const Row* row : layout_.data) sum += estimate_cell(cells_.at(*row, column), mark);
      if (std::abs(sum - total) <= 1e-4 * std::abs(total)) return true;
    }
    return false;
  }

  // A place may be called Total, so the numbers must bear the label out.
  bool is_totals_row(const Row& last) const {
    if (!any_cell(last, is_total_label)) return false;
    if (filling_of(last).numbers < numeric_count_ || sums_a_column(last, DecimalMark::point) ||
        sums_a_column(last, DecimalMark::comma)) {
      return true;
    }
    job_.warn(place_of(last) + " is read as data, since it does not sum the rows above it");
    return false;
  }

  bool is_footnote(const Row& row) const {
    const std::string_view text = cells_.at(row, 0);
    return row.filled == 1 && layout_.numeric.size() > 1 && !fills_number_cell(text) &&
           (row.after_gap || text.find(": ") != std::string_view::npos || text.starts_with('*'));
  }

  void drop_footer() {
    std::vector<const Row*>& data = layout_.data;
    const Row* footnote = nullptr;
    for (; !data.empty() && is_footnote(*data.back()); data.pop_back()) footnote = data.back();
    if (footnote != nullptr)
      job_.warn("skipped the text below the table, from " + place_of(*footnote));
    if (data.size() > 1 && is_totals_row(*data.back())) {
      job_.note("skipped the totals on " + place_of(*data.back()));
      data.pop_back();
    }
  }

  const Source& source_;
  Table::Form form_;
  const Cells& cells_;
  const std::vector<Row>& rows_;
  const Job& job_;
  Layout layout_;
  std::size_t numeric_count_ = 0;
  bool points_are_numbers_ = false;  // in a table that has no others, but for an index
};

}  // namespace

Layout find_layout(const Table& table, const Job& job) {
  return LayoutFinder(table, job).find();
}

}  // namespace eufl::readers
