#include "solver/instance/whole_distance.hpp"

#include <algorithm>
#include <utility>

namespace eufl {
namespace {

// 2^twos * 5^fives, with neither exponent positive.
struct WholeUnit {
  std::int32_t twos = 0;
  std::int32_t fives = 0;

  // Makes the coordinates of a point whole multiples. False if it cannot.
  bool refine(const NumberArray& coordinates, std::size_t first, std::size_t dimension) {
    for (std::size_t index = first; index < first + dimension; ++index) {
      const std::optional<Factored> number = coordinates.factored(index);
      if (!number) return false;
      twos = std::min(twos, number->twos);
      fives = std::min(fives, number->fives);
    }
    return true;
  }

  void count_in(const Factored& number, mpz_ptr count) const {
    mpz_set_ui(count, number.magnitude);
    for (std::int32_t left = number.fives - fives; left > 0;) {
      std::uint64_t power = 1;
      for (; left > 0 && power < std::uint64_t{1} << 61; --left) power *= 5;
      mpz_mul_ui(count, count, power);
    }
    if (number.twos > twos)
      mpz_mul_2exp(count, count, static_cast<mp_bitcnt_t>(number.twos - twos));
    if (number.sign < 0) mpz_neg(count, count);
  }

  Rational value() const {
    Rational unit = 1;
    mpz_ptr denominator = mpq_denref(unit.gmp());
    mpz_ui_pow_ui(denominator, 5, static_cast<unsigned long>(-fives));
    mpz_mul_2exp(denominator, denominator, static_cast<mp_bitcnt_t>(-twos));
    return unit;
  }
};

}  // namespace

std::optional<SqrtSum> whole_distance(const Instance& instance, std::size_t site,
                                      std::size_t client) {
  const Metric metric = instance.metric();
  if (!has_irrational_distances(metric) && metric != Metric::manhattan &&
      metric != Metric::squared) {
    return std::nullopt;
  }
  const std::size_t dimension = instance.dimension();
  const NumberArray& sites = instance.site_coordinates();
  const NumberArray& clients = instance.client_coordinates();
  WholeUnit unit;
  if (!unit.refine(sites, site * dimension, dimension) ||
      !unit.refine(clients, client * dimension, dimension)) {
    return std::nullopt;
  }
  Integer a;
  Integer b;
  Integer sum;
  Integer square_of_a;
  Integer square_of_b;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    unit.count_in(sites.factored(site * dimension + axis).value(), a.gmp());
    unit.count_in(clients.factored(client * dimension + axis).value(), b.gmp());
    if (metric == Metric::cosine) {
      mpz_addmul(sum.gmp(), a.gmp(), b.gmp());
      mpz_addmul(square_of_a.gmp(), a.gmp(), a.gmp());
      mpz_addmul(square_of_b.gmp(), b.gmp(), b.gmp());
      continue;
    }
    a -= b;
    mpz_abs(a.gmp(), a.gmp());
    if (metric == Metric::manhattan) {
      sum += a;
    } else {
      mpz_addmul(sum.gmp(), a.gmp(), a.gmp());
    }
  }
  if (metric == Metric::euclidean) return SqrtSum::root(unit.value(), std::move(sum));
  if (metric == Metric::manhattan) return unit.value() * sum;
  if (metric == Metric::squared) return pow(unit.value(), 2) * sum;
  const Integer squares = square_of_a * square_of_b;
  return SqrtSum::root(Rational(-sum, squares), squares) + 1;
}

}  // namespace eufl
