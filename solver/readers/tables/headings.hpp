// What a column's heading says about it, in any case and in the common spellings.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace eufl::readers {

// The order matters: x to longitude are coordinates, and x to distance are measured numbers.
enum class Role : std::uint8_t {
  unknown,
  name,        // name, title
  place,       // city, store: names, unless a column is called so
  identifier,  // id, index, zip: numbers that measure nothing
  x,
  y,
  z,
  latitude,
  longitude,
  weight,
  opening_cost,
  cost,      // an opening cost beside points, a connection cost beside pairs
  distance,  // or travel time
  site,
  client,
  kind,  // may say whether a row is a site or a client
  capacity,
  aside,  // class, year: never a coordinate
};

struct Heading {
  std::string text;
  Role role = Role::unknown;
  // False if only one of its words has that role, as in "first.demand".
  bool exact = false;
  // For "dim_12", "dim"; for a bare number, "#"; else empty.
  std::string series;
  // A site or client only by custom, as "origin" and "destination" are.
  bool is_direction = false;
  bool is_key = false;  // it ends in "id" or "index"
};

Heading classify_heading(std::string text);

// Whether a column with this heading holds names or numbers that stand for them.
bool names_rows(const Heading& heading);

// Lower case, without spaces and punctuation.
std::string plain_letters(std::string_view text);

// "(km)", "-", "EUR": a cell of a row of units.
bool is_unit(std::string_view text);

// "Total", "Sum:", ...
bool is_total_label(std::string_view text);

}  // namespace eufl::readers
