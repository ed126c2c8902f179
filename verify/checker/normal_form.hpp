// Writes expressions as polynomials in the free coordinates and in a symbol for each operation that
// is not polynomial. A form equals its expression wherever that is defined, and there each of its
// symbols is defined and within its range.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "verify/checker/enclosure.hpp"
#include "verify/checker/polynomial.hpp"

namespace eufl::claim_checker {

/// A coordinate, or the value of an operation. Its polynomials use earlier symbols only.
struct Symbol {
  Op op = Op::variable;  // Op::divide stands for 1 / left, and Op::floor for left - floor(left)
  long exponent = 0;     // or the node, for a select or an integral
  Polynomial left;
  Polynomial right;
  Side range = Side::entire();
  std::optional<Polynomial> square;  // what the symbol's square equals
  int divisor_sign = 0;              // Op::divide: the sign of `left`, or 0 if it is not known
};

/// A form, and an interval that holds its values.
struct Ranged {
  Polynomial form;
  Interval range;
};

class NormalForm {
 public:
  /// `enclosure` has evaluated the nodes on the box. `extended` adds the rules of identities.cpp.
  NormalForm(const Box& box, const Enclosure<Interval>& enclosure, Algebra& algebra, bool extended);

  const Polynomial& of(NodeId root);
  /// An operation on operands for which it is defined. `range` holds its values.
  Polynomial apply(Operation operation, const Ranged& u, const Ranged& v, const Interval& range);
  /// A new symbol, of which only its range is known.
  std::size_t add_coordinate(const Side& side);

  /// A polynomial of the same sign, without reciprocals and without squares that have a rule.
  Polynomial reduce(Polynomial polynomial);
  /// An equal polynomial, without the squares that have a rule.
  Polynomial without_squares(Polynomial polynomial);
  Interval range_of(const Polynomial& polynomial);

  const std::vector<Symbol>& symbols() const { return symbols_; }
  Algebra& algebra() { return algebra_; }
  bool is_extended() const { return extended_; }

 private:
  using Turn = std::pair<Polynomial, Polynomial>;  // the cosine and sine of an angle

  Polynomial without_square(const Polynomial& polynomial, std::size_t index,
                            const Polynomial& square);
  Polynomial convert(NodeId id);
  std::optional<Polynomial> mean_of_polynomial(const Node& integral);
  std::optional<Polynomial> simplify(Op op, const Ranged& u, const Ranged& v,
                                     const Interval& range);
  Polynomial root_of_constant(const Rational& value);
  Polynomial whole_root(const Rational& square);
  std::optional<Polynomial> at_right_angles(Op op, const Polynomial& angle) const;
  Polynomial reciprocal(const Ranged& divisor);
  Polynomial opaque(Operation operation, const Ranged& u, const Polynomial& v,
                    const Interval& range);
  Polynomial intern(Symbol symbol);
  Interval range_of_symbol(std::size_t index);

  // In identities.cpp.
  std::optional<Polynomial> by_identities(Operation operation, const Ranged& u, const Ranged& v);
  Ranged ranged(Polynomial form);
  Polynomial symbol_for(Op op, const Ranged& u);
  Polynomial whole_power(const Ranged& base, const Integer& exponent);
  std::optional<Polynomial> rational_power(const Ranged& base, const Rational& exponent);
  Polynomial exponential(const Polynomial& u);
  Polynomial logarithm(const Ranged& u);
  Polynomial logarithm_of_whole(Integer number);
  std::optional<Polynomial> root_of_product(const Polynomial& u);
  Turn turn(const Polynomial& angle);
  Turn turn_of_term(const Monomial& monomial, const Rational& coefficient);
  Polynomial odd_function(Op op, const Ranged& u);
  Polynomial pi_times(const Rational& factor);
  const Symbol* lone_symbol(const Monomial& monomial) const;

  const Enclosure<Interval>& enclosure_;
  Algebra& algebra_;
  bool extended_;
  std::vector<Symbol> symbols_;
  std::vector<Interval> symbol_ranges_;
  std::map<NodeId, Polynomial> forms_;
};

}  // namespace eufl::claim_checker
