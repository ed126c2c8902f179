// Where the report draws each site and client. This is a picture only, so doubles will do.
#pragma once

#include <string>
#include <vector>

#include "cli/solve/answer/answer.hpp"
#include "solver/instance/cost_bounds.hpp"

namespace eufl::cli {

struct MapPoint {
  double x = 0;
  double y = 0;
};

struct Projection {
  std::string caption;
  std::vector<MapPoint> sites;
  std::vector<MapPoint> clients;
  bool places_closed_sites = true;
  // On the globe, y is the latitude and x is the longitude times this; else it is 0.
  double longitude_scale = 0;
};

// `costs` has each client's connection cost, in any unit.
Projection project(const Answer& answer, const CostBounds& bounds,
                   const std::vector<double>& costs);

// In degrees, with the longitude from -180 to 180.
std::vector<Rational> longitude_and_latitude(Metric metric, const std::vector<Rational>& point);

}  // namespace eufl::cli
