// The elementary functions on intervals of doubles. Each reduces its argument exactly or in
// intervals, and sums a series whose tail it bounds. MPFR supplies the constants.
#include <array>
#include <cstddef>

#include "interval/normal.hpp"
#include "verify/checker/fast_interval.hpp"

namespace eufl {
namespace {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();
constexpr Precision kConstantBits = 128;
constexpr int kAtanSteps = 32;

FastInterval point_at(double value) {
  return FastInterval::between(value, value);
}

// A constant as 32 bits, which a small whole number multiplies exactly, and the rest.
struct SplitConstant {
  explicit SplitConstant(const Interval& value)
      : head(value.with_precision(32).lower_double()),
        tail(value - Interval::from_doubles(head, head, kConstantBits)) {}

  FastInterval taken_from(double x, double times) const {
    return point_at(x) - point_at(times) * point_at(head) - point_at(times) * tail;
  }

  double head;
  FastInterval tail;
};

// The sum of z^k / divisor(k). Past the last term kept, each is at most half the one before.
template <std::size_t Terms>
class PowerSeries {
 public:
  explicit PowerSeries(Rational (*divisor)(std::size_t)) {
    for (std::size_t k = 0; k < Terms; ++k)
      coefficients_[k] = FastInterval(Interval(1 / divisor(k), 53));
  }

  FastInterval operator()(FastInterval z) const {
    FastInterval sum = coefficients_.back() * FastInterval::between(0, 2);
    for (std::size_t k = Terms - 1; k-- > 0;) sum = coefficients_[k] + z * sum;
    return sum;
  }

