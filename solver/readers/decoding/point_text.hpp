// A whole point in one cell: "51.5, -0.12", "(3 4)", or well-known text such as "POINT
// (-0.12 51.5)".
#pragma once

#include <optional>
#include <string_view>

namespace eufl::readers {

struct PointText {
  std::string_view first;
  std::string_view second;
  std::string_view third;      // may be empty
  bool is_well_known = false;  // then it is x and y; otherwise the custom is latitude, longitude
  std::string_view system;     // the number after "SRID=", if any
};

// The parts are numbers with a decimal point, or angles. "1,5" is a number and no point.
std::optional<PointText> split_point(std::string_view text);

}  // namespace eufl::readers
