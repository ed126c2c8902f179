// CGAL compiles slowly, so its kernel has this file to itself.
#include <CGAL/Cartesian_d.h>
#include <CGAL/Gmpq.h>

#include <vector>

#include "solver/instance/metric.hpp"

namespace eufl {
namespace {

using ExactKernel = CGAL::Cartesian_d<CGAL::Gmpq>;

ExactKernel::Point_d kernel_point(std::span<const Rational> coordinates) {
  std::vector<CGAL::Gmpq> exact;
  exact.reserve(coordinates.size());
  for (const Rational& coordinate : coordinates) exact.emplace_back(coordinate.gmp());
  return {static_cast<int>(exact.size()), exact.begin(), exact.end()};
}

}  // namespace

Rational squared_distance(std::span<const Rational> a, std::span<const Rational> b) {
  const CGAL::Gmpq squared = ExactKernel::Squared_distance_d()(kernel_point(a), kernel_point(b));
  Rational result;
  mpq_set(result.gmp(), squared.mpq());
  return result;
}

}  // namespace eufl
