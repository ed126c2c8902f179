#include "solver/generate/graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>
#include <optional>
#include <set>

#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::generate {
namespace {

constexpr std::size_t kMostVertices = 100'000;

struct Line {
  std::size_t number = 0;
  std::vector<std::string_view> words;
};

std::vector<std::string_view> split_words(std::string_view line) {
  constexpr std::string_view kSeparators = " \t,;\"";
  std::vector<std::string_view> words;
  for (std::size_t start = line.find_first_not_of(kSeparators); start != std::string_view::npos;) {
    const std::size_t end = line.find_first_of(kSeparators, start);
    words.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(kSeparators, end);
  }
  return words;
}

// Without empty lines, and without comments from # or % on.
std::vector<Line> split_lines(std::string_view text) {
  std::vector<Line> lines;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    Line split{number, split_words(line.substr(0, line.find_first_of("#%")))};
    if (!split.words.empty()) lines.push_back(std::move(split));
  }
  return lines;
}

std::optional<std::size_t> whole_number(std::string_view word) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc() && end == word.data() + word.size() ? std::optional(value)
                                                                  : std::nullopt;
}

bool is_problem_line(const Line& line) {
  return line.words[0] == "p" && line.words.size() >= 4 && !whole_number(line.words[1]);
}

bool is_numeric(const Line& line) {
  return whole_number(line.words[0]) && (line.words.size() < 2 || whole_number(line.words[1]));
}

// "source,target", or any words above lines of numbers.
bool starts_with_heading(const std::vector<Line>& lines) {
  if (lines.size() < 2 || lines[0].words.size() < 2) return false;
  std::string pair = fmt::format("{} {}", lines[0].words[0], lines[0].words[1]);
  for (char& letter : pair)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  if (pair == "source target" || pair == "from to") return true;
  return !whole_number(lines[0].words[0]) && !whole_number(lines[0].words[1]) &&
         std::all_of(lines.begin() + 1, lines.end(), is_numeric);
}

class GraphReader {
 public:
  explicit GraphReader(const std::string& file) : file_(file) {}

  Graph read(std::vector<Line> lines) {
    if (std::ranges::any_of(lines, is_problem_line)) {
      read_dimacs(lines);
    } else {
      if (starts_with_heading(lines)) lines.erase(lines.begin());
      read_edge_list(lines);
    }
    if (graph_.edges.empty()) throw InputError({file_}, "the graph has no edge");
    if (edge_lines_ > graph_.edges.size()) {
      warn(fmt::format("{} repeated edges count once", edge_lines_ - graph_.edges.size()));
    }
    return std::move(graph_);
  }

 private:
  [[noreturn]] void fail(const Line& line, const std::string& cause) const {
    throw InputError({file_, line.number}, cause);
  }
  void warn(const std::string& text) { graph_.warnings.push_back(file_ + ": " + text); }

  std::size_t number_within(const Line& line, std::size_t word, std::size_t least, std::size_t most,
                            const char* meaning) const {
    const std::optional<std::size_t> value = whole_number(line.words[word]);
    if (!value || *value < least || *value > most) {
      fail(line, fmt::format("{} is not {} from {} to {}", quote(line.words[word]), meaning, least,
                             most));
    }
    return *value;
  }

  void add_edge(const Line& line, std::size_t first, std::size_t second) {
    if (first == second) fail(line, "an edge joins a vertex to itself");
    ++edge_lines_;
    const std::pair edge{std::min(first, second), std::max(first, second)};
    if (seen_.insert(edge).second) graph_.edges.push_back(edge);
  }

  void read_dimacs(const std::vector<Line>& lines) {
    const Line* problem = nullptr;
    for (const Line& line : lines) {
      const std::string_view kind = line.words[0];
      if (kind == "c" || kind == "n") continue;  // Comments and vertex weights.
      if (is_problem_line(line)) {
        if (problem != nullptr) fail(line, "a second 'p' line");
        problem = &line;
        const std::size_t count = number_within(line, 2, 1, kMostVertices, "a number of vertices");
        for (std::size_t vertex = 1; vertex <= count; ++vertex) {
          graph_.vertices.push_back(std::to_string(vertex));
        }
        continue;
      }
      if (problem == nullptr) fail(line, "expected 'p edge VERTICES EDGES' before this line");
      const std::size_t first = kind == "e" || kind == "a" ? 1 : 0;
      if (line.words.size() < first + 2) fail(line, "an edge needs two vertices");
      add_edge(line, number_within(line, first, 1, graph_.vertices.size(), "a vertex") - 1,
               number_within(line, first + 1, 1, graph_.vertices.size(), "a vertex") - 1);
    }
    if (problem != nullptr) check_edge_count(*problem);
  }

  // Published files count each edge once or twice, and list it once or twice.
  void check_edge_count(const Line& problem) const {
    const std::optional<std::size_t> claimed = whole_number(problem.words[3]);
    const std::size_t distinct = graph_.edges.size();
    if (claimed == edge_lines_ || claimed == distinct || claimed == 2 * distinct) return;
    fail(problem, fmt::format("this line announces {} edges, but {} follow",
                              quote(problem.words[3]), edge_lines_));
  }

  void read_edge_list(const std::vector<Line>& lines) {
    std::map<std::string_view, std::size_t> vertex_named;
    for (const Line& line : lines) {
      if (line.words.size() < 2) fail(line, "an edge needs two vertices");
      if (line.words[0] == "e" && line.words.size() == 3 && whole_number(line.words[1])) {
        fail(line, "this looks like DIMACS, but there is no line 'p edge VERTICES EDGES'");
      }
      for (const std::string_view label : {line.words[0], line.words[1]}) {
        if (vertex_named.emplace(label, 0).second) graph_.vertices.emplace_back(label);
      }
      if (graph_.vertices.size() > kMostVertices) {
        fail(line, fmt::format("more than {} vertices", kMostVertices));
      }
    }
    if (std::ranges::all_of(lines, is_numeric)) {
      std::stable_sort(
          graph_.vertices.begin(), graph_.vertices.end(),
          [](const auto& a, const auto& b) { return whole_number(a) < whole_number(b); });
    }
    for (std::size_t vertex = 0; vertex < graph_.vertices.size(); ++vertex) {
      vertex_named.at(graph_.vertices[vertex]) = vertex;
    }
    for (const Line& line : lines) {
      add_edge(line, vertex_named.at(line.words[0]), vertex_named.at(line.words[1]));
    }
    warn_of_doubts(lines);
  }

  void warn_of_doubts(const std::vector<Line>& lines) {
    if (std::ranges::any_of(lines, [](const Line& line) { return line.words.size() > 2; })) {
      warn("what follows the two vertices of an edge is ignored");
    }
    if (lines.size() > 2 && whole_number(lines[0].words[1]) == lines.size() - 1 &&
        whole_number(lines[0].words[0]).value_or(0) + 2 >= graph_.vertices.size()) {
      warn("the first line is read as an edge; remove it if it counts the vertices and edges");
    }
  }

  const std::string& file_;
  Graph graph_;
  std::set<std::pair<std::size_t, std::size_t>> seen_;
  std::size_t edge_lines_ = 0;
};

}  // namespace

Graph parse_graph(std::string_view text, const std::string& file) {
  return GraphReader(file).read(split_lines(text));
}

}  // namespace eufl::generate
