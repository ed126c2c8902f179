#include "tests/solver/lp/cgal_reference.hpp"

#include <CGAL/Gmpq.h>
#include <CGAL/QP_functions.h>
#include <CGAL/QP_models.h>

namespace eufl::testing {

Rational cgal_optimum(const lp::Problem& problem) {
  CGAL::Quadratic_program<CGAL::Gmpq> program(CGAL::SMALLER);
  int column = 0;
  for (const Rational& cost : problem.opening_costs) program.set_c(column++, cost.gmp());
  int row = 0;
  for (const std::vector<lp::Arc>& arcs : problem.arcs) {
    const int demand = row++;
    program.set_r(demand, CGAL::EQUAL);
    program.set_b(demand, 1);
    for (const lp::Arc& arc : arcs) {
      program.set_c(column, arc.cost.rational_part().gmp());
      program.set_a(column, demand, 1);
      program.set_a(column++, row, 1);
      program.set_a(static_cast<int>(arc.site), row++, -1);
    }
  }
  const auto quotient = CGAL::solve_nonnegative_linear_program(program, CGAL::Gmpq());
  const CGAL::Gmpq value =
      quotient.objective_value_numerator() / quotient.objective_value_denominator();
  Rational optimum;
  mpq_set(optimum.gmp(), value.mpq());
  return optimum;
}

}  // namespace eufl::testing
