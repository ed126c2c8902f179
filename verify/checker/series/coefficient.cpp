#include "verify/checker/series/coefficient.hpp"

#include <utility>

namespace eufl::claim_checker {

Coefficient::Coefficient(NormalForm& forms, const Rational& value, Precision precision)
    : forms_(&forms), exact_(constant_polynomial(value)), range_(value, precision) {}

Coefficient::Coefficient(NormalForm& forms, std::optional<Polynomial> exact, Interval range)
    : forms_(&forms), exact_(std::move(exact)), range_(std::move(range)) {
  constexpr std::size_t kMostExactTerms = 64;
  forms.algebra().spend(1 + static_cast<std::size_t>(range_.precision()) / 256);
  if (exact_ && (exact_->size() > kMostExactTerms || !range_.is_defined())) exact_.reset();
  if (const std::optional<Rational> value = rational())
    range_ = Interval(*value, range_.precision());
}

Coefficient operator+(const Coefficient& a, const Coefficient& b) {
  NormalForm& forms = *a.forms_;
  const Interval range = a.range_ + b.range_;
  if (!a.exact_ || !b.exact_) return {forms, std::nullopt, range};
  Polynomial sum = forms.algebra().add(*a.exact_, *b.exact_);
  if (as_constant(sum)) return {forms, std::move(sum), range};
  const Interval narrower = intersect(range, forms.range_of(sum)).value_or(range);
  if (!narrower.is_nonzero() && forms.reduce(sum).empty()) sum.clear();
  return {forms, std::move(sum), narrower};
}

Coefficient operator*(const Coefficient& a, const Coefficient& b) {
  NormalForm& forms = *a.forms_;
  if (!a.exact_ || !b.exact_) return {forms, std::nullopt, a.range_ * b.range_};
  const Interval range = a.range_ * b.range_;
  Polynomial product = forms.without_squares(forms.algebra().multiply(*a.exact_, *b.exact_));
  // A quotient of equal values is the usual centre of a logarithm or a root.
  const Polynomial one = constant_polynomial(1);
  const bool may_be_one =
      !a.rational() && !b.rational() && product.size() <= 8 && range.contains(Rational(1));
  if (may_be_one && forms.reduce(forms.algebra().add(product, one, -1)).empty()) product = one;
  return {forms, std::move(product), range};
}

Coefficient Coefficient::of(Op op, const Coefficient& u, const Coefficient& v) {
  NormalForm& forms = *u.forms_;
  if (op == Op::multiply) return {forms, (u * u).exact_, square(u.range_)};
  const Interval range = apply(op, u.range_, v.range_);
  if (!u.exact_ || !v.exact_ || !range.is_defined()) return {forms, std::nullopt, range};
  return {forms, forms.apply(op, {*u.exact_, u.range_}, {*v.exact_, v.range_}, range), range};
}

}  // namespace eufl::claim_checker
