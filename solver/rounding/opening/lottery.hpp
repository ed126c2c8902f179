// The randomised opening of Algorithms 5 and 6: each centre opens exactly one of its close
// facilities, and every other copy opens on its own. A site is paid for once, however many of its
// copies open. The expected cost is computed exactly, which also allows derandomising.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solver/rounding/clustering/frame.hpp"
#include "solver/rounding/explanation.hpp"
#include "solver/rounding/opening/random.hpp"

namespace eufl::rounding {

class Lottery {
 public:
  // The frame's table must outlive the lottery. Throws std::logic_error if two centres share a
  // close facility.
  Lottery(const Frame& frame, const std::vector<Cluster>& clusters);

  OpenSites draw(Random& random) const;
  // With the sites that are forced open.
  SqrtSum expected_cost() const;
  // By conditional expectations: an outcome in which price_scale times the opening cost, plus the
  // connection cost, is at most its expectation.
  OpenSites derandomized(const Rational& price_scale) const;

 private:
  struct Chances {
    std::optional<std::size_t> cluster;
    Rational by_centre;  // That its cluster picks it.
    Rational alone;      // That one of its other copies opens.
    Rational either() const { return by_centre + alone - by_centre * alone; }
  };
  using State = std::vector<Chances>;  // Per site.
  class Derandomizer;

  void list_options(std::size_t client);
  template <class Lift, class Visit>
  void for_each_option(const State& state, std::size_t client, const Lift& lift,
                       const Visit& visit) const;
  SqrtSum expected_connection(const State& state, std::size_t client) const;

  CostTable& table_;
  State state_;
  std::vector<std::vector<std::size_t>> cluster_sites_;
  // Per client, the sites that may be its nearest open one, nearest first.
  std::vector<std::vector<const lp::Arc*>> options_;
};

}  // namespace eufl::rounding
