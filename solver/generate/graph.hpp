// Reads an undirected graph from an edge list or a DIMACS file, for the hardness reduction.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace eufl::generate {

struct Graph {
  std::vector<std::string> vertices;  // Their labels: in numeric order if all are numbers.
  std::vector<std::pair<std::size_t, std::size_t>> edges;  // Distinct, and at least one.
  std::vector<std::string> warnings;
};

// `text` is UTF-8 with '\n' line ends; `file` names it in errors. Throws InputError.
Graph parse_graph(std::string_view text, const std::string& file);

}  // namespace eufl::generate
