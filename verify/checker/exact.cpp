#include "verify/checker/exact.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "verify/checker/normal_form.hpp"

namespace eufl::claim_checker {
namespace {

constexpr std::size_t kMostTermsOfQuadratic = 16;

// Shows that reduced forms are negative on the box, or at most zero if they `may_vanish`.
class Signs {
 public:
  explicit Signs(NormalForm& form)
      : form_(form), algebra_(form.algebra()), symbols_(form.symbols()) {}

  bool is_negative(const Polynomial& polynomial, bool may_vanish) {
    if (by_coefficients(polynomial, may_vanish) || by_discriminant(polynomial, may_vanish))
      return true;
    return form_.is_extended() &&
           ((may_vanish && by_square_factor(polynomial)) || by_squaring(polynomial, may_vanish));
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

  // In a + b sqrt(u), the part with the larger square decides the sign.
  bool by_squaring(const Polynomial& polynomial, bool may_vanish) {
    for (std::size_t index = symbols_.size(); index-- > 0;) {
      const Symbol& symbol = symbols_[index];
      if (!symbol.square || symbol.op == Op::cos) continue;
      const std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
      if (powers.size() != 2) continue;
      const Polynomial& a = powers[0];
      const Polynomial& b = powers[1];
      const Polynomial lead = form_.reduce(algebra_.add(
          algebra_.multiply(a, a), algebra_.multiply(algebra_.multiply(b, b), *symbol.square), -1));
      return (is_negative(a, may_vanish) && is_negative(algebra_.add({}, lead, -1), may_vanish)) ||
             (is_negative(b, may_vanish) && is_negative(lead, may_vanish));
    }
    return false;
  }

  // A polynomial in one symbol touches zero at its repeated roots, which a square factor holds.
  bool by_square_factor(const Polynomial& polynomial) {
    const std::size_t length = polynomial.empty() ? 0 : polynomial.rbegin()->first.size();
    if (length == 0) return false;
    Polynomial derivative;
    for (const auto& [monomial, coefficient] : polynomial) {
      if (monomial.empty()) continue;
      if (monomial.size() != length ||
          std::count(monomial.begin(), monomial.end(), 0U) + 1 != std::ssize(monomial))
        return false;
      Monomial lower = monomial;
      if (--lower.back() == 0) lower.clear();
      derivative[lower] = coefficient * monomial.back();
    }
    const Polynomial common = algebra_.common_divisor(polynomial, derivative);
    const Polynomial root =
        algebra_.common_divisor(common, algebra_.divide(polynomial, common).first);
    if (as_constant(root)) return false;
    const Polynomial square = algebra_.multiply(root, root);
    const Polynomial rest = algebra_.divide(polynomial, square).first;
    return algebra_.multiply(square, rest) == polynomial && is_negative(rest, true);
  }

  // Then so is a Bernstein coefficient, and they need not be worked out. Tries a few corners.
  bool is_positive_at_a_corner(const Polynomial& polynomial) {
    for (const std::uint64_t corner : {0UL, ~0UL, 0x5555555555555555UL, 0xAAAAAAAAAAAAAAAAUL,
                                       0x9E3779B97F4A7C15UL, 0x61C8864680B583EAUL}) {
      algebra_.spend(polynomial.size() / 8);
      std::vector<Interval> values;
      for (const Symbol& symbol : symbols_) {
        const Side& side = symbol.range;
        values.emplace_back(side.is_bounded() ? side.end((corner >> (values.size() % 64) & 1U) != 0)
                                              : side.middle(),
                            63);
      }
      if (value_at(polynomial, values, 63).is_positive()) return true;
    }
    return false;
  }

  // Putting (lower + upper y) / (1 + y) for each symbol gives the Bernstein coefficients. On a
  // half-line, y is the distance from its end.
  bool by_coefficients(Polynomial polynomial, bool may_vanish) {
    if (polynomial.size() > 8 && is_positive_at_a_corner(polynomial)) return false;
    std::vector<std::size_t> degrees;
    for (std::size_t index = 0; index < symbols_.size(); ++index) {
      const std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
      degrees.push_back(powers.size() - 1);
      if (powers.size() == 1) continue;
      const Side& range = symbols_[index].range;
      const Polynomial y = symbol_polynomial(index);
      const Polynomial one = constant_polynomial(1);
      if (range.is_bounded()) {
        polynomial = algebra_.substitute(
            powers, algebra_.add(constant_polynomial(range.lower), y, range.upper),
            algebra_.add(one, y));
      } else if (form_.is_extended() && range.no_lower != range.no_upper) {
        polynomial = algebra_.substitute(
            powers, algebra_.add(constant_polynomial(range.middle()), y, range.no_upper ? 1 : -1),
            one);
      } else {
        return false;
      }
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
        const Side& side = symbols_[index].range;
        const bool starts_open = side.is_open(side.no_lower);  // where y is 0
        const bool ends_open = side.is_open(!side.no_lower);
        if (degrees[index] == 0 || (starts_open && ends_open)) continue;
        const std::size_t exponent = index < term.first.size() ? term.first[index] : 0;
        counts = counts &&
                 ((exponent == 0 && !starts_open) || (exponent == degrees[index] && !ends_open));
        if (!starts_open && !ends_open) corner += exponent == 0 ? 'l' : 'u';
      }
      closed_sides = corner.size();
      if (counts) corners.insert(corner);
    }
    return closed_sides < 32 && corners.size() == std::size_t{1} << closed_sides;
  }

  NormalForm& form_;
  Algebra& algebra_;
  const std::vector<Symbol>& symbols_;
};

}  // namespace

bool contradicts_exactly(const Case& goal, const std::vector<proof::Term>& terms, bool strict,
                         const Enclosure<Interval>& enclosure, Algebra& algebra, bool extended) {
  NormalForm form(goal.box, enclosure, algebra, extended);
  Polynomial sum;
  for (const proof::Term& term : terms) {
    sum = algebra.add(std::move(sum), form.of(goal.facts[term.fact].node), term.weight);
  }
  return Signs(form).is_negative(form.reduce(std::move(sum)), strict);
}

}  // namespace eufl::claim_checker
