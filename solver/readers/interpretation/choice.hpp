// Chooses what a table or an array means, and reads it so.
#pragma once

#include "solver/readers/decoding/array.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/interpretation/sides.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

Draft interpret_sheet(const Sheet& sheet, const Companions& companions);
Draft interpret_array(const Array& array, const Job& job, const Companions& companions);

}  // namespace eufl::readers
