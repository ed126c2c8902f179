#include "solver/generate/hardness.hpp"

#include "solver/generate/point_writer.hpp"

namespace eufl::generate {

void write_hardness(std::ostream& out, const Graph& graph, const Rational& opening_cost) {
  const std::size_t dimension = graph.vertices.size();
  require_readable_size(dimension + graph.edges.size(), dimension);
  PointWriter writer(out, dimension, true, opening_cost);
  // The prefix keeps a label from being taken for a number or a spreadsheet formula.
  const auto name = [&](std::size_t vertex) { return "v" + graph.vertices[vertex]; };
  for (std::size_t vertex = 0; vertex < dimension; ++vertex) {
    Point point(dimension);
    point[vertex] = kUnit;
    writer.write_site(name(vertex), point);
  }
  for (const auto& [first, second] : graph.edges) {
    Point point(dimension);
    point[first] = point[second] = kUnit;
    writer.write_client(name(first) + "-" + name(second), point);
  }
}

}  // namespace eufl::generate
