#include "solver/readers/cells.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"
#include "solver/readers/number_text.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

// The code fence or the rule below the headings of a table pasted from Markdown.
bool is_decoration(std::string_view text) {
  if (text.starts_with("```")) return true;
  if (!text.starts_with('|') && !text.starts_with("---")) return false;
  const std::string_view line = take_line(text);
  return line.find_first_not_of("|-:+ ") == std::string_view::npos &&
         line.find("---") != std::string_view::npos;
}

struct DelimiterScore {
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t rows = 0;
  std::size_t split_rows = 0;

  bool splits_most_rows() const { return 2 * split_rows > rows; }
};

DelimiterScore score_delimiter(const Source& source, std::string_view sample, char delimiter) {
  constexpr std::size_t kColumnsTried = 40;
  DelimiterScore score;
  try {
    const Cells cells(source, sample, delimiter);
    for (const Row& row : cells.rows()) {
      if (row.commented && !cells.at(row, 0).starts_with('#')) continue;
      std::size_t numbers = 0;
      std::size_t texts = 0;
      for (std::size_t column = 0; column < row.filled && column < kColumnsTried; ++column) {
        const std::string_view cell = cells.at(row, column);
        if (!cell.empty()) ++(is_number(cell) || stands_for_number(cell) ? numbers : texts);
      }
      if (numbers == 0 && row.written == 1) continue;  // a title
      ++score.rows;
      if (row.written > 1) ++score.split_rows;
      score.numbers += numbers;
      if (numbers > 0) score.texts += texts;
    }
  } catch (const InputError& error) {
    // A stray quote must not hand the file to a wrong delimiter: judge the lines before it.
    std::string_view rest = sample;
    for (std::size_t line = source.line_of(sample); line < error.location().line; ++line) {
      take_line(rest);
    }
    if (rest.empty()) return {};
    sample.remove_suffix(rest.size());
    return score_delimiter(source, sample, delimiter);
  }
  return score;
}

// Whole lines from the start, not ending inside quotes if that can be helped.
std::string_view leading_sample(std::string_view text) {
  constexpr std::size_t kFewestLines = 4;
  constexpr std::size_t kLines = 60;
  constexpr std::size_t kBytes = 32'768;
  std::string_view rest = text;
  std::ptrdiff_t quotes = 0;
  for (std::size_t lines = 0; !rest.empty() && lines < 4 * kLines;) {
    const bool enough = lines >= kLines || text.size() - rest.size() > kBytes;
    if (enough && lines >= kFewestLines && quotes % 2 == 0) break;
    const std::string_view line = take_line(rest);
    quotes += std::count(line.begin(), line.end(), '"');
    if (!trim(line).empty() && !line.starts_with("# ")) ++lines;
  }
  return text.substr(0, text.size() - rest.size());
}

}  // namespace

Cells::Cells(const Source& source, std::string_view text, char delimiter)
    : source_(source), rest_(text), delimiter_(delimiter) {
  if (source.text.size() >= kLargestInputFile) {
    throw InputError({source.name}, "the text is longer than the limit of 2 GiB");
  }
  for (bool after_gap = false; !rest_.empty();) {
    const std::size_t known_rows = rows_.size();
    if (!is_decoration(rest_)) read_row(after_gap);
    take_line(rest_);
    after_gap = rows_.size() == known_rows;
  }
}

bool Cells::is_delimiter(char letter) const {
  return letter == delimiter_ || (delimiter_ == ' ' && letter == '\t');
}

std::string_view Cells::after_padding(std::string_view text) const {
  while (text.starts_with(' ') || (text.starts_with('\t') && delimiter_ != '\t')) {
    text.remove_prefix(1);
  }
  return text;
}

