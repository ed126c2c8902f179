// A limit on the number of sites has one multiplier, the *price*, which is added to the opening
// cost of every free site. It is negative only where an exact limit asks for more sites than would
// pay.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

#include "solver/instance/instance.hpp"

namespace eufl::search {

// A price that gives the best bound, for these reduced costs of the free sites without it: as many
// are then negative as the limit allows. If that is none or all, each clears 0 by `margin`.
template <class Number>
Number best_price(std::vector<Number> reduced_costs, OpenLimit limit, Number margin) {
  if (reduced_costs.empty()) return 0;
  const auto first = reduced_costs.begin();
  const auto last = reduced_costs.end();
  Number price = 0;
  if (limit.count == 0) {
    price = margin - *std::min_element(first, last);
  } else if (limit.count >= reduced_costs.size()) {
    price = limit.exact ? -margin - *std::max_element(first, last) : 0;
  } else {
    const auto left_out = first + static_cast<std::ptrdiff_t>(limit.count);
    std::nth_element(first, left_out, last);
    price = -(*left_out + *std::max_element(first, left_out)) / 2;
  }
  return limit.exact ? price : std::max<Number>(price, 0);
}

// The price at which the openings clamp(wish(k) - rate(k) * price, 0, 1) keep the limit. Their sum
// is piecewise linear, so Newton's method from the last price takes a step or two.
template <class Wish, class Rate>
double clearing_price(std::size_t sites, Wish wish, Rate rate, OpenLimit limit, double price) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  constexpr int kMostSteps = 60;
  const double least = limit.exact ? -kInfinity : 0;
  double low = -kInfinity;
  double high = kInfinity;
  for (int step = 0; step < kMostSteps; ++step) {
    price = std::max(price, least);
    double excess = -static_cast<double>(limit.count);
    double slope = 0;
    for (std::size_t k = 0; k < sites; ++k) {
      const double opening = wish(k) - rate(k) * price;
      if (opening <= 0) continue;
      excess += std::min(opening, 1.0);
      slope += opening < 1 ? rate(k) : 0;
    }
    if (std::abs(excess) < 1e-5 || (excess < 0 && price == least)) break;
    (excess > 0 ? low : high) = price;
    double move = slope > 0 ? std::abs(excess) / slope : kInfinity;
    // On a flat stretch, go on until the nearest opening has moved enough.
    for (std::size_t k = 0; slope == 0 && k < sites; ++k) {
      const double opening = wish(k) - rate(k) * price;
      const double distance = excess > 0 ? opening - 1 : -opening;
      if (distance >= 0)
        move = std::min(move, (distance + std::min(std::abs(excess), 0.5)) / rate(k));
    }
    const double next = price + std::copysign(move, excess);
    if (!(low < next && next < high) && !std::isfinite(high - low)) break;
    price = low < next && next < high ? next : (low + high) / 2;
  }
  return std::max(price, least);
}

}  // namespace eufl::search
