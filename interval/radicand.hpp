// Sorts square roots so that those which could merge come together, without factoring.
#pragma once

#include <cstdint>

#include "interval/rational.hpp"

namespace eufl {

// Moves the squares of small primes out of `radicand`, and their roots into `coefficient`. Then two
// radicands whose product is a square differ by squares of large primes, so they agree on being
// zero, a square or a non-square modulo each small prime. That is the fingerprint which it returns.
std::uint64_t reduce_radicand(Rational& coefficient, Integer& radicand);

}  // namespace eufl
