// The instance as a mixed-integer program, and its proof, in the formats of other tools. Both use
// the strong formulation: y_i opens site i, x_i_j serves client j from it, x_i_j <= y_i. Names
// count from 1. Pairs that are forbidden, or whose site is forced closed, have no variable.
// An open limit is one more row. The writers throw Stopped if `stop` is reached.
#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "solver/certificate/certificate.hpp"

namespace eufl::exports {

inline constexpr std::size_t kLargestModel = 25'000'000;  // pairs

// `useful` leaves out a pair if the client would pay less by opening another site for itself alone.
// That keeps every optimal solution, unless the user goes on to add constraints. Under an open
// limit it would not, so there it leaves out nothing.
enum class Pairs { all, useful };

// Each throws InputError if the instance cannot be written so: it is too large or, for VIPR, has an
// irrational cost. Call them before a long search.
void require_lp_exportable(const Instance& instance, Pairs pairs = Pairs::all);
void require_vipr_exportable(const Instance& instance);

// CPLEX LP format. A cost that is not a short decimal is rounded to 17 digits. Returns
// warnings about what other solvers may make of it.
std::vector<std::string> write_lp(std::ostream& out, const Instance& instance,
                                  Pairs pairs = Pairs::all, const StopCondition& stop = {});

// VIPR 1.0, for viprchk. It proves the same statement as the solution certificate. Throws
// InputError if the proof would take more than a gigabyte. It must not be about merged points.
void write_vipr(std::ostream& out, const Instance& instance,
                const certificate::Statement& statement, const certificate::Proof& proof,
                const StopCondition& stop = {});

}  // namespace eufl::exports
