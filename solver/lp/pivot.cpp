#include "solver/lp/pivot.hpp"

#include <stdexcept>

namespace eufl::lp {
namespace {

// The first variable to block the move: a site whose opening reaches 0, or a rung below which the
// openings reach the demand. Of those that tie, the one offered first is kept.
struct RatioTest {
  void offer(Rational distance, std::optional<std::size_t> blocking_site, RungId blocking_rung) {
    if (step && *step <= distance) return;
    step = std::move(distance);
    site = blocking_site;
    rung = blocking_rung;
  }

  std::optional<Rational> step;
  std::optional<std::size_t> site;
  RungId rung;
};

void offer_rungs(RatioTest& test, const Ladder& ladder, std::size_t client, const Vertex& vertex,
                 const std::vector<Rational>& rates) {
  Rational shortfall = ladder.demand();
  Rational rate;
  for (std::size_t rung = 0; rung < ladder.rungs().size(); ++rung) {
    for (const Arc& arc : ladder.first_loaded_by(rung)) {
      shortfall -= vertex.openings()[arc.site];
      rate += rates[arc.site];
    }
    const Fill fill = vertex.basis().fill({client, rung});
    if ((fill == Fill::full && rate.sign() > 0) || (fill == Fill::empty && rate.sign() < 0)) {
      test.offer(shortfall / rate, std::nullopt, {client, rung});
    }
    if (rung >= vertex.basis().height(client)) break;  // Higher rungs cannot block sooner.
  }
}

}  // namespace

Basis pivot(const Ladders& ladders, const Vertex& vertex, const Violation& leaving) {
  const std::vector<Rational> rates = vertex.direction(leaving);
  RatioTest test;
  for (std::size_t site = 0; site < rates.size(); ++site) {
    if (rates[site].sign() < 0) test.offer(-vertex.openings()[site] / rates[site], site, {});
  }
  for (std::size_t client = 0; client < ladders.clients.size(); ++client) {
    ladders.budget.enforce();
    offer_rungs(test, ladders.clients[client], client, vertex, rates);
  }
  if (!test.step) throw std::logic_error("the relaxation is unbounded");

  Basis basis = vertex.basis();
  if (leaving.site) {
    basis.set_tight(*leaving.site, true);
  } else {
    basis.set_fill(leaving.rung, leaving.overfull ? Fill::full : Fill::empty);
  }
  if (test.site) {
    basis.set_tight(*test.site, false);
  } else {
    basis.set_fill(test.rung, Fill::basic);
  }
  return basis;
}

}  // namespace eufl::lp
