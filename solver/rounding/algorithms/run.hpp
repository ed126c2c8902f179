// What the algorithms share: the solved relaxation, and the two ways of
// turning it into a solution, JMS and clustered rounding.
#pragma once

#include <string>

#include "solver/rounding/approximate.hpp"
#include "solver/rounding/costs/cost_table.hpp"
#include "solver/rounding/costs/metric_check.hpp"
#include "solver/rounding/opening/lottery.hpp"
#include "solver/rounding/opening/random.hpp"

namespace eufl::rounding {

enum class Clustering {
  greedy,     // Algorithm 1.
  intervals,  // Algorithms 3 and 4.
  bands,      // The sharp one.
};

// A rounding, up to its draws.
struct Clustered {
  ClusteringRecord clustering;
  Lottery lottery;
  SqrtSum expected_cost;
};

struct Run {
  CostTable& table;
  const lp::Solution& optimum;  // Sites that are forced open cost nothing in it.
  const Options& options;
  SpaceFinding space;
  Random random;

  Relaxation relaxation() const;
  // Whether C* > K1 F*, and a sentence that says so.
  bool is_connection_dominant() const;
  std::string dominance() const;
  bool is_in_window(const Rational& gamma) const;

  Clustered cluster(const Rational& gamma, Clustering clustering) const;

  // With a `scale` above 1, these decide as if prices were that many times higher, and then
  // augment greedily at the true prices.
  Result by_jms(const Rational& scale = 1) const;
  Result by_lottery(const Clustered& clustered, const Rational& scale = 1);
  Result by_rounding(const Rational& gamma, Clustering clustering, const Rational& scale = 1) {
    return by_lottery(cluster(gamma, clustering), scale);
  }
};

}  // namespace eufl::rounding
