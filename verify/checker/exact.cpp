#include "verify/checker/exact.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>

namespace eufl::claim_checker {
namespace {

constexpr long kHighestExpandedPower = 64;
constexpr std::size_t kMostTermsOfQuadratic = 16;
constexpr int kLargestFactorOfRoot = 100;

// A coordinate, or the value of an operation. Its polynomials use earlier symbols only.
struct Symbol {
  Op op = Op::variable;  // Op::divide stands for 1 / left, and Op::floor for left - floor(left)
  long exponent = 0;
  Polynomial left;
  Polynomial right;
  std::optional<Side> range;
  std::optional<Polynomial> square;  // what the symbol's square equals
  int divisor_sign = 0;              // Op::divide: the sign of `left`, or 0 if it is not known
};

std::optional<Side> side_of(const Interval& range) {
  const auto lower = range.lower_rational();
  const auto upper = range.upper_rational();
  return lower && upper ? std::optional(Side{*lower, *upper}) : std::nullopt;
}

class NormalForm {
 public:
  NormalForm(const Box& box, const Enclosure<Interval>& enclosure, Algebra& algebra)
      : enclosure_(enclosure), algebra_(algebra), symbols_(box.size()) {
    for (std::size_t index = 0; index < box.size(); ++index) symbols_[index].range = box[index];
  }

  const Polynomial& of(NodeId root) {
    for (const NodeId id : enclosure_.graph().below({root})) {
      if (!forms_.contains(id)) forms_[id] = convert(id);
    }
    return forms_.at(root);
  }

  // A polynomial of the same sign, without reciprocals and without squares that have a rule.
  Polynomial reduce(Polynomial polynomial) {
    const Polynomial one = constant_polynomial(1);
    for (std::size_t index = symbols_.size(); index-- > 0;) {
      const Symbol& symbol = symbols_[index];
      if (symbol.op != Op::divide && !symbol.square) continue;
      std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
      if (symbol.square) {
        std::vector<Polynomial> pairs;
        powers.resize(powers.size() + powers.size() % 2);
        for (std::size_t degree = 0; degree < powers.size(); degree += 2) {
          const Polynomial odd = algebra_.multiply(powers[degree + 1], symbol_polynomial(index));
          pairs.push_back(algebra_.add(powers[degree], odd));
        }
        polynomial = algebra_.substitute(pairs, *symbol.square, one);
      } else {
        // This multiplies by left^degree, which must be positive or have its sign undone.
        if (powers.size() % 2 == 0 && symbol.divisor_sign == 0) powers.emplace_back();
        polynomial = algebra_.substitute(powers, one, symbol.left);
        if (powers.size() % 2 == 0) polynomial = algebra_.add({}, polynomial, symbol.divisor_sign);
      }
    }
    return polynomial;
  }

  bool is_negative(const Polynomial& polynomial, bool may_vanish) {
    return by_coefficients(polynomial, may_vanish) || by_discriminant(polynomial, may_vanish);
  }

 private:
  // If a, c and b^2 - 4ac are at most 0, so is a s^2 + b s + c for every s. It has a zero only
  // where b^2 - 4ac has one.
  bool by_discriminant(const Polynomial& polynomial, bool may_vanish) {
    if (polynomial.size() > kMostTermsOfQuadratic) return false;
    for (std::size_t index = 0; index < symbols_.size(); ++index) {
      const std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
      if (powers.size() != 3) continue;
      const Polynomial& a = powers[2];
      const Polynomial& b = powers[1];
      const Polynomial& c = powers[0];
      return is_negative(a, true) && is_negative(c, true) &&
             is_negative(algebra_.add(algebra_.multiply(b, b), algebra_.multiply(a, c), -4),
                         may_vanish);
    }
    return false;
  }

  // Putting (lower + upper y) / (1 + y) for each symbol gives the Bernstein coefficients.
  bool by_coefficients(Polynomial polynomial, bool may_vanish) {
    std::vector<std::size_t> degrees;
    for (std::size_t index = 0; index < symbols_.size(); ++index) {
      const std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
      degrees.push_back(powers.size() - 1);
      if (powers.size() == 1) continue;
      const std::optional<Side>& range = symbols_[index].range;
      if (!range) return false;
      const Polynomial y = symbol_polynomial(index);
      polynomial = algebra_.substitute(
          powers, algebra_.add(constant_polynomial(range->lower), y, range->upper),
          algebra_.add(constant_polynomial(1), y));
    }
    const auto is_positive = [](const auto& term) { return term.second.sign() > 0; };
    if (std::any_of(polynomial.begin(), polynomial.end(), is_positive)) return false;
    return may_vanish || covers_corners(polynomial, degrees);
  }

