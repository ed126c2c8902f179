// The greedy algorithm of Jain, Mahdian and Saberi, a (1.11, 1.7764)-approximation on metrics.
//
// At time t a client offers a site max(0, min(t, d) - its distance), where d is its distance to
// the nearest open site, and a site opens when the offers reach its price. That one formula covers
// both the clients that are still unconnected and those that would switch.
#pragma once

#include "solver/rounding/costs/cost_table.hpp"

namespace eufl::rounding {

// Runs on the prices times `price_scale`. Of the sites paid for at once, the first opens first.
OpenSites jms(CostTable& table, const Rational& price_scale = 1);

}  // namespace eufl::rounding
