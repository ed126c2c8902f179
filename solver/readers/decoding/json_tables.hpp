// The kinds of JSON that hold a table. Each decoder gives null for a document of another kind.
#pragma once

#include <memory>

#include "solver/readers/decoding/json_tree.hpp"
#include "solver/readers/decoding/table_writer.hpp"

namespace eufl::readers {

std::unique_ptr<Table> decode_geojson(JsonValue root, const Job& job);
std::unique_ptr<Table> decode_travel_matrix(JsonValue root, const Job& job);

void write_json_cell(JsonValue value, TableWriter& writer);

}  // namespace eufl::readers
