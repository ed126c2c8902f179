#include "solver/rounding/algorithms/guarantee.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace eufl::rounding {
namespace {

constexpr std::size_t kFactorDigits = 60;
constexpr Precision kFactorBits = 256;

Rational rounded_exp(const Rational& exponent, Rounding rounding) {
  const Interval value = exp(Interval(exponent, kFactorBits));
  const auto end = rounding == Rounding::up ? value.upper_rational() : value.lower_rational();
  if (!end) throw std::logic_error("an exponential is out of range");
  return round_to_digits(*end, kFactorDigits, rounding);
}

Rational factor_rounded_up(const Rational& value) {
  return round_to_digits(value, kFactorDigits, Rounding::up);
}

}  // namespace

Guarantee jms_factors() {
  const paper::Constants& constants = paper::constants();
  return {constants.jms_facility, constants.jms_connection, {}, "Jain, Mahdian and Saberi"};
}

Guarantee byrka_aardal_factors(const Rational& gamma) {
  const Rational all_closed = rounded_exp(-gamma, Rounding::up);
  const Rational close_closed = rounded_exp(-1, Rounding::up);
  const Rational connection =
      std::max(1 + 2 * all_closed, (close_closed + all_closed) * gamma / (gamma - 1));
  return {gamma, factor_rounded_up(connection), {}, "Byrka and Aardal"};
}

Guarantee bifactor_factors(const paper::Parameters& parameters, std::string source) {
  Guarantee factors = byrka_aardal_factors(paper::constants().bifactor_gamma);
  factors.connection_factor -= parameters.eps6;
  factors.source = std::move(source);
  return factors;
}

Guarantee mix_factors(const Rational& ratio, std::string source) {
  return {.facility_factor = ratio,
          .connection_factor = ratio,
          .source = std::move(source),
          .averages_over_gamma = true};
}

Rational augmentation_scale(const Rational& gain) {
  return rounded_exp(gain, Rounding::down);
}

Guarantee after_augmentation(Guarantee guarantee, const Rational& gain) {
  if (gain.is_zero()) return guarantee;
  guarantee.facility_factor += gain;
  guarantee.connection_factor =
      factor_rounded_up(1 + (guarantee.connection_factor - 1) / augmentation_scale(gain));
  guarantee.source += ", with greedy augmentation";
  return guarantee;
}

std::string obstacle_to(paper::Theorem theorem, const Run& run) {
  const paper::Parameters& parameters = run.options.parameters;
  if (run.space.space != Space::euclidean) return "the distances are not given as Euclidean";
  if (!parameters.is_for(theorem)) {
    return fmt::format("the parameters '{}' are not for the {} theorem", parameters.origin,
                       paper::theorem_name(theorem));
  }
  return run.options.parameters_certified ? "" : not_certified(parameters);
}

std::string not_certified(const paper::Parameters& parameters) {
  return fmt::format("the parameters '{}' do not pass `eufl verify`", parameters.origin);
}

// (1 + d)^n <= 1 / (1 - n d) while n d < 1.
std::optional<Rational> interval_spread(const paper::Parameters& parameters) {
  const Rational growth = 2 * parameters.L * parameters.delta_prime;
  if (growth >= 1) return std::nullopt;
  return factor_rounded_up(1 / (1 - growth));
}

}  // namespace eufl::rounding
