// What an instance can be read from: the bytes of a file, or numbers that are already in memory.
// Doubles count at their exact binary value. Spans must outlive the reading.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace eufl::readers {

struct InputFile {
  std::string name;  // for messages
  std::string bytes;
};

// Read like a NumPy file: one point a row, or a cost matrix in which infinity forbids a pair.
// ReadOptions::format says which.
struct InputArray {
  std::string name;
  std::span<const double> values;  // [row * columns + column]
  std::size_t rows = 0;
  std::size_t columns = 0;
};

struct InputColumn {
  std::string heading;
  std::variant<std::span<const double>, std::vector<std::string>> cells;
};

// Read like a CSV file with these headings. The columns have one length.
struct InputTable {
  std::string name;
  std::vector<InputColumn> columns;
};

using Input = std::variant<InputFile, InputArray, InputTable>;

struct Inputs {
  Input primary;
  std::optional<Input> clients;  // these two stand for the files of --clients and --sites
  std::optional<Input> sites;
  // One a client, and one a site, in place of any in the inputs.
  std::optional<std::span<const double>> weights;
  std::optional<std::span<const double>> opening_costs;
};

}  // namespace eufl::readers
