// All but TSPLIB start with a line of counts, as a table of whole numbers may. So the lines that
// follow must bear the counts out.
#include "solver/readers/fixed/formats.hpp"

#include <fmt/core.h>

#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/limits.hpp"

namespace eufl::readers {
namespace {

// Removes the next line that is not blank, and gives its first `most` words.
std::vector<std::string_view> take_line_words(std::string_view& text, std::size_t most = 5) {
  std::string_view line;
  while (line.empty() && !text.empty()) line = trim(take_line(text));
  std::vector<std::string_view> words;
  while (!line.empty() && words.size() < most) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line = trim(line.substr(words.back().size()));
  }
  return words;
}

// Whole-numbered points in the plane also start with two counts, but then every line has two words,
// and they are of no use without an opening cost.
bool is_orlib(std::string_view body, std::size_t sites, std::size_t clients, const Job& job) {
  const bool oversized = sites > kMostPoints || clients > kMostPoints;
  std::size_t pairs = 0;
  for (; !trim(body).empty(); ++pairs) {
    job.step();
    const std::vector<std::string_view> words = take_line_words(body);
    if (words.empty() || words.front().starts_with('#')) return false;
    if (lower_case(words.front()) == "capacity") return true;
    if (words.size() == 2) continue;
    return pairs == sites || pairs == 0 || oversized || !job.options.needs_no_opening_costs();
  }
  if (job.options.needs_no_opening_costs() || job.purpose != Purpose::sites_and_clients)
    return false;
  if (oversized) return true;
  if (2 * pairs == 2 * sites + clients * (sites + 1)) return true;
  if (pairs <= sites && clients > 0) {
    job.fail(fmt::format("either points, which need --opening-cost, or an OR-Library file of {} "
                         "that ends early",
                         counted(sites, "site")),
             pairs + 1);
  }
  return false;
}

// A word may be a number, as the nodes of a graph are; then the number of lines must tell.
bool is_word2vec(std::string_view body, std::size_t words, std::size_t dimension, const Job& job) {
  if (dimension == 0 || dimension > kMostDimensions) return false;
  const std::vector<std::string_view> first = take_line_words(body, dimension + 2);
  if (first.size() != dimension + 1 || lower_case(first.front()) == "capacity") return false;
  if (!is_number(first.front())) return is_number(first.back());
  std::size_t lines = 1;
  for (; !take_line_words(body, 1).empty(); ++lines) job.step();
  return lines == words && dimension >= 2;
}

// A graph that was cut short is still a graph, unless it is small enough to be one by chance.
bool is_median_graph(std::string_view body, std::size_t nodes, std::size_t edges,
                     std::size_t medians, const Job& job) {
  constexpr std::size_t kTooManyForChance = 30;
  if (medians == 0 || medians > nodes || job.purpose != Purpose::sites_and_clients) return false;
  if (!job.options.metric.empty() || !job.options.columns.empty()) return false;
  const auto is_node = [&](std::string_view word) {
    const std::size_t node = parse_count(word).value_or(0);
    return node >= 1 && node <= nodes;
  };
  std::size_t lines = 0;
  for (; !trim(body).empty(); ++lines) {
    job.step();
    const std::vector<std::string_view> words = take_line_words(body);
    if (words.size() != 3 || !is_node(words[0]) || !is_node(words[1])) return false;
  }
  if (lines == 0) return nodes > kMostPoints;
  return lines == edges || !job.options.needs_no_opening_costs() ||
         (lines >= kTooManyForChance && edges >= nodes && edges > lines);
}

void refuse_table_options(const std::string& format, const Job& job) {
  const ReadOptions& options = job.options;
  const std::string name = "the " + format + " format";
  job.refuse(options.rows, "--rows", name);
  if (!job.is_companion) job.refuse(options.role_column, "--role-column", name);
  if (options.mirror) job.refuse("yes", "--mirror", name);
  if (is_one_of(format, {"orlib", "ufllib", "pmed"})) job.refuse(options.metric, "--metric", name);
  // With a second file, the flags may be meant for that one.
  if (job.purpose != Purpose::sites_and_clients || !options.sites.empty()) return;
  job.refuse(options.columns, "--columns", name);
  job.refuse(options.name_column, "--name-column", name);
  job.refuse(options.decimal, "--decimal", name);
  if (options.cost_column != "none") job.refuse(options.cost_column, "--cost-column", name);
  if (options.weight_column != "none" && format != "coursera") {
    job.refuse(options.weight_column, "--weight-column", name);
  }
}

}  // namespace

std::optional<std::string> detect_fixed_format(const Source& source, const Job& job) {
  if (is_tsplib(source.text)) return "tsplib";
  std::string_view body = source.text;
  std::vector<std::string_view> sizes = take_line_words(body);
  const bool named = !sizes.empty() && sizes.front().starts_with("FILE:");
  if (named) sizes = take_line_words(body);
  if (sizes.size() < 2 || sizes.size() > 3) return std::nullopt;
  const std::optional<std::size_t> first = parse_count(sizes[0]);
  const std::optional<std::size_t> second = parse_count(sizes[1]);
  if (!first || !second) return std::nullopt;
  if (named) return "ufllib";

  std::string_view after_next = body;
  const std::vector<std::string_view> next = take_line_words(after_next);
  if (!next.empty() && next.front().starts_with('#')) return std::nullopt;
  if (sizes.size() == 3) {
    const std::optional<std::size_t> third = parse_count(sizes[2]);
    if (!third) return std::nullopt;
    if (next.size() > 3 && next.front() == "1" && *third <= *first) return "ufllib";
    if (is_median_graph(body, *first, *second, *third, job)) return "pmed";
    return std::nullopt;
  }
  if (is_word2vec(body, *first, *second, job)) return "word2vec";
  if (next.size() == 4) return "coursera";
  return is_orlib(body, *first, *second, job) ? std::optional("orlib") : std::nullopt;
}

Draft read_fixed_format(const std::string& format, const Source& source, const Job& job) {
  refuse_table_options(format, job);
  const auto read = format == "orlib"      ? read_orlib
                    : format == "ufllib"   ? read_ufllib
                    : format == "coursera" ? read_coursera
                    : format == "pmed"     ? read_median_graph
                    : format == "word2vec" ? read_word2vec
                                           : read_tsplib;
  Draft draft = read(source, job);
  draft.format = format;
  return draft;
}

}  // namespace eufl::readers