  // Whether at each point of the box some term's basis function is not zero.
  bool covers_corners(const Polynomial& polynomial, const std::vector<std::size_t>& degrees) const {
    std::set<std::string> corners;
    std::size_t closed_sides = 0;
    for (const auto& term : polynomial) {
      std::string corner;
      bool counts = true;
      for (std::size_t index = 0; index < degrees.size(); ++index) {
        const std::optional<Side>& side = symbols_[index].range;
        if (degrees[index] == 0 || !side || (side->lower_open && side->upper_open)) continue;
        const std::size_t exponent = index < term.first.size() ? term.first[index] : 0;
        counts = counts && ((exponent == 0 && !side->lower_open) ||
                            (exponent == degrees[index] && !side->upper_open));
        if (!side->lower_open && !side->upper_open) corner += exponent == 0 ? 'l' : 'u';
      }
      closed_sides = corner.size();
      if (counts) corners.insert(corner);
    }
    return closed_sides < 32 && corners.size() == std::size_t{1} << closed_sides;
  }

  Polynomial convert(NodeId id) {
    const Node& node = enclosure_.graph()[id];
    if (node.op == Op::number) return constant_polynomial(node.value);
    if (node.op == Op::pi) return atom(Op::pi, 0, {}, {}, enclosure_.range(id));
    if (node.op == Op::variable) {
      const auto index = static_cast<std::size_t>(std::countr_zero(node.variables));
      const std::optional<Side>& side = symbols_[index].range;
      return side && side->is_fixed() ? constant_polynomial(side->lower) : symbol_polynomial(index);
    }
    const Polynomial& u = forms_.at(node.left);
    const Polynomial& v = forms_.at(node.right);
    if (node.op == Op::add || node.op == Op::subtract) {
      return algebra_.add(u, v, node.op == Op::add ? 1 : -1);
    }
    if (node.op == Op::negate) return algebra_.add({}, u, -1);
    if (node.op == Op::multiply) return algebra_.multiply(u, v);
    if (node.op == Op::divide)
      return algebra_.multiply(u, reciprocal(v, enclosure_.range(node.right)));
    if (node.exponent != 0 && node.exponent <= kHighestExpandedPower) {
      Polynomial power = u;
      for (long done = 1; done < node.exponent; ++done) power = algebra_.multiply(power, u);
      return power;
    }
    if (auto simple = simplify(id, u, v)) return std::move(*simple);
    return opaque(node, u, v, enclosure_.range(id));
  }

  // The operation's value as a polynomial, if its operands or the box make it one.
  std::optional<Polynomial> simplify(NodeId id, const Polynomial& u, const Polynomial& v) {
    const Node& node = enclosure_.graph()[id];
    const auto first = as_constant(u);
    const auto second = as_constant(v);
    if (const auto value = first && second ? fold(node.op, *first, *second) : std::nullopt) {
      return constant_polynomial(*value);
    }
    const auto side = side_of(enclosure_.range(id));
    if (side && side->is_fixed()) return constant_polynomial(side->lower);
    if (node.op == Op::sqrt && first && first->sign() > 0) return root_of_constant(*first);
    const Interval& left = enclosure_.range(node.left);
    if (node.op == Op::abs && left.is_nonnegative()) return u;
    if (node.op == Op::abs && left.is_nonpositive()) return algebra_.add({}, u, -1);
    if (node.op == Op::min || node.op == Op::max) {
      const Interval lead = left - enclosure_.range(node.right);
      if (lead.is_nonnegative()) return node.op == Op::max ? u : v;
      if (lead.is_nonpositive()) return node.op == Op::max ? v : u;
    }
    return node.op == Op::sin || node.op == Op::cos ? at_right_angles(node.op, u) : std::nullopt;
  }

