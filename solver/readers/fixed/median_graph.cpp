// The p-median graphs of Beasley's OR-Library: the numbers of nodes, edges and medians, then each
// edge and its length. Distances are shortest paths, and a repeated edge has its last length.
#include <fmt/core.h>

#include <map>
#include <queue>
#include <span>

#include "solver/readers/fixed/formats.hpp"
#include "solver/readers/fixed/tokens.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

constexpr std::int64_t kUnreached = INT64_MAX;

struct Arc {
  std::size_t head;
  std::int64_t length;
};
using Adjacency = std::vector<std::vector<Arc>>;

std::size_t read_node(Tokens& tokens, std::size_t nodes) {
  const std::string_view word = tokens.word("an edge");
  const std::size_t node = parse_count(word).value_or(0);
  if (node == 0 || node > nodes) {
    tokens.fail(word, fmt::format("expected a node from 1 to {}, not {}", nodes, quote(word)));
  }
  return node - 1;
}

// Dijkstra's algorithm from each node in turn, in a table by rows. The earlier rows give the
// distances to the earlier nodes, so only the later ones are queued.
class ShortestPaths {
 public:
  ShortestPaths(Adjacency arcs, const Job& job)
      : arcs_(std::move(arcs)), job_(job), table_(arcs_.size() * arcs_.size(), kUnreached) {}

  std::vector<std::int64_t> find() && {
    constexpr std::size_t kPruningRounds = 48;
    for (std::size_t start = 0; start < arcs_.size(); ++start) {
      const std::span<std::int64_t> row =
          std::span(table_).subspan(start * arcs_.size(), arcs_.size());
      fill_row(start, row);
      if (start < kPruningRounds) drop_detours(row);
    }
    return std::move(table_);
  }

 private:
  using Label = std::pair<std::int64_t, std::size_t>;

  void fill_row(std::size_t start, std::span<std::int64_t> row) {
    row[start] = 0;
    for (std::size_t node = 0; node < start; ++node) row[node] = table_[node * row.size() + start];
    std::vector<Label> labels;
    for (std::size_t node = 0; node <= start; ++node) {
      if (row[node] != kUnreached) relax(node, row, [](const Label&) {});
    }
    for (std::size_t node = start + 1; node < row.size(); ++node) {
      if (row[node] != kUnreached) labels.emplace_back(row[node], node);
    }
    std::priority_queue queue(std::greater<>(), std::move(labels));
    while (!queue.empty()) {
      const auto [distance, node] = queue.top();
      queue.pop();
      if (distance == row[node]) relax(node, row, [&](const Label& label) { queue.push(label); });
    }
  }

  template <class OnShorter>
  void relax(std::size_t node, std::span<std::int64_t> row, OnShorter on_shorter) const {
    job_.step();
    const std::int64_t distance = row[node];
    if (distance > kUnreached / 4) job_.fail("a path is too long to add up");
    for (const Arc& arc : arcs_[node]) {
      if (distance + arc.length >= row[arc.head]) continue;
      row[arc.head] = distance + arc.length;
      on_shorter({row[arc.head], arc.head});
    }
  }

  // An edge that is longer than the way through the start of `row` is on no shortest path.
  void drop_detours(std::span<const std::int64_t> row) {
    for (std::size_t node = 0; node < row.size(); ++node) {
      if (row[node] == kUnreached) continue;
      std::erase_if(arcs_[node],
                    [&](const Arc& arc) { return arc.length - row[node] > row[arc.head]; });
    }
  }

  Adjacency arcs_;  // each is shorter than 2^62
  const Job& job_;
  std::vector<std::int64_t> table_;
};

}  // namespace

Draft read_median_graph(const Source& source, const Job& job) {
  Tokens tokens(source, job, "OR-Library p-median");
  const std::size_t nodes = tokens.count("the number of nodes");
  const std::size_t edges = tokens.count("the number of edges");
  Draft draft{.sites = nodes, .clients = nodes, .stated_count = tokens.count("p")};
  job.require_room(nodes, nodes);

  NumberArray lengths;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> last_listing;
  for (std::size_t edge = 0; edge < edges; ++edge) {
    const std::size_t tail = read_node(tokens, nodes);
    const std::size_t head = read_node(tokens, nodes);
    tokens.expect_more_on_line("a length");
    tokens.number(lengths, Quantity::cost, "a length");
    last_listing[std::minmax(tail, head)] = edge;
  }
  tokens.expect_end();
  const std::optional<ScaledIntegers> scaled = lengths.as_scaled_integers();
  if (!scaled || scaled->places > INT16_MAX) job.fail("the lengths have too many digits to add up");
  Adjacency arcs(nodes);
  for (const auto& [ends, edge] : last_listing) {
    arcs[ends.first].push_back({ends.second, scaled->values[edge]});
    arcs[ends.second].push_back({ends.first, scaled->values[edge]});
  }

  NumberArray& matrix = draft.data.matrix;
  matrix.reserve(nodes * nodes);
  const auto exponent = static_cast<std::int16_t>(-scaled->places);
  bool connected = true;
  for (const std::int64_t distance : ShortestPaths(std::move(arcs), job).find()) {
    job.step();
    distance == kUnreached ? matrix.push_missing() : matrix.push_decimal(distance, exponent);
    connected = connected && distance != kUnreached;
  }
  job.note(
      fmt::format("distances are shortest paths along {}", counted(last_listing.size(), "edge")));
  if (!connected) job.warn("the graph is not connected, so some pairs are forbidden");
  return draft;
}

}  // namespace eufl::readers
