// Latitudes and longitudes that no heading declares. Taken as a plane they give distances that look
// right and are not.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "solver/readers/interpretation/shapes.hpp"

namespace eufl::readers {

struct Axis {
  std::string name;  // as --columns takes it
  Extent extent;
};

// For two coordinates that are read as a plane, unless --metric says so. `named` means that they
// are headed x and y.
void warn_of_degrees(const Axis& first, const Axis& second, bool named, const Job& job);

// For more columns that are all taken as coordinates, of which two look like degrees and the others
// like codes and counts. It asks if text stands between them.
void doubt_degrees_among(const Sheet& sheet, const std::vector<std::size_t>& axes);

}  // namespace eufl::readers
