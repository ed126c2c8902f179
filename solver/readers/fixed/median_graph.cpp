// The p-median graphs of Beasley's OR-Library: the numbers of nodes, edges and medians, then each
// edge and its length. Distances are shortest paths, and a repeated edge has its last length.
#include <fmt/core.h>

#include <map>
#include <queue>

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

// Dijkstra's algorithm.
std::vector<std::int64_t> distances_from(std::size_t start, const Adjacency& arcs, const Job& job) {
  using Label = std::pair<std::int64_t, std::size_t>;
  std::vector<std::int64_t> distances(arcs.size(), kUnreached);
  std::priority_queue<Label, std::vector<Label>, std::greater<>> queue;
  queue.emplace(distances[start] = 0, start);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (distance > distances[node]) continue;
    for (const Arc& arc : arcs[node]) {
      job.step();
      if (arc.length >= kUnreached - distance) job.fail("a path is too long to add up");
      if (distance + arc.length >= distances[arc.head]) continue;
      queue.emplace(distances[arc.head] = distance + arc.length, arc.head);
    }
  }
  return distances;
}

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
  for (std::size_t client = 0; client < nodes; ++client) {
    for (const std::int64_t distance : distances_from(client, arcs, job)) {
      job.step();
      distance == kUnreached ? matrix.push_missing() : matrix.push_decimal(distance, exponent);
      connected = connected && distance != kUnreached;
    }
  }
  job.note(
      fmt::format("distances are shortest paths along {}", counted(last_listing.size(), "edge")));
  if (!connected) job.warn("the graph is not connected, so some pairs are forbidden");
  return draft;
}

}  // namespace eufl::readers