void Cells::read_row(bool after_gap) {
  rest_ = after_padding(rest_);
  const std::string_view start = rest_;
  Row row{.first_cell = static_cast<std::uint32_t>(spans_.size()), .after_gap = after_gap};
  row.commented = rest_.starts_with('#');
  if (remove_prefix(rest_, "# ")) rest_ = after_padding(rest_);
  if (delimiter_ == '|') remove_prefix(rest_, "|");
  while (true) {
    read_cell(row.commented);
    if (++row.written > kMostColumns) {
      source_.fail(rest_, fmt::format("more than the limit of {} columns", kMostColumns));
    }
    if (spans_.back().length > 0) row.filled = row.written;
    if (rest_.empty() || rest_.front() == '\n') break;
    rest_ = after_padding(rest_.substr(1));
  }
  spans_.resize(row.first_cell + row.filled);
  if (delimiter_ == ' ') row.written = row.filled;
  row.end = static_cast<std::uint32_t>(rest_.data() - source_.text.data());
  if (row.filled > 0) rows_.push_back(row);
  if (rows_.size() > kMostNumbers / 2 || spans_.size() > 2 * kMostNumbers) {
    source_.fail(start, fmt::format("more than the limit of {} numbers", kMostNumbers));
  }
}

void Cells::read_cell(bool commented) {
  if (rest_.starts_with('"') && read_quoted_cell(commented)) return;
  std::size_t length = 0;
  while (length < rest_.size() && rest_[length] != '\n' && !is_delimiter(rest_[length])) ++length;
  add_cell(rest_.substr(0, length), false);
  rest_.remove_prefix(length);
}

// False if the quote is only part of the text, as in: "Old" Town.
bool Cells::read_quoted_cell(bool commented) {
  const std::string_view scope = commented ? rest_.substr(0, rest_.find('\n')) : rest_;
  std::size_t close = scope.find('"', 1);
  while (close != std::string_view::npos && scope.substr(close).starts_with("\"\"")) {
    close = scope.find('"', close + 2);
  }
  if (close != std::string_view::npos) {
    const std::string_view content = rest_.substr(1, close - 1);
    std::string_view after = rest_.substr(close + 1);
    if (delimiter_ != ' ') after = after_padding(after);
    if (after.empty() || after.front() == '\n' || is_delimiter(after.front())) {
      add_cell(content, true);
      rest_ = after;
      return true;
    }
    if (content.find('\n') == std::string_view::npos) return false;
  }
  if (commented) return false;
  source_.fail(rest_, "this quote is never closed");
}

void Cells::add_cell(std::string_view cell, bool quoted) {
  cell = trim(cell);
  spans_.push_back({static_cast<std::uint32_t>(cell.data() - source_.text.data()),
                    static_cast<std::uint32_t>(cell.size()) & 0x7FFFFFFFU, quoted});
}

std::string Cells::text(const Row& row, std::size_t column) const {
  const std::string_view cell = at(row, column);
  if (cell.size() > kLongestName) {
    source_.fail(cell, fmt::format("a text longer than the limit of {} bytes", kLongestName));
  }
  if (!is_quoted(row, column)) return std::string(cell);
  std::string text;
  for (std::size_t index = 0; index < cell.size(); index += cell[index] == '"' ? 2U : 1U) {
    text += cell[index];
  }
  return text;
}

char detect_delimiter(const Source& source, std::string_view text) {
  const std::string_view sample = leading_sample(text);
  char best = ',';
  DelimiterScore best_score;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (delimiter != ',' && sample.find(delimiter) == std::string_view::npos) continue;
    const DelimiterScore score = score_delimiter(source, sample, delimiter);
    if (!score.splits_most_rows()) continue;
    // Names hold spaces and numbers hold commas, so a later delimiter must leave less text.
    const bool cleaner = score.texts < best_score.texts;
    const bool better = delimiter == ' ' && best_score.numbers > 0
                            ? score.numbers >= best_score.numbers && score.texts == 0 && cleaner
                            : score.numbers > best_score.numbers &&
                                  (best_score.numbers < best_score.rows || cleaner ||
                                   score.numbers > 3 * best_score.numbers);
    if (better || best_score.rows == 0) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

}  // namespace eufl::readers
