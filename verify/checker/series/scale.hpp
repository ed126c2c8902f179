// The monomials of a series in small distances t_i: products of t_i^a L_i^b, where L_i = -log t_i,
// and of the exponential of a sum of such products. Each is positive.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "verify/checker/series/coefficient.hpp"

namespace eufl::claim_checker {

inline constexpr std::size_t kMostDistances = 4;

/// The exponents of each t_i and L_i, in units of 1 / kUnit.
struct Powers {
  static constexpr long kUnit = 504'000;

  std::array<long, kMostDistances> of_distance{};
  std::array<long, kMostDistances> of_logarithm{};

  static Powers distance(std::size_t i, long exponent = 1);
  static Powers logarithm(std::size_t i);
  /// Whether it stays bounded however the distances go to 0.
  bool is_bounded() const;
  /// Orders by size where all the distances are equal, and tiny.
  bool outweighs(const Powers& other) const;

  // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the 0 of the generated comparison
  auto operator<=>(const Powers&) const = default;
};

struct Scale {
  Powers powers;
  std::map<Powers, Coefficient> growth;  // the exponential's operand; its coefficients are exact

  bool is_one() const { return powers == Powers{} && growth.empty(); }
};

/// Arithmetic and bounds for scales, where 0 < t_i <= reach_i < 1. All may throw TooLarge.
class Scales {
 public:
  Scales(NormalForm& forms, const std::vector<Rational>& reaches, Precision precision);

  Scale product(Scale a, const Scale& b) const;
  Scale quotient(const Scale& a, const Scale& b) const;
  /// Nothing if an exponent would be no multiple of the unit.
  std::optional<Scale> power(Scale base, const Rational& exponent) const;
  bool are_equal(const Scale& a, const Scale& b) const;
  /// A guess at which is the larger in the limit. Nothing rests on it.
  bool outweighs(const Scale& a, const Scale& b) const;

  Interval range(const Scale& scale);
  /// The logarithm of a scale, as coefficients of powers.
  std::map<Powers, Coefficient> logarithm(const Scale& scale);

 private:
  const Interval& range(const Powers& powers);
  Interval range_in_one(std::size_t i, long of_distance, long of_logarithm) const;

  NormalForm& forms_;
  Precision precision_;
  std::vector<Interval> least_logarithms_;
  std::map<Powers, Interval> ranges_;
};

}  // namespace eufl::claim_checker
