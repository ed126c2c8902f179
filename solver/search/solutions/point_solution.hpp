// Solutions of an instance of many points, priced in single precision and without stored pairs.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/search/problem/point_problem.hpp"
#include "solver/search/tuning.hpp"

namespace eufl::search {

// By lane: the two least costs among some places, neither above the client's ceiling.
struct Nearest {
  Lanes first;
  Lanes second;
  std::vector<std::uint32_t> place;  // of the first, or kNoPoint if the ceiling is less
  double cost = 0;                   // the sum of the first
};

// `guesses` are about the greater of the two costs that is wanted; they only save time.
Nearest find_nearest(const PointProblem& points, std::span<const double* const> places,
                     const Lanes& guesses, bool with_second, Work& work);

struct PointSolution {
  std::vector<std::uint32_t> sites;  // the free ones that it opens
  Nearest nearest;
  double cost = 0;  // without opening the forced sites
};

// Guesses for when only the sum of the costs is known.
Lanes even_guesses(const PointProblem& points, double cost);

PointSolution price_sites(const PointProblem& points, std::vector<std::uint32_t> sites,
                          const Lanes& guesses, Work& work);

}  // namespace eufl::search
