// The optimum of a small rational relaxation in its textbook form, by CGAL's exact simplex.
#pragma once

#include "solver/lp/relaxation.hpp"

namespace eufl::testing {

Rational cgal_optimum(const lp::Problem& problem);

}  // namespace eufl::testing
