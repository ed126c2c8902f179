// Edge lists and DIMACS graphs.
#include "solver/generate/graph.hpp"

#include "fuzz/target.hpp"
#include "support/text_encoding.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  const generate::Graph graph = generate::parse_graph(decode_text(bytes, "input").text, "input");
  require(!graph.edges.empty(), "a graph has an edge");
  for (const auto& [from, to] : graph.edges) {
    require(from < graph.vertices.size() && to < graph.vertices.size(), "edges join vertices");
  }
}
