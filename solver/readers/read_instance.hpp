// The way in for instance files. The format is detected from the content, and whatever had to be
// decided on the way (which column is what, which rows were skipped) comes back with the instance,
// so that no reading is silent. docs/input-formats.md describes the formats.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl::readers {

// Each value is written as on the command line; empty means "decide from the file".
// A column is named by its heading or by its number, counted from 1.
struct ReadOptions {
  std::string format;        // one of format_names()
  std::string opening_cost;  // for every site, in place of the file's own
  std::string metric;        // euclidean, tsplib or great-circle
  std::string clients;       // path of a file of clients
  std::string sites;         // path of a table of opening costs, for a matrix or a list of pairs

  std::string columns;         // the coordinates, or a list's site, client and cost: "1-34", "a,b"
  std::string client_columns;  // the same for the file of clients, if they differ
  std::string name_column;     // these three may be "none"
  std::string weight_column;
  std::string cost_column;

  std::string delimiter;  // comma, semicolon, tab, pipe or space
  std::string decimal;    // point or comma
  std::string header;     // yes or no
  std::string rows;       // what the rows of a cost matrix are: sites or clients

  std::string open;  // sites by number, range or name: "1,4-6,Leeds"
  std::string closed;
};

struct ColumnReading {
  std::string file;
  std::string columns;  // "3", or a run such as "1-60"
  std::string heading;  // empty if the file has none
  std::string role;     // "coordinate", "latitude", "weight", "ignored", ...
};

// How the input was understood.
struct Reading {
  std::string format;  // one of format_names()
  std::vector<ColumnReading> columns;
  std::vector<std::string> notes;     // facts, such as a skipped title
  std::vector<std::string> warnings;  // guesses that the user should confirm
};

struct LoadedInstance {
  Instance instance;
  Reading reading;
};

struct InputFile {
  std::string name;  // for messages
  std::string bytes;
};

std::vector<std::string> format_names();

// The path "-" is standard input. Throws InputError.
LoadedInstance read_instance(const std::string& path, const ReadOptions& options = {});

// The same from memory. `clients` and `sites` stand for the files that `options` would name.
LoadedInstance parse_instance(InputFile file, const ReadOptions& options = {},
                              std::optional<InputFile> clients = std::nullopt,
                              std::optional<InputFile> sites = std::nullopt);

}  // namespace eufl::readers
