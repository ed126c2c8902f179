#include "interval/radicand.hpp"

#include <array>
#include <cstddef>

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

// A long division is dear, so one serves several primes: these runs have products below 2^64.
constexpr std::array<std::size_t, 4> kPrimeRuns{0, 15, 25, 30};
constexpr auto kRunProducts = [] {
  std::array<std::uint64_t, kPrimeRuns.size() - 1> products{1, 1, 1};
  for (std::size_t run = 0; run < products.size(); ++run) {
    for (std::size_t index = kPrimeRuns[run]; index < kPrimeRuns[run + 1]; ++index) {
      products[run] *= kOddPrimes[index];
    }
  }
  return products;
}();

using Residues = std::array<std::uint8_t, kOddPrimes.size()>;

Residues small_residues(const Integer& value) {
  Residues residues{};
  const bool is_short = mpz_fits_ulong_p(value.gmp()) != 0;
#pragma GCC unroll 3
  for (std::size_t run = 0; run < kRunProducts.size(); ++run) {
    const std::uint64_t rest =
        is_short ? mpz_get_ui(value.gmp()) : mpz_fdiv_ui(value.gmp(), kRunProducts[run]);
#pragma GCC unroll 15
    for (std::size_t index = kPrimeRuns[run]; index < kPrimeRuns[run + 1]; ++index) {
      residues[index] = static_cast<std::uint8_t>(rest % kOddPrimes[index]);
    }
  }
  return residues;
}

}  // namespace

std::uint64_t reduce_radicand(Rational& coefficient, Integer& radicand) {
  if (const std::size_t halved_twos = mpz_scan1(radicand.gmp(), 0) / 2; halved_twos > 0) {
    radicand >>= 2 * halved_twos;
    mpq_mul_2exp(coefficient.gmp(), coefficient.gmp(), halved_twos);
  }
  Residues residues = small_residues(radicand);
  bool has_shrunk = false;
  for (std::size_t index = 0; index < residues.size(); ++index) {
    const unsigned long prime = kOddPrimes[index];
    while (residues[index] == 0 && mpz_divisible_ui_p(radicand.gmp(), prime * prime) != 0) {
      mpz_divexact_ui(radicand.gmp(), radicand.gmp(), prime * prime);
      coefficient *= prime;
      has_shrunk = true;
    }
  }
  if (has_shrunk) residues = small_residues(radicand);
  std::uint64_t fingerprint = mpz_get_ui(radicand.gmp()) % 8;
  for (std::size_t index = 0; index < residues.size(); ++index) {
    const auto is_square =
        static_cast<std::uint64_t>((kSquareResidues[index] >> residues[index]) & 1U);
    fingerprint = 3 * fingerprint + (residues[index] == 0 ? 2 : is_square);
  }
  return fingerprint;
}

}  // namespace eufl
