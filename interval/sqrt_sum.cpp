#include "interval/sqrt_sum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <ostream>
#include <stdexcept>
#include <utility>

#include "interval/directed.hpp"

namespace eufl {
namespace {

constexpr std::array<unsigned, 30> kOddPrimes{3,  5,  7,  11, 13,  17,  19,  23,  29,  31,
                                              37, 41, 43, 47, 53,  59,  61,  67,  71,  73,
                                              79, 83, 89, 97, 101, 103, 107, 109, 113, 127};

// Bit r of entry k says that r is a square modulo the k-th prime.
constexpr auto kSquareResidues = [] {
  std::array<__uint128_t, kOddPrimes.size()> residues{};
  for (std::size_t index = 0; index < kOddPrimes.size(); ++index) {
    for (unsigned root = 0; root < kOddPrimes[index]; ++root) {
      residues[index] |= __uint128_t{1} << (root * root % kOddPrimes[index]);
    }
  }
  return residues;
}();

// Moves the squares of small primes out of `radicand` and returns the product of their roots.
Integer extract_small_squares(Integer& radicand) {
  const std::size_t halved_twos = mpz_scan1(radicand.gmp(), 0) / 2;
  radicand >>= 2 * halved_twos;
  Integer factor = Integer(1) << halved_twos;
  for (const unsigned long prime : kOddPrimes) {
    while (mpz_divisible_ui_p(radicand.gmp(), prime * prime) != 0) {
      mpz_divexact_ui(radicand.gmp(), radicand.gmp(), prime * prime);
      factor *= prime;
    }
  }
  return factor;
}

// Once small squares are out, two radicands whose product is a square differ by squares of large
// primes, so they agree on being zero, a square or a non-square modulo each small prime.
std::uint64_t square_class_fingerprint(const Integer& radicand) {
  std::uint64_t fingerprint = mpz_fdiv_ui(radicand.gmp(), 8);
  for (std::size_t index = 0; index < kOddPrimes.size(); ++index) {
    const unsigned long residue = mpz_fdiv_ui(radicand.gmp(), kOddPrimes[index]);
    const auto is_square = static_cast<std::uint64_t>((kSquareResidues[index] >> residue) & 1U);
    fingerprint = 3 * fingerprint + (residue == 0 ? 2 : is_square);
  }
  return fingerprint;
}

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

SqrtSum::SqrtSum(Rational value) : rational_(std::move(value)) {
  recompute_enclosure();
}

SqrtSum SqrtSum::sqrt(const Rational& value) {
  if (value.sign() < 0) throw std::domain_error("square root of a negative number");
  if (std::optional<Rational> root = exact_sqrt(value)) return {*std::move(root)};

  const Integer denominator = value.denominator();
  Integer radicand = value.numerator() * denominator;
  const Integer factor = extract_small_squares(radicand);
  const std::uint64_t fingerprint = square_class_fingerprint(radicand);
  const DoubleBounds square = double_bounds(radicand);
  SqrtSum result;
  result.terms_.push_back({Rational(factor, denominator),
                           std::make_shared<const Root>(Root{std::move(radicand), fingerprint,
                                                             next_down(std::sqrt(square.lower)),
                                                             next_up(std::sqrt(square.upper))})});
  result.recompute_enclosure();
  return result;
}

SqrtSum SqrtSum::sum(std::vector<SqrtSum> summands) {
  SqrtSum result;
  for (SqrtSum& summand : summands) {
    result.rational_ += summand.rational_;
    std::move(summand.terms_.begin(), summand.terms_.end(), std::back_inserter(result.terms_));
  }
  std::stable_sort(result.terms_.begin(), result.terms_.end(), fingerprint_order);
  result.merge_sorted_terms();
  result.recompute_enclosure();
  return result;
}

void SqrtSum::merge_sorted_terms() {
  std::size_t kept = 0;
  for (Term& term : terms_) {
    bool absorbed = false;
    for (std::size_t index = kept; index > 0 && !absorbed; --index) {
      if (terms_[index - 1].root->fingerprint != term.root->fingerprint) break;
      absorbed = absorb_term(terms_[index - 1], term);
    }
    if (!absorbed && &terms_[kept++] != &term) terms_[kept - 1] = std::move(term);
  }
  terms_.resize(kept);
  std::erase_if(terms_, [](const Term& term) { return term.coefficient.is_zero(); });
}

void SqrtSum::recompute_enclosure() {
  const DoubleBounds constant = double_bounds(rational_);
  lower_ = constant.lower;
  upper_ = constant.upper;
  for (const Term& term : terms_) {
    const DoubleBounds factor = double_bounds(term.coefficient);
    const Root& root = *term.root;
    const double least = factor.lower * (factor.lower >= 0 ? root.lower : root.upper);
    const double greatest = factor.upper * (factor.upper <= 0 ? root.lower : root.upper);
    lower_ = next_down(lower_ + next_down(least));
    upper_ = next_up(upper_ + next_up(greatest));
  }
}

void SqrtSum::add(const SqrtSum& other, bool subtract) {
  if (other.is_zero()) return;
  if (&other == this) return scale(subtract ? 0 : 2);
  if (subtract) {
    rational_ -= other.rational_;
  } else {
    rational_ += other.rational_;
  }
  if (!other.terms_.empty()) {
    std::vector<Term> merged;
    merged.reserve(terms_.size() + other.terms_.size());
    auto own = terms_.begin();
    for (const Term& term : other.terms_) {
      while (own != terms_.end() && !fingerprint_order(term, *own)) {
        merged.push_back(std::move(*own++));
      }
      merged.push_back({subtract ? -term.coefficient : term.coefficient, term.root});
    }
    std::move(own, terms_.end(), std::back_inserter(merged));
    terms_ = std::move(merged);
    merge_sorted_terms();
  }
  // Adding enclosures lets their width grow, so short sums start afresh.
  constexpr std::size_t kShortSum = 4;
  if (terms_.size() <= kShortSum) return recompute_enclosure();
  lower_ = next_down(subtract ? lower_ - other.upper_ : lower_ + other.lower_);
  upper_ = next_up(subtract ? upper_ - other.lower_ : upper_ + other.upper_);
}

void SqrtSum::scale(const Rational& factor) {
  if (factor.is_zero()) terms_.clear();
  for (Term& term : terms_) term.coefficient *= factor;
  rational_ *= factor;  // last, because `factor` may be this very member
  recompute_enclosure();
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
  for (const Term& own : terms_) {
    SqrtSum& with_rational_part = products.emplace_back();
    with_rational_part.terms_.push_back(own);
    with_rational_part.scale(other.rational_);
    for (const Term& term : other.terms_) {
      products.push_back(sqrt(own.root->radicand * term.root->radicand) *
                         (own.coefficient * term.coefficient));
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
  Interval total(rational_, precision);
  for (const Term& term : terms_) {
    total += Interval(term.coefficient, precision) *
             eufl::sqrt(Interval(term.root->radicand, precision));
  }
  return total;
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
  if (std::equal(terms_.begin(), terms_.end(), other.terms_.begin(), other.terms_.end(),
                 same_term)) {
    return mpq_cmp(rational_.gmp(), other.rational_.gmp());
  }
  return (*this - other).sign();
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
