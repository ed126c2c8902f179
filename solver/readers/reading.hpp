// How an input was understood. It comes back with the instance, so that no reading is silent.
#pragma once

#include <string>
#include <vector>

#include "solver/instance/number_array.hpp"

namespace eufl::readers {

struct ColumnReading {
  std::string file;
  std::string columns;  // "3", or a run such as "1-60"
  std::string heading;  // empty if the file has none
  std::string role;     // "coordinate", "latitude", "weight", "ignored", ...
};

// They are no part of the instance, and are kept to warn of a solution that exceeds them.
struct Capacities {
  NumberArray limits;   // one a site, missing where it has none; or empty
  NumberArray demands;  // one a client; empty if they are the weights
};

struct Reading {
  std::string format;  // one of format_names()
  std::vector<ColumnReading> columns;
  std::vector<std::string> notes;     // facts, such as a skipped title
  std::vector<std::string> warnings;  // guesses that the user should confirm
  std::string file;                   // the name of the main input
  Capacities capacities;
  bool strict = false;
};

}  // namespace eufl::readers
