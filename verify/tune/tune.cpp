#include "verify/tune/tune.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/tune/barrier.hpp"

namespace eufl::tune {
namespace {

constexpr int kMostRoundsOfPositions = 12;
constexpr std::size_t kTargetDigits = 3;
constexpr std::size_t kMostDigits = 12;
// Above it, the next whole number is as good.
constexpr int kSmallWholeNumber = 100;

// The search's state: the free parameters as doubles, and the exact set that they are rounded into.
class Tuner {
 public:
  Tuner(paper::Parameters start, const std::vector<std::string>& names, std::size_t target,
        const StopCondition& stop)
      : parameters_(std::move(start)),
        names_(names),
        constraints_(required_claims(parameters_), names),
        problem_{target, std::vector<bool>(names.size())},
        stop_(stop) {
    for (const std::string& name : names_) values_.push_back(parameters_.at(name).to_double());
  }

  paper::Parameters run() && {
    constraints_.add_tight_positions(values_);
    optimize({0.25, 0.02, 0.002});
    if (is_lost()) return std::move(parameters_);
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (paper::is_whole_parameter(names_[i])) fix_whole_number(i);
    }
    optimize({3e-4, 5e-5});
    for (std::size_t i = 0; i < names_.size(); ++i) {
      if (!problem_.is_fixed[i] && i != problem_.target) fix(i, shortest_safe_value(i));
    }
    fix(problem_.target, largest_target());
    return std::move(parameters_);
  }

 private:
  static std::vector<language::Claim> required_claims(const paper::Parameters& parameters) {
    std::vector<language::Claim> claims;
    for (ledger::Item& item : ledger::load_required(parameters).items) {
      if (!item.is_supplement) claims.push_back(std::move(item.claim));
    }
    return claims;
  }

  Rational value(std::size_t i) const { return Rational::from_double(values_[i]); }

  void fix(std::size_t i, const Rational& exact) {
    parameters_.at(names_[i]) = exact;
    values_[i] = exact.to_double();
    problem_.is_fixed[i] = true;
  }

  void optimize(std::initializer_list<double> falling_weights) {
    for (const double weight : falling_weights) {
      problem_.weight = weight;
      for (int round = 0; round < kMostRoundsOfPositions && !stop_.reached(); ++round) {
        centre(constraints_, problem_, values_, stop_);
        if (!constraints_.add_tight_positions(values_)) break;
      }
    }
  }

  // Far outside a constraint the barrier is too stiff to move, and polishing only takes time.
  bool is_lost() {
    constexpr double kFarOutside = -0.01;
    for (std::size_t c = 0; c < constraints_.size(); ++c) {
      if (constraints_.margin(c, values_) < kFarOutside) return true;
    }
    return false;
  }

  // Rounding to a whole number can take more room than there is, so the others move after it.
  void fix_whole_number(std::size_t i) {
    const Rational relaxed = std::max(Rational(1), value(i));
    std::set<Rational> candidates{floor(relaxed), ceil(relaxed)};
    if (relaxed > kSmallWholeNumber)
      candidates = {round_to_digits(relaxed, kTargetDigits, Rounding::nearest)};
    const Values start = values_;
    Values best;
    double least_merit = 0;
    for (const Rational& candidate : candidates) {
      values_ = start;
      fix(i, candidate);
      optimize({0.02, 0.002});
      const double reached = merit(constraints_, problem_, values_);
      if (!best.empty() && !(reached < least_merit)) continue;
      best = values_;
      least_merit = reached;
    }
    values_ = best;
    fix(i, value(i));
  }

  // Whether every constraint keeps the fraction `share` of its room, with parameter i moved.
  bool keeps_room(std::size_t i, const Rational& candidate, double share) {
    Values moved = values_;
    moved[i] = candidate.to_double();
    for (std::size_t c = 0; c < constraints_.size(); ++c) {
      const std::vector<std::size_t>& inputs = constraints_.inputs(c);
      if (std::find(inputs.begin(), inputs.end(), i) == inputs.end()) continue;
      const double room = std::clamp(constraints_.margin(c, values_), 0.0, 1.0);
      if (constraints_.margin(c, moved) <= share * room) return false;
    }
    return true;
  }

