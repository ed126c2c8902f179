// Splits delimited text into cells (RFC 4180, forgiving stray quotes and spaces), and finds the
// delimiter: the one that gives the most numbers a row.
#include "solver/readers/decoding/decoders.hpp"
#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/decoding/point_text.hpp"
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

// Whether the leading lines that are not blank have more votes for than against.
template <class Test>
bool most_lines(std::string_view text, Test vote) {
  constexpr int kLines = 40;
  int lead = 0;
  for (int count = 0; count < kLines && !text.empty(); ++count) {
    const std::string_view line = trim(take_line(text));
    if (!line.empty()) lead += vote(line);
  }
  return lead > 0;
}

// Markdown starts each row with a pipe. Elsewhere that marks an empty first cell.
bool is_framed(std::string_view text) {
  return most_lines(text, [](std::string_view line) {
    return line.starts_with('|') ? 1 : line.find('|') == std::string_view::npos ? 0 : -1;
  });
}

class Splitter {
 public:
  Splitter(const Source& source, std::string_view text, char delimiter, Cells& cells)
      : source_(source), rest_(text), delimiter_(delimiter), cells_(cells) {}

  void split(const Job& job) {
    for (bool after_gap = false; !rest_.empty();) {
      const std::size_t known_rows = cells_.rows().size();
      if (!is_decoration(rest_)) read_row(after_gap, job);
      take_line(rest_);
      after_gap = cells_.rows().size() == known_rows;
    }
  }

 private:
  bool is_delimiter(char letter) const {
    return letter == delimiter_ || (delimiter_ == ' ' && letter == '\t');
  }

  std::string_view after_padding(std::string_view text) const {
    while (text.starts_with(' ') || (text.starts_with('\t') && delimiter_ != '\t')) {
      text.remove_prefix(1);
    }
    return text;
  }

  void read_row(bool after_gap, const Job& job) {
    rest_ = after_padding(rest_);
    const Row row{.commented = rest_.starts_with('#'), .after_gap = after_gap};
    if (remove_prefix(rest_, "# ")) rest_ = after_padding(rest_);
    if (framed_) remove_prefix(rest_, "|");
    const auto at_line_end = [&] { return rest_.empty() || rest_.front() == '\n'; };
    while (true) {
      job.step();
      read_cell(row.commented);
      if (at_line_end()) break;
      rest_ = after_padding(rest_.substr(1));
      if (delimiter_ == ' ' && at_line_end()) break;
    }
    cells_.end_row(rest_, row);
  }

  void read_cell(bool commented) {
    if (rest_.starts_with('"') && read_quoted_cell(commented)) return;
    std::size_t length = 0;
    while (length < rest_.size() && rest_[length] != '\n' && !is_delimiter(rest_[length])) ++length;
    cells_.add_cell(rest_.substr(0, length), CellKind::text);
    rest_.remove_prefix(length);
  }

  // False if the quote is only part of the text, as in: "Old" Town.
  bool read_quoted_cell(bool commented) {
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
        cells_.add_cell(content, CellKind::quoted);
        rest_ = after;
        return true;
      }
      if (content.find('\n') == std::string_view::npos) return false;
    }
    if (commented) return false;
    source_.fail(rest_, "this quote is never closed");
  }

  const Source& source_;
  std::string_view rest_;
  char delimiter_;
  Cells& cells_;
  bool framed_ = delimiter_ == '|' && is_framed(rest_);
};

struct DelimiterScore {
  std::size_t numbers = 0;
  std::size_t texts = 0;
  std::size_t rows = 0;
  std::size_t split_rows = 0;
  std::size_t torn_quotes = 0;  // cells with half of a quoted text

  bool splits_most_rows() const { return 2 * split_rows > rows; }
};

DelimiterScore score_delimiter(const Source& source, std::string_view sample, char delimiter,
                               const Job& job) {
  constexpr std::size_t kColumnsTried = 40;
  DelimiterScore score;
  try {
    Cells cells(source);
    Splitter(source, sample, delimiter, cells).split(job);
    for (const Row& row : cells.rows()) {
      if (row.commented && !cells.at(row, 0).starts_with('#')) continue;
      std::size_t numbers = 0;
      std::size_t texts = 0;
      for (std::size_t column = 0; column < row.filled && column < kColumnsTried; ++column) {
        const std::string_view cell = cells.at(row, column);
        if (cell.empty()) continue;
        const bool quoted = cells.kind(row, column) == CellKind::quoted;
        score.torn_quotes += !quoted && std::count(cell.begin(), cell.end(), '"') % 2 == 1;
        if (is_number(cell) || stands_for_number(cell)) {
          ++numbers;
        } else if ((delimiter != ' ' || quoted) && row.filled > 1 && split_point(cell)) {
          numbers += 2;
        } else {
          ++texts;
        }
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
    return score_delimiter(source, sample, delimiter, job);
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

char detect_delimiter(const Source& source, std::string_view text, const Job& job) {
  const std::string_view sample = leading_sample(text);
  const auto vote_for_points = [](std::string_view line) {
    return (line.ends_with(')') || line.ends_with(']')) && split_point(line) ? 2 : -1;
  };
  if (most_lines(sample, vote_for_points)) return '\t';  // so that each line is one cell
  char best = ',';
  DelimiterScore best_score;
  for (const char delimiter : {'\t', ';', '|', ',', ' '}) {
    if (delimiter != ',' && sample.find(delimiter) == std::string_view::npos) continue;
    const DelimiterScore score = score_delimiter(source, sample, delimiter, job);
    if (!score.splits_most_rows()) continue;
    // Names hold spaces and numbers hold commas, so a later delimiter must leave less text.
    const bool cleaner = score.texts < best_score.texts;
    const bool better = delimiter == ' ' && best_score.numbers > 0
                            ? score.numbers >= best_score.numbers && score.texts == 0 && cleaner
                            : score.numbers > best_score.numbers &&
                                  (best_score.numbers < best_score.rows || cleaner ||
                                   score.numbers > 3 * best_score.numbers);
    const bool mends = score.torn_quotes == 0 && best_score.torn_quotes > best_score.rows;
    if (better || mends || best_score.rows == 0) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

// Removes Excel's first line "sep=;" from `body`, if it is there.
char choose_delimiter(const Source& source, std::string_view& body, const Job& job) {
  const std::string& option = job.options.delimiter;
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
  return hinted ? first[4] : detect_delimiter(source, body, job);
}

}  // namespace

std::unique_ptr<Table> decode_delimited(Source source, const Job& job) {
  if (source.text.size() >= kLargestInputFile)
    job.fail("the text is longer than the limit of 2 GiB");
  auto table = std::make_unique<Table>(std::move(source));
  std::string_view body = table->source.text;
  table->delimiter = choose_delimiter(table->source, body, job);
  Splitter(table->source, body, table->delimiter, table->cells).split(job);
  return table;
}

}  // namespace eufl::readers
