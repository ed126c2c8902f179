#include "verify/checker/normal_form.hpp"

#include <algorithm>

namespace eufl::claim_checker {
namespace {

constexpr long kHighestExpandedPower = 64;
constexpr int kLargestFactorOfRoot = 100;

}  // namespace

NormalForm::NormalForm(const Box& box, const Enclosure<Interval>& enclosure, Algebra& algebra,
                       bool extended)
    : enclosure_(enclosure), algebra_(algebra), extended_(extended) {
  for (const Side& side : box) add_coordinate(side);
}

std::size_t NormalForm::add_coordinate(const Side& side) {
  symbols_.emplace_back().range = side;
  return symbols_.size() - 1;
}

const Polynomial& NormalForm::of(NodeId root) {
  if (const auto known = forms_.find(root); known != forms_.end()) return known->second;
  enclosure_.graph().stop().throw_if_reached();
  for (const NodeId id : enclosure_.graph().below({root}, Reach::unconditional)) {
    if (!forms_.contains(id)) forms_[id] = convert(id);
  }
  return forms_.at(root);
}

Polynomial NormalForm::reduce(Polynomial polynomial) {
  const Polynomial one = constant_polynomial(1);
  for (std::size_t index = symbols_.size(); index-- > 0;) {
    const Symbol& symbol = symbols_[index];
    if (symbol.square) polynomial = without_square(polynomial, index, *symbol.square);
    if (symbol.op != Op::divide) continue;
    // This multiplies by left^degree, which must be positive or have its sign undone.
    std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
    if (powers.size() % 2 == 0 && symbol.divisor_sign == 0) powers.emplace_back();
    polynomial = algebra_.substitute(powers, one, symbol.left);
    if (powers.size() % 2 == 0) polynomial = algebra_.add({}, polynomial, symbol.divisor_sign);
  }
  return polynomial;
}

Polynomial NormalForm::without_squares(Polynomial polynomial) {
  for (std::size_t index = symbols_.size(); index-- > 0;) {
    const std::optional<Polynomial>& square = symbols_[index].square;
    const auto has_square = [&](const auto& term) {
      return index < term.first.size() && term.first[index] > 1;
    };
    if (square && std::ranges::any_of(polynomial, has_square))
      polynomial = without_square(polynomial, index, *square);
  }
  return polynomial;
}

Polynomial NormalForm::without_square(const Polynomial& polynomial, std::size_t index,
                                      const Polynomial& square) {
  std::vector<Polynomial> powers = algebra_.collect(polynomial, index);
  std::vector<Polynomial> pairs;
  powers.resize(powers.size() + powers.size() % 2);
  for (std::size_t degree = 0; degree < powers.size(); degree += 2) {
    const Polynomial odd = algebra_.multiply(powers[degree + 1], symbol_polynomial(index));
    pairs.push_back(algebra_.add(powers[degree], odd));
  }
  return algebra_.substitute(pairs, square, constant_polynomial(1));
}

Interval NormalForm::range_of_symbol(std::size_t index) {
  while (symbol_ranges_.size() <= index) {
    symbol_ranges_.push_back(
        symbols_[symbol_ranges_.size()].range.range<Interval>(enclosure_.precision()));
  }
  return symbol_ranges_[index];
}

Interval NormalForm::range_of(const Polynomial& polynomial) {
  if (!symbols_.empty()) range_of_symbol(symbols_.size() - 1);
  return value_at(polynomial, symbol_ranges_, enclosure_.precision());
}

// The mean of an integrand made of sums, products and constants alone, whose ranges do not matter.
std::optional<Polynomial> NormalForm::mean_of_polynomial(const Node& integral) {
  const Graph& graph = enclosure_.graph();
  const Side whole{0, 1};
  const std::size_t own = add_coordinate(whole);
  std::map<NodeId, Polynomial> inner{{integral.right, symbol_polynomial(own)}};
  const auto form_of = [&](NodeId id) { return inner.contains(id) ? inner.at(id) : of(id); };
  for (const NodeId id : graph.below({integral.left}, Reach::unconditional)) {
    const Node& node = graph[id];
    if (node.is_constant() || node.op == Op::variable) continue;
    const bool is_plain = node.op == Op::add || node.op == Op::subtract || node.op == Op::negate ||
                          node.op == Op::multiply;
    const bool is_expanded = (node.exponent != 0 && node.exponent <= kHighestExpandedPower) ||
                             (node.op == Op::divide && graph[node.right].is_constant());
    if (!is_plain && !is_expanded) return std::nullopt;
    inner[id] = apply(node, {form_of(node.left), {}},
                      {form_of(node.right), enclosure_.range(node.right)}, {});
  }
  return algebra_.mean(form_of(integral.left), own, whole.lower, whole.upper);
}

Polynomial NormalForm::convert(NodeId id) {
  const Node& node = enclosure_.graph()[id];
  const Interval& range = enclosure_.range(id);
  if (node.op == Op::number) return constant_polynomial(node.value);
  if (node.op == Op::variable) {
    const Side& side = symbols_[first_of(node.variables)].range;
    return side.is_fixed() ? constant_polynomial(side.lower)
                           : symbol_polynomial(first_of(node.variables));
  }
  if (node.op == Op::select) {
    if (const auto test = as_constant(forms_.at(node.test)))
      return of(test->sign() > 0 ? node.left : node.right);
    if (const auto branch = enclosure_.chosen_branch(id)) return of(*branch);
  }
  if (auto mean = node.op == Op::integral && extended_ ? mean_of_polynomial(node) : std::nullopt)
    return std::move(*mean);
  if (node.op == Op::pi) return intern({Op::pi, 0, {}, {}, side_around(range)});
  if (node.op == Op::select || node.op == Op::integral) {
    return intern({node.op, static_cast<long>(id), {}, {}, side_around(range)});
  }
  return apply(node, {forms_.at(node.left), enclosure_.range(node.left)},
               {forms_.at(node.right), enclosure_.range(node.right)}, range);
}

Polynomial NormalForm::apply(Operation operation, const Ranged& u, const Ranged& v,
                             const Interval& range) {
  if (operation.op == Op::add || operation.op == Op::subtract)
    return algebra_.add(u.form, v.form, operation.op == Op::add ? 1 : -1);
  if (operation.op == Op::negate) return algebra_.add({}, u.form, -1);
  if (operation.op == Op::multiply) return algebra_.multiply(u.form, v.form);
  if (operation.op == Op::divide) return algebra_.multiply(u.form, reciprocal(v));
  if (operation.exponent != 0 && operation.exponent <= kHighestExpandedPower) {
    Polynomial power = u.form;
    for (long done = 1; done < operation.exponent; ++done) power = algebra_.multiply(power, u.form);
    return power;
  }
  std::optional<Polynomial> simple = simplify(operation.op, u, v, range);
  if (!simple && extended_) simple = by_identities(operation, u, v);
  return simple ? std::move(*simple) : opaque(operation, u, v.form, range);
}

// The operation's value as a polynomial, if its operands or the box make it one.
std::optional<Polynomial> NormalForm::simplify(Op op, const Ranged& u, const Ranged& v,
                                               const Interval& range) {
  const auto first = as_constant(u.form);
  const auto second = as_constant(v.form);
  if (const auto value = first && second ? fold(op, *first, *second) : std::nullopt) {
    return constant_polynomial(*value);
  }
  if (const Side side = side_around(range); side.is_fixed()) return constant_polynomial(side.lower);
  if (op == Op::sqrt && first && first->sign() > 0) return root_of_constant(*first);
  if (op == Op::abs && u.range.is_nonnegative()) return u.form;
  if (op == Op::abs && u.range.is_nonpositive()) return algebra_.add({}, u.form, -1);
  if (op == Op::min || op == Op::max) {
    const Interval lead = u.range - v.range;
    if (lead.is_nonnegative()) return op == Op::max ? u.form : v.form;
    if (lead.is_nonpositive()) return op == Op::max ? v.form : u.form;
  }
  return op == Op::sin || op == Op::cos ? at_right_angles(op, u.form) : std::nullopt;
}

// sqrt(n/d) = sqrt(nd)/d, and nd is taken apart so that sqrt(6) and sqrt(2)*sqrt(3) are alike.
Polynomial NormalForm::root_of_constant(const Rational& value) {
  Polynomial root = constant_polynomial(1 / Rational(value.denominator()));
  Integer rest = value.numerator() * value.denominator();
  for (int factor = 2; factor <= kLargestFactorOfRoot; ++factor) {
    const auto count = mpz_remove(rest.gmp(), rest.gmp(), Integer(factor).gmp());
    root = algebra_.add({}, root, pow(Rational(factor), static_cast<long>(count / 2)));
    if (count % 2 == 1) root = algebra_.multiply(root, whole_root(factor));
  }
  return algebra_.multiply(root, whole_root(rest));
}

Polynomial NormalForm::whole_root(const Rational& square) {
  if (const auto root = exact_sqrt(square)) return constant_polynomial(*root);
  const Polynomial operand = constant_polynomial(square);
  const Interval range = sqrt(Interval(square, enclosure_.precision()));
  return intern({Op::sqrt, 0, operand, operand, side_around(range), operand});
}

std::optional<Polynomial> NormalForm::at_right_angles(Op op, const Polynomial& angle) const {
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

Polynomial NormalForm::reciprocal(const Ranged& divisor) {
  const auto value = as_constant(divisor.form);
  if (value && !value->is_zero()) return constant_polynomial(1 / *value);
  const Interval& range = divisor.range;
  const Interval one(1, range.precision());
  return intern({Op::divide,
                 0,
                 divisor.form,
                 {},
                 side_around(apply_where_defined(Op::divide, one, range)),
                 {},
                 range.is_nonnegative()   ? 1
                 : range.is_nonpositive() ? -1
                                          : 0});
}

Polynomial NormalForm::opaque(Operation operation, const Ranged& u, const Polynomial& v,
                              const Interval& range) {
  const Op op = operation.op;
  Symbol symbol{op, operation.exponent, u.form, v, side_around(range)};
  if (op == Op::floor) {
    symbol.range = Side{0, 1, false, true};
    return algebra_.add(u.form, intern(std::move(symbol)), -1);
  }
  if (op == Op::sqrt) symbol.square = u.form;
  if (op == Op::abs) symbol.square = algebra_.multiply(u.form, u.form);
  if (op == Op::cos) {
    const Polynomial sine = intern({Op::sin, 0, u.form, v, side_around(sin(u.range))});
    symbol.square = algebra_.add(constant_polynomial(1), algebra_.multiply(sine, sine), -1);
  }
  return intern(std::move(symbol));
}

// The same operation on equal operands is the same symbol.
Polynomial NormalForm::intern(Symbol symbol) {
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

}  // namespace eufl::claim_checker