 private:
  std::array<FastInterval, Terms> coefficients_;
};

Rational factorial_of(std::size_t k) {
  Integer product;
  mpz_fac_ui(product.gmp(), k);
  return product;
}

Rational odd_number(std::size_t k) {
  return 2 * k + 1;
}

const SplitConstant& log_of_two() {
  static const SplitConstant value(log(Interval(2, kConstantBits)));
  return value;
}

FastInterval right_angle() {
  static const FastInterval value(Interval::pi(kConstantBits) / Interval(2, kConstantBits));
  return value;
}

FastInterval through_mpfr(Interval (*function)(const Interval&), FastInterval x) {
  const Interval operand = Interval::from_doubles(x.lower_double(), x.upper_double(), 53);
  const RoundingScope as_it_expects(FE_TONEAREST);
  return FastInterval(function(operand));
}

FastInterval exp_at(double x) {
  static const PowerSeries<15> series(factorial_of);
  if (x < -700) return FastInterval::between(0, 1e-300);
  if (x > 700) return FastInterval::between(1e300, kUnbounded);
  const double doublings = std::round(x / log_of_two().head);
  return series(log_of_two().taken_from(x, doublings)) *
         point_at(std::ldexp(1, static_cast<int>(doublings)));
}

FastInterval log_at(double x) {
  static const PowerSeries<12> series(odd_number);
  if (x == kUnbounded) return FastInterval::between(0, kUnbounded);
  int doublings = 0;
  double rest = std::frexp(x, &doublings);
  if (rest < 0.707) {
    rest *= 2;
    --doublings;
  }
  const FastInterval z = (point_at(rest) - point_at(1)) / (point_at(rest) + point_at(1));
  return (z + z) * series(z * z) + log_of_two().taken_from(0, -doublings);
}

FastInterval atan_at(double x) {
  static const PowerSeries<6> series(odd_number);
  static const std::array<FastInterval, kAtanSteps + 1> table = [] {
    std::array<FastInterval, kAtanSteps + 1> values;
    for (std::size_t k = 0; k < values.size(); ++k) {
      values[k] = through_mpfr(atan, point_at(static_cast<double>(k) / kAtanSteps));
    }
    return values;
  }();
  if (x < 0) return -atan_at(-x);
  if (x == kUnbounded) return right_angle();
  const FastInterval slope = x > 1 ? point_at(1) / point_at(x) : point_at(x);
  const auto step = static_cast<std::size_t>(std::lround(slope.upper_double() * kAtanSteps));
  const FastInterval known = point_at(static_cast<double>(step) / kAtanSteps);
  const FastInterval z = (slope - known) / (point_at(1) + slope * known);
  const FastInterval angle = table[step] + z * series(-(z * z));
  return x > 1 ? right_angle() - angle : angle;
}

FastInterval acos_at(double x) {
  if (x < 0) return right_angle() + right_angle() - acos_at(-x);
  const FastInterval half = atan(sqrt((point_at(1) - point_at(x)) / (point_at(1) + point_at(x))));
  return half + half;
}

FastInterval asin_at(double x) {
  const FastInterval one = point_at(1);
  const FastInterval half =
      atan(point_at(x) / (one + sqrt((one - point_at(x)) * (one + point_at(x)))));
  return half + half;
}

// The sine of x plus that many right angles.
FastInterval sine_at(double x, long phase) {
  static const SplitConstant quarter(Interval::pi(kConstantBits) / Interval(2, kConstantBits));
  static const PowerSeries<10> even([](std::size_t k) { return factorial_of(2 * k); });
  static const PowerSeries<10> odd([](std::size_t k) { return factorial_of(2 * k + 1); });
  const double quarters = std::round(x / quarter.head);
  const FastInterval z = quarter.taken_from(x, quarters);
  const long turn = (static_cast<long>(quarters) + phase) & 3;
  const FastInterval size = turn % 2 == 0 ? z * odd(-(z * z)) : even(-(z * z));
  return turn < 2 ? size : -size;
}

FastInterval sine_wave(FastInterval x, long phase) {
  if (!x.is_defined()) return x;
  if (!(x.upper_double() - x.lower_double() < 7)) return FastInterval::between(-1, 1);
  if (abs(x).upper_double() > 1e6) return phase == 0 ? through_mpfr(sin, x) : through_mpfr(cos, x);
  FastInterval range = sine_at(x.lower_double(), phase);
  if (!x.is_point()) range = hull(range, sine_at(x.upper_double(), phase));
  const FastInterval quarters = x / right_angle();
  const auto last = static_cast<long>(std::floor(quarters.upper_double()));
  for (auto k = static_cast<long>(std::ceil(quarters.lower_double())); k <= last; ++k) {
    if ((k + phase) % 2 != 0) range = hull(range, point_at(((k + phase) & 3) == 1 ? 1 : -1));
  }
  return min(max(range, point_at(-1)), point_at(1));
}

FastInterval from_ends(FastInterval x, FastInterval (*at)(double), bool rises = true) {
  if (!x.is_defined()) return x;
  const FastInterval first = at(x.lower_double());
  const FastInterval last = x.is_point() ? first : at(x.upper_double());
  return FastInterval::between((rises ? first : last).lower_double(),
                               (rises ? last : first).upper_double());
}

bool is_within_one(FastInterval x) {
  return x.lower_double() >= -1 && x.upper_double() <= 1;
}

}  // namespace

FastInterval exp(FastInterval x) {
  return from_ends(x, exp_at);
}

FastInterval log(FastInterval x) {
  return x.is_positive() ? from_ends(x, log_at) : FastInterval();
}

FastInterval sin(FastInterval x) {
  return sine_wave(x, 0);
}

FastInterval cos(FastInterval x) {
  return sine_wave(x, 1);
}

FastInterval tan(FastInterval x) {
  if (!cos(x).is_nonzero()) return {};
  const auto at = [](double end) { return sin(point_at(end)) / cos(point_at(end)); };
  return hull(at(x.lower_double()), at(x.upper_double()));
}

FastInterval asin(FastInterval x) {
  return is_within_one(x) ? from_ends(x, asin_at) : FastInterval();
}

FastInterval acos(FastInterval x) {
  return is_within_one(x) ? from_ends(x, acos_at, false) : FastInterval();
}

FastInterval atan(FastInterval x) {
  return from_ends(x, atan_at);
}

FastInterval normal(FastInterval x) {
  return through_mpfr(normal, x);
}

}  // namespace eufl
