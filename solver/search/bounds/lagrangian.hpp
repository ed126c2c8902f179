// The Lagrangian bound in integers, and the fixings that follow from it. Whatever proposed the
// multipliers, these conclusions are rigorous; solver/certificate/proof.hpp states them.
#pragma once

#include <span>
#include <vector>

#include "solver/certificate/proof.hpp"
#include "solver/search/problem/reduced_problem.hpp"

namespace eufl::search {

struct Dual {
  std::vector<Scaled> multipliers;
  Scaled price = 0;  // of a site, under a limit
};

struct Lagrangian {
  Dual dual;
  std::vector<Scaled> reduced_costs;  // per site, with the price; meaningful for the free ones
  Scaled bound = 0;                   // includes the opening costs of the open sites
};

// Multipliers must not be negative. Those above a fallback are lowered to it. The price is
// chosen to suit them, so that fixing sites never breaks the limit.
Lagrangian evaluate(const ReducedProblem& problem, const States& states,
                    std::vector<Scaled> multipliers);

// The same from the loads on the sites, or upper bounds on them. The multipliers add up to less
// than 2^61, and so does each load.
Lagrangian bound_from_loads(std::span<const Scaled> openings, std::optional<OpenLimit> limit,
                            const States& states, std::vector<Scaled> multipliers,
                            std::vector<Scaled> loads);

// Rounds proposed multipliers to a grid that costs the bound a small part of `tolerance`. The
// coarser the grid, the shorter the certificate.
std::vector<Scaled> round_multipliers(const ReducedProblem& problem,
                                      std::span<const double> proposal, double tolerance);

// Fixes each free site whose other state would lift the bound to `target`, which must exceed it.
// Returns them by their numbers in the instance, and leaves the multipliers to the caller.
certificate::FixStep fix_sites(const ReducedProblem& problem, const Lagrangian& lagrangian,
                               Scaled target, States& states);

}  // namespace eufl::search
