#include "interval/sqrt_sum.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <mutex>
#include <ostream>
#include <stdexcept>
#include <utility>

#include "interval/directed.hpp"
#include "interval/radicand.hpp"

namespace eufl {
namespace {

// sqrt(from) / sqrt(to), if that is rational.
std::optional<Rational> root_ratio(const Integer& from, const Integer& to) {
  return exact_sqrt(Rational(from, to));
}

bool absorb_term(SqrtSum::Term& kept, const SqrtSum::Term& term) {
  if (kept.root == term.root || kept.root->radicand == term.root->radicand) {
    kept.coefficient += term.coefficient;
    return true;
  }
  const std::optional<Rational> ratio = root_ratio(term.root->radicand, kept.root->radicand);
  if (ratio) kept.coefficient += term.coefficient * *ratio;
  return ratio.has_value();
}

bool fingerprint_order(const SqrtSum::Term& a, const SqrtSum::Term& b) {
  return a.root->fingerprint < b.root->fingerprint;
}

struct DoubleBounds {
  double lower;
  double upper;
};

DoubleBounds double_bounds(const Rational& value) {
  if (value.is_zero()) return {0, 0};
  if (value.bit_length() > 1000) return {value.to_double_down(), value.to_double_up()};
  const double truncated = mpq_get_d(value.gmp());
  return {next_down(truncated), next_up(truncated)};
}

DoubleBounds double_bounds(const SqrtSum::Term& term) {
  const DoubleBounds factor = double_bounds(term.coefficient);
  const SqrtSum::Root& root = *term.root;
  return {next_down(factor.lower * (factor.lower >= 0 ? root.lower : root.upper)),
          next_up(factor.upper * (factor.upper <= 0 ? root.lower : root.upper))};
}

void merge_sorted_terms(std::vector<SqrtSum::Term>& terms) {
  std::size_t kept = 0;
  for (SqrtSum::Term& term : terms) {
    bool absorbed = false;
    for (std::size_t index = kept; index > 0 && !absorbed; --index) {
      if (terms[index - 1].root->fingerprint != term.root->fingerprint) break;
      absorbed = absorb_term(terms[index - 1], term);
    }
    if (!absorbed && &terms[kept++] != &term) terms[kept - 1] = std::move(term);
  }
  terms.resize(kept);
  std::erase_if(terms, [](const SqrtSum::Term& term) { return term.coefficient.is_zero(); });
}

// The floor of |term| * sqrt(factor * 2^shift), in whole-number arithmetic.
void scaled_size(const SqrtSum::Term& term, const Integer& factor, std::int64_t shift,
                 Integer& size) {
  mpq_srcptr coefficient = term.coefficient.gmp();
  mpz_ptr result = size.gmp();
  mpz_mul(result, mpq_numref(coefficient), mpq_numref(coefficient));
  mpz_mul(result, result, term.root->radicand.gmp());
  mpz_mul(result, result, factor.gmp());
  (shift < 0 ? mpz_fdiv_q_2exp : mpz_mul_2exp)(result, result,
                                               static_cast<mp_bitcnt_t>(std::abs(shift)));
  mpz_sqrt(result, result);
  mpz_fdiv_q(result, result, mpq_denref(coefficient));
}

// The roots of a long sum lie all over the memory, so they are fetched ahead.
template <class Visit>
void for_each_term(std::span<const SqrtSum::Term> terms, Visit visit) {
  for (std::size_t index = 0; index < terms.size(); ++index) {
    if (index + 16 < terms.size()) {
      __builtin_prefetch(terms[index + 16].root.get());
      __builtin_prefetch(mpz_limbs_read(terms[index + 8].root->radicand.gmp()));
    }
    visit(terms[index]);
  }
}

// In fixed point, with `precision` bits of the largest term.
Interval enclose_terms(std::span<const SqrtSum::Term> terms, Precision precision) {
  auto largest = std::numeric_limits<std::int64_t>::min();  // in bits, and at most 3 too many
  for_each_term(terms, [&](const SqrtSum::Term& term) {
    const auto bits = [](mpz_srcptr whole) {
      return static_cast<std::int64_t>(mpz_sizeinbase(whole, 2));
    };
    mpq_srcptr coefficient = term.coefficient.gmp();
    largest = std::max(largest, bits(mpq_numref(coefficient)) - bits(mpq_denref(coefficient)) +
                                    bits(term.root->radicand.gmp()) / 2 + 2);
  });
  const std::int64_t places =
      precision + 8 + static_cast<int>(std::bit_width(terms.size())) - largest;
  const Integer one = 1;
  Integer below;  // each term lies between two whole numbers
  Integer size;
  for_each_term(terms, [&](const SqrtSum::Term& term) {
    scaled_size(term, one, 2 * places, size);
    if (term.coefficient.sign() < 0) mpz_com(size.gmp(), size.gmp());
    below += size;
  });
  const Rational unit = power_of_two(-places);
  return {below * unit, (below + terms.size()) * unit, precision};
}

// A single positive root, as most distances are, has its digits in one whole-number square root.
std::optional<std::string> digits_of_root(const SqrtSum& value, std::size_t digits,
                                          Rounding rounding) {
  if (value.terms().size() != 1 || !value.rational_part().is_zero()) return std::nullopt;
  if (!(value.lower_double() > 1e-100 && value.upper_double() < 1e100)) return std::nullopt;
  const auto wanted = static_cast<std::int64_t>(digits);
  const auto places =
      wanted - 1 - static_cast<std::int64_t>(std::floor(std::log10(value.lower_double())));
  if (places <= 0) return std::nullopt;
  Integer scaled;
  scaled_size(value.terms().front(), pow(Integer(100), static_cast<std::size_t>(places)), 2,
              scaled);
  scaled += rounding == Rounding::down ? 0 : (rounding == Rounding::nearest ? 1 : 2);
  std::string text = (scaled >>= 1).str();
  // The logarithm was a guess, and rounding up to a power of ten could hide that it was wrong.
  if (text.size() != digits || text.find_first_not_of('0', 1) == std::string::npos)
    return std::nullopt;
  if (wanted <= places) text.insert(0, static_cast<std::size_t>(places - wanted + 1), '0');
  text.insert(text.size() - static_cast<std::size_t>(places), 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

// Raises the precision until `decide` returns a value. Callers pass irrational numbers only, which
// no rational threshold can equal, so this ends.
template <class Decide>
auto refine_until(const SqrtSum& value, Decide decide) {
  for (Precision precision = 128;; precision *= 2) {
    if (auto answer = decide(value.enclose(precision))) return *std::move(answer);
  }
}

// The common value of a monotone step function on an enclosure of `value`.
template <class Step>
Rational settle_step(const SqrtSum& value, Step step) {
  return refine_until(value, [&](const Interval& enclosure) -> std::optional<Rational> {
    Rational at_lower = step(enclosure.lower_rational().value());
    if (at_lower != step(enclosure.upper_rational().value())) return std::nullopt;
    return at_lower;
  });
}

}  // namespace

struct SqrtSum::Roots {
  std::vector<Term> terms;  // sorted by fingerprint
  double lower = 0;         // of their sum
  double upper = 0;
  // A long sum is asked for its digits several times over.
  std::once_flag enclosed;
  std::unique_ptr<Interval> enclosure;
};

SqrtSum::SqrtSum(Rational value) : rational_(std::move(value)) {
  recompute_enclosure();
}

SqrtSum SqrtSum::sqrt(const Rational& value) {
  const Integer denominator = value.denominator();
  return root(Rational(1, denominator), value.numerator() * denominator);
}

SqrtSum SqrtSum::root(Rational coefficient, Integer radicand) {
  if (radicand.sign() < 0) throw std::domain_error("square root of a negative number");
  if (coefficient.is_zero() || mpz_perfect_square_p(radicand.gmp()) != 0) {
    return std::move(coefficient) * floor_sqrt(radicand);
  }
  const std::uint64_t fingerprint = reduce_radicand(coefficient, radicand);
  const double truncated = radicand.bit_length() > 1000 ? 0 : mpz_get_d(radicand.gmp());
  const DoubleBounds square =
      truncated > 0 ? DoubleBounds{truncated, next_up(truncated)} : double_bounds(radicand);
  std::vector<Term> terms;
  terms.push_back({std::move(coefficient),
                   std::make_shared<const Root>(Root{std::move(radicand), fingerprint,
                                                     next_down(std::sqrt(square.lower)),
                                                     next_up(std::sqrt(square.upper))})});
  SqrtSum result;
  result.set_terms(std::move(terms));
  return result;
}

SqrtSum SqrtSum::sum(std::vector<SqrtSum> summands) {
  SqrtSum result;
  std::vector<std::pair<std::uint64_t, const Term*>> order;
  for (const SqrtSum& summand : summands) {
    if (!summand.rational_.is_zero()) result.rational_ += summand.rational_;
    for (const Term& term : summand.terms()) order.emplace_back(term.root->fingerprint, &term);
  }
  std::ranges::stable_sort(order, {}, &std::pair<std::uint64_t, const Term*>::first);
  std::vector<Term> sorted;
  sorted.reserve(order.size());
  for (std::size_t index = 0; index < order.size(); ++index) {
    if (index + 16 < order.size()) {
      __builtin_prefetch(order[index + 16].second);
      __builtin_prefetch(order[index + 8].second->root.get());
      __builtin_prefetch(mpz_limbs_read(mpq_numref(order[index + 8].second->coefficient.gmp())));
    }
    sorted.push_back(*order[index].second);
  }
  summands.clear();
  merge_sorted_terms(sorted);
  result.set_terms(std::move(sorted));
  return result;
}

std::span<const SqrtSum::Term> SqrtSum::terms() const {
  return roots_ ? roots_->terms : std::span<const Term>();
}

void SqrtSum::set_terms(std::vector<Term> terms) {
  roots_ = terms.empty() ? nullptr : std::make_shared<Roots>();
  for_each_term(terms, [&](const Term& term) {
    const DoubleBounds bounds = double_bounds(term);
    roots_->lower = next_down(roots_->lower + bounds.lower);
    roots_->upper = next_up(roots_->upper + bounds.upper);
  });
  if (roots_) roots_->terms = std::move(terms);
  recompute_enclosure();
}

void SqrtSum::recompute_enclosure() {
  const DoubleBounds constant = double_bounds(rational_);
  lower_ = roots_ ? next_down(constant.lower + roots_->lower) : constant.lower;
  upper_ = roots_ ? next_up(constant.upper + roots_->upper) : constant.upper;
}

void SqrtSum::add(const SqrtSum& other, bool subtract) {
  if (other.is_zero()) return;
  if (subtract) {
    rational_ -= other.rational_;
  } else {
    rational_ += other.rational_;
  }
  if (other.is_rational() || (is_rational() && !subtract)) {
    if (!roots_) roots_ = other.roots_;
    return recompute_enclosure();
  }
  if (subtract && roots_ == other.roots_) return set_terms({});
  std::vector<Term> merged;
  merged.reserve(terms().size() + other.terms().size());
  std::span<const Term> own = terms();
  for (const Term& term : other.terms()) {
    for (; !own.empty() && !fingerprint_order(term, own.front()); own = own.subspan(1)) {
      merged.push_back(own.front());
    }
    merged.push_back({subtract ? -term.coefficient : term.coefficient, term.root});
  }
  merged.insert(merged.end(), own.begin(), own.end());
  merge_sorted_terms(merged);
  set_terms(std::move(merged));
}

void SqrtSum::scale(const Rational& factor) {
  if (mpq_cmp_ui(factor.gmp(), 1, 1) == 0) return;
  std::vector<Term> scaled;
  if (!factor.is_zero()) scaled.assign(terms().begin(), terms().end());
  for (Term& term : scaled) term.coefficient *= factor;
  rational_ *= factor;  // last, because `factor` may be this very member
  set_terms(std::move(scaled));
}

SqrtSum& SqrtSum::operator+=(const SqrtSum& other) {
  add(other, false);
  return *this;
}

SqrtSum& SqrtSum::operator-=(const SqrtSum& other) {
  add(other, true);
  return *this;
}

SqrtSum& SqrtSum::operator*=(const SqrtSum& other) {
  if (other.is_rational()) {
    scale(other.rational_);
    return *this;
  }
  std::vector<SqrtSum> products{other * rational_};
  products.push_back((*this - rational_) * other.rational_);
  for (const Term& own : terms()) {
    for (const Term& term : other.terms()) {
      products.push_back(
          root(own.coefficient * term.coefficient, own.root->radicand * term.root->radicand));
    }
  }
  return *this = sum(std::move(products));
}

SqrtSum& SqrtSum::operator/=(const Rational& divisor) {
  scale(1 / divisor);
  return *this;
}

SqrtSum SqrtSum::operator-() const {
  return *this * -1;
}

Interval SqrtSum::enclose(Precision precision) const {
  constexpr std::size_t kLongSum = 256;
  constexpr Precision kKeptPrecision = 160;
  Interval constant(rational_, precision);
  if (!roots_) return constant;
  if (roots_->terms.size() < kLongSum || precision > kKeptPrecision) {
    return constant + enclose_terms(roots_->terms, precision);
  }
  std::call_once(roots_->enclosed, [this] {
    roots_->enclosure = std::make_unique<Interval>(enclose_terms(roots_->terms, kKeptPrecision));
  });
  return constant + *roots_->enclosure;
}

int SqrtSum::sign() const {
  if (is_rational()) return rational_.sign();
  if (lower_ > 0) return 1;
  if (upper_ < 0) return -1;
  return refine_until(*this, [](const Interval& enclosure) -> std::optional<int> {
    if (!enclosure.is_nonzero()) return std::nullopt;
    return enclosure.is_positive() ? 1 : -1;
  });
}

int SqrtSum::compare(const SqrtSum& other) const {
  if (upper_ < other.lower_) return -1;
  if (lower_ > other.upper_) return 1;
  // Ties are common, and usually spelled alike.
  const auto same_term = [](const Term& a, const Term& b) {
    return a.coefficient == b.coefficient && a.root->radicand == b.root->radicand;
  };
  if (roots_ == other.roots_ || std::ranges::equal(terms(), other.terms(), same_term)) {
    return mpq_cmp(rational_.gmp(), other.rational_.gmp());
  }
  return is_rational() ? -(other - *this).sign() : (*this - other).sign();
}

double SqrtSum::to_double() const {
  if (is_rational()) return rational_.to_double();
  const double width = upper_ - lower_;
  if (std::isfinite(width) && width <= 1e-12 * std::abs(lower_)) return lower_ + width / 2;
  return rational_bound(*this, Rounding::nearest, 17).to_double();
}

Integer floor(const SqrtSum& value) {
  if (value.is_rational()) return floor(value.rational_part());
  return settle_step(value, [](const Rational& x) { return Rational(floor(x)); }).numerator();
}

Rational rational_bound(const SqrtSum& value, Rounding rounding, std::size_t significant_digits) {
  if (value.is_rational()) return value.rational_part();
  return settle_step(
      value, [&](const Rational& x) { return round_to_digits(x, significant_digits, rounding); });
}

std::string to_plain_decimal(const SqrtSum& value, std::size_t significant_digits,
                             Rounding rounding) {
  if (auto text = digits_of_root(value, significant_digits, rounding)) return *std::move(text);
  return to_plain_decimal(rational_bound(value, rounding, significant_digits), significant_digits,
                          rounding);
}

std::string to_exact_string(const SqrtSum& value) {
  const bool roots_only = value.rational_part().is_zero() && !value.is_rational();
  std::string text = roots_only ? "" : to_exact_string(value.rational_part());
  for (const SqrtSum::Term& term : value.terms()) {
    const bool negative = term.coefficient.sign() < 0;
    if (!text.empty()) {
      text += negative ? " - " : " + ";
    } else if (negative) {
      text += "-";
    }
    if (abs(term.coefficient) != 1) text += to_exact_string(abs(term.coefficient)) + "*";
    text += "sqrt(" + term.root->radicand.str() + ")";
  }
  return text;
}

std::ostream& operator<<(std::ostream& stream, const SqrtSum& value) {
  return stream << to_exact_string(value);
}

}  // namespace eufl
