// From the bytes or text of one container to a table or an array, and the tests that recognise
// each. Nothing here knows of sites and clients. All decoders throw InputError.
#pragma once

#include <memory>
#include <string_view>

#include "solver/readers/decoding/array.hpp"
#include "solver/readers/decoding/cells.hpp"
#include "solver/readers/input.hpp"
#include "solver/readers/job.hpp"

namespace eufl::readers {

std::unique_ptr<Table> decode_delimited(Source source, const Job& job);

bool is_archive(std::string_view bytes);
std::unique_ptr<Table> decode_workbook(std::string_view bytes, const Job& job);

bool is_json(std::string_view text);
std::unique_ptr<Table> decode_json(const Source& source, const Job& job);

std::unique_ptr<Table> decode_columns(const InputTable& input, const Job& job);

bool is_npy(std::string_view bytes);
Array decode_npy(std::string_view bytes, const Job& job);  // a view of `bytes`

}  // namespace eufl::readers