  Rational shortest_safe_value(std::size_t i) {
    for (std::size_t digits = 1; digits < kMostDigits; ++digits) {
      for (const Rounding rounding : {Rounding::nearest, Rounding::down, Rounding::up}) {
        Rational candidate = round_to_digits(value(i), digits, rounding);
        if (keeps_room(i, candidate, 0.2)) return candidate;
      }
    }
    return round_to_digits(value(i), kMostDigits, Rounding::nearest);
  }

  Rational largest_target() {
    const std::size_t target = problem_.target;
    Rational best = round_to_digits(value(target), kTargetDigits, Rounding::down);
    const Rational step =
        power_of_ten(decimal_exponent(best) + 1 - static_cast<std::int64_t>(kTargetDigits));
    while (!stop_.reached() && keeps_room(target, best + step, 1e-6)) best += step;
    return best;
  }

  paper::Parameters parameters_;
  std::vector<std::string> names_;
  Constraints constraints_;
  BarrierProblem problem_;
  StopCondition stop_;
  Values values_;
};

// The start's theorems that have this gain; failing those, the proof's first.
std::vector<paper::Theorem> theorems_with(const std::string& gain, const paper::Parameters& start) {
  const auto lacks_gain = [&](paper::Theorem theorem) { return paper::gain_name(theorem) != gain; };
  std::vector<paper::Theorem> theorems = start.theorems;
  std::erase_if(theorems, lacks_gain);
  if (!theorems.empty()) return theorems;
  for (const paper::Theorem theorem : paper::theorems_of(start.proof)) {
    if (!lacks_gain(theorem)) return {theorem};
  }
  throw InputError(fmt::format("no theorem of the {} proof has the gain {}{}",
                               paper::proof_name(start.proof), quote(gain),
                               gain == "eps5" ? "; start from --params sharp-clustering" : ""));
}

// The parameters that the search may move.
std::vector<std::string> free_names(const paper::Parameters& start,
                                    std::vector<std::string> fixed) {
  for (const std::string& name : fixed) {
    if (!paper::is_parameter_name(name, start.proof)) {
      throw InputError("--fix: " + quote(name) + " is not a parameter");
    }
  }
  // These are part of Theorem 5.1's statement, so moving them would buy the gain by weakening it.
  if (start.is_for(paper::Theorem::clustering))
    fixed.insert(fixed.end(), {"K1", "gamma_lo", "gamma_hi"});
  std::vector<std::string> names;
  for (const paper::Setting& setting : paper::needed_values(start)) {
    if (std::find(fixed.begin(), fixed.end(), setting.name) != fixed.end()) continue;
    if (!std::isnormal(setting.value.to_double())) {
      throw InputError(fmt::format(
          "the search cannot start from {} = {}; give it a positive value with --set, or start "
          "from a set that is for this theorem, such as {}",
          setting.name, to_rounded_string(setting.value, 6),
          paper::passing_set(start.proof, start.theorems.back())));
    }
    names.push_back(setting.name);
  }
  return names;
}

}  // namespace

ledger::Ledger maximize(const Request& request, const prover::Options& options) {
  paper::Parameters start = request.start;
  start.theorems = theorems_with(request.gain, start);
  start.origin = "tuned from " + start.origin;
  const std::vector<std::string> names = free_names(start, request.fixed);
  const auto target = std::find(names.begin(), names.end(), request.gain);
  if (target == names.end()) {
    throw InputError(fmt::format("--fix: {} is the parameter to maximize", request.gain));
  }
  const auto target_index = static_cast<std::size_t>(target - names.begin());
  const auto search_from = [&](const paper::Parameters& from) {
    ledger::Ledger tuned =
        ledger::load_required(Tuner(from, names, target_index, options.stop).run());
    ledger::settle(tuned, options);
    return tuned;
  };
  ledger::Ledger first = search_from(start);
  if (ledger::verdict(first) == prover::Verdict::proved || options.stop.reached()) return first;

  // From far outside the constraints the search can get lost. The shipped values are inside them.
  const paper::Parameters known =
      paper::load_parameters(paper::passing_set(start.proof, start.theorems.back()));
  paper::Parameters restart = start;
  for (const std::string& name : names) restart.at(name) = known.at(name);
  return paper::named_values(restart) == paper::named_values(start) ? first : search_from(restart);
}

}  // namespace eufl::tune
