// A limit on the number of open sites, stated in the plain problem's own terms. A client that needs
// d units, which some sites give for nothing and a spare site gives at the cost M, pays
// M max(0, d - their openings). That is a penalty on opening too little. With M added to those
// sites' prices it is, but for a constant, a penalty on opening too much. The penalties are so high
// that no optimum pays one, so the optima are those of the limited problem.
#pragma once

#include "solver/lp/relaxation.hpp"

namespace eufl::lp {

std::optional<Solution> solve_with_count(const Problem& problem, const Count& count,
                                         const Options& options);

}  // namespace eufl::lp
