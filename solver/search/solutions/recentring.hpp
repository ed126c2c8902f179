// Lloyd's method for the instance's own metric. The open sites move freely towards the best centres
// of their clients, by Weiszfeld's steps with momentum, and at the end snap to the nearest sites.
// With thousands of clients for each site, swaps would take very many moves to get as far.
#pragma once

#include "solver/search/solutions/point_solution.hpp"

namespace eufl::search {

struct Clustering {
  std::vector<double> centres;  // anywhere among the images: [centre * dimension + axis]
  Nearest nearest;              // among the centres
};

Clustering as_clustering(const PointProblem& points, const PointSolution& solution);
std::vector<const double*> places_of(const PointProblem& points, const Clustering& clustering);

// It ends once a step gains less than the tolerance, or the search must stop.
void recentre(const PointProblem& points, Clustering& clustering, double tolerance, Work& work,
              std::size_t most_steps = 60);

// A site of its own for each centre. There must be that many.
std::vector<std::uint32_t> nearest_free_sites(const PointProblem& points,
                                              const Clustering& clustering);

}  // namespace eufl::search