  // sqrt(n/d) = sqrt(nd)/d, and nd is taken apart so that sqrt(6) and sqrt(2)*sqrt(3) are alike.
  Polynomial root_of_constant(const Rational& value) {
    Polynomial root = constant_polynomial(1 / Rational(value.denominator()));
    Integer rest = value.numerator() * value.denominator();
    for (int factor = 2; factor <= kLargestFactorOfRoot; ++factor) {
      const auto count = mpz_remove(rest.gmp(), rest.gmp(), Integer(factor).gmp());
      root = algebra_.add({}, root, pow(Rational(factor), static_cast<long>(count / 2)));
      if (count % 2 == 1) root = algebra_.multiply(root, whole_root(factor));
    }
    return algebra_.multiply(root, whole_root(rest));
  }

  Polynomial whole_root(const Rational& square) {
    if (const auto root = exact_sqrt(square)) return constant_polynomial(*root);
    const Polynomial operand = constant_polynomial(square);
    const Interval range = sqrt(Interval(square, enclosure_.precision()));
    return intern({Op::sqrt, 0, operand, operand, side_of(range), operand});
  }

  std::optional<Polynomial> at_right_angles(Op op, const Polynomial& angle) const {
    if (angle.size() != 1) return std::nullopt;
    const auto& [monomial, factor] = *angle.begin();
    if (monomial.empty() || symbols_[monomial.size() - 1].op != Op::pi) return std::nullopt;
    const Rational quarters = 2 * factor + (op == Op::cos ? 1 : 0);
    if (!symbol_polynomial(monomial.size() - 1).contains(monomial) || !quarters.is_integer()) {
      return std::nullopt;
    }
    const Rational phase = quarters - 4 * Rational(floor(quarters / 4));
    return constant_polynomial(phase == 1 ? 1 : phase == 3 ? -1 : 0);
  }

  Polynomial reciprocal(const Polynomial& divisor, const Interval& range) {
    const auto value = as_constant(divisor);
    if (value && !value->is_zero()) return constant_polynomial(1 / *value);
    Symbol symbol{Op::divide, 0, divisor, {}, {}, {}};
    symbol.divisor_sign = range.is_nonnegative() ? 1 : range.is_nonpositive() ? -1 : 0;
    return intern(std::move(symbol));
  }

  Polynomial opaque(const Node& node, const Polynomial& u, const Polynomial& v,
                    const Interval& range) {
    Symbol symbol{node.op, node.exponent, u, v, side_of(range), {}};
    if (node.op == Op::floor) {
      symbol.range = Side{0, 1, false, true};
      return algebra_.add(u, intern(std::move(symbol)), -1);
    }
    if (node.op == Op::sqrt) symbol.square = u;
    if (node.op == Op::abs) symbol.square = algebra_.multiply(u, u);
    if (node.op == Op::cos) {
      const Polynomial sine = atom(Op::sin, 0, u, v, sin(enclosure_.range(node.left)));
      symbol.square = algebra_.add(constant_polynomial(1), algebra_.multiply(sine, sine), -1);
    }
    return intern(std::move(symbol));
  }

  Polynomial atom(Op op, long exponent, Polynomial u, Polynomial v, const Interval& range) {
    return intern({op, exponent, std::move(u), std::move(v), side_of(range), {}});
  }

  // The same operation on equal operands is the same symbol.
  Polynomial intern(Symbol symbol) {
    const auto equal = [&](const Polynomial& a, const Polynomial& b) {
      return reduce(algebra_.add(a, b, -1)).empty();
    };
    for (std::size_t index = 0; index < symbols_.size(); ++index) {
      const Symbol& known = symbols_[index];
      if (known.op == symbol.op && known.exponent == symbol.exponent &&
          equal(known.left, symbol.left) && equal(known.right, symbol.right)) {
        return symbol_polynomial(index);
      }
    }
    if (symbols_.size() >= 256) throw TooLarge("too many operations that are not polynomial");
    symbols_.push_back(std::move(symbol));
    return symbol_polynomial(symbols_.size() - 1);
  }

  const Enclosure<Interval>& enclosure_;
  Algebra& algebra_;
  std::vector<Symbol> symbols_;
  std::map<NodeId, Polynomial> forms_;
};

}  // namespace

bool contradicts_exactly(const Case& goal, const std::vector<proof::Term>& terms, bool strict,
                         const Enclosure<Interval>& enclosure, Algebra& algebra) {
  NormalForm form(goal.box, enclosure, algebra);
  Polynomial sum;
  for (const proof::Term& term : terms) {
    sum = algebra.add(std::move(sum), form.of(goal.facts[term.fact].node), term.weight);
  }
  return form.is_negative(form.reduce(std::move(sum)), strict);
}

}  // namespace eufl::claim_checker
