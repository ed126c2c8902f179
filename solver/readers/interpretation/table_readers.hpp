// The three meanings of a table. For each, one function weighs the evidence and changes nothing,
// and one reads. Readers throw InputError.
#pragma once

#include <vector>

#include "solver/readers/decoding/array.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/interpretation/evidence.hpp"
#include "solver/readers/interpretation/sides.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

Proposal propose_points(const Sheet& sheet, const Companions& companions);
Draft read_point_table(const Sheet& sheet);

Proposal propose_matrix(const Sheet& sheet, const Companions& companions);
Draft read_cost_matrix(const Sheet& sheet, const Companions& companions);

Proposal propose_pairs(const Sheet& sheet, const Companions& companions);
Draft read_pair_list(const Sheet& sheet, const Companions& companions);

// An array has no headings, and holds points or a matrix.
std::vector<Proposal> propose_for_array(const Array& array, const Job& job);
Draft read_array_points(const Array& array, const Job& job);
Draft read_array_matrix(const Array& array, const Job& job, const Companions& companions);

// Opening costs or weights for a matrix, from a table of its sites or its clients.
void join_site_table(const Sheet& sheet, Draft& draft);
void join_client_table(const Sheet& sheet, Draft& draft);

}  // namespace eufl::readers
