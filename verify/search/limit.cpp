#include "verify/search/limit.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/language/printer.hpp"

namespace eufl::prover {
namespace {

// Values ever further from the start, through zero if that is on the way.
std::vector<Rational> ladder_from(const LimitRequest& request) {
  const Rational size = request.start.is_zero() ? 1 : abs(request.start);
  std::vector<Rational> factors{1, Rational(65, 64), Rational(9, 8), Rational(3, 2), 2, 3, 5};
  for (const int exponent : {1, 2, 3, 6, 12, 24, 48}) factors.push_back(power_of_ten(exponent));
  std::set<Rational> rungs{0};
  for (const Rational& factor : factors) {
    for (const Rational& exact : {size * factor, size / factor}) {
      Rational rung =
          round_to_digits(exact, std::min<std::size_t>(request.digits, 3), Rounding::nearest);
      if (request.whole_numbers) rung = floor(rung);
      rungs.insert({rung, -rung});
    }
  }
  if (!request.downward) return {rungs.upper_bound(request.start), rungs.end()};
  return {std::make_reverse_iterator(rungs.lower_bound(request.start)), rungs.rend()};
}

// A short decimal about midway, if the requested digits leave one strictly between.
std::optional<Rational> value_between(const Rational& a, const Rational& b,
                                      const LimitRequest& request) {
  if (a.sign() * b.sign() <= 0 && !request.whole_numbers) return std::nullopt;
  const auto [lower, upper] = std::minmax(a, b);
  if (a.sign() * b.sign() > 0 && std::abs(decimal_exponent(a) - decimal_exponent(b)) > 1) {
    return a.sign() * power_of_ten((decimal_exponent(a) + decimal_exponent(b)) / 2);
  }
  const Rational middle = (a + b) / 2;
  for (std::size_t digits = 1; digits <= request.digits; ++digits) {
    Rational value = round_to_digits(middle, digits, Rounding::nearest);
    if (request.whole_numbers) value = floor(value);
    const bool is_central = digits == request.digits || 4 * abs(value - middle) <= upper - lower;
    if (is_central && lower < value && value < upper) return value;
  }
  return std::nullopt;
}

class LimitSearch {
 public:
  LimitSearch(const ClaimsAt& claims_at, const LimitRequest& request, const Options& options)
      : claims_at_(claims_at), request_(request), options_(options) {
    options_.estimate_margin = false;
  }

  Limit run() {
    bool was_stopped = false;
    try {
      if (try_value(request_.start)) {
        for (const Rational& rung : ladder_from(request_)) {
          if (!try_value(rung)) break;
        }
        bisect();
      }
    } catch (const Stopped&) {
      was_stopped = true;
    }
    const bool is_refuted = limit_.failure && limit_.failure->result.verdict == Verdict::refuted;
    if (is_refuted) limit_.entries.push_back({limit_.failure->claim, limit_.failure->result.proof});
    limit_.is_settled =
        !was_stopped && (!limit_.failure || (is_refuted && !options_.stop.reached()));
    return std::move(limit_);
  }

 private:
  void bisect() {
    constexpr int kMostExhaustedSearches = 3;
    while (limit_.holds && barrier_ && exhausted_ < kMostExhaustedSearches &&
           !options_.stop.reached()) {
      const std::optional<Rational> value = value_between(*limit_.holds, *barrier_, request_);
      if (!value) break;
      try_value(*value);
    }
  }

  bool try_value(const Rational& value) {
    const std::optional<std::vector<language::Claim>> claims = claims_at_(value);
    if (!claims) limit_.failure.reset();
    if (claims && all_hold(*claims, value)) {
      limit_.holds = value;
      limit_.proved_at.push_back(value);
      return true;
    }
    barrier_ = value;
    return false;
  }

  bool all_hold(const std::vector<language::Claim>& claims, const Rational& value) {
    std::vector<proof::Entry> entries(claims.size());
    std::vector<std::string> statements(claims.size());
    std::optional<Failure> unknown;
    for (std::size_t turn = 0; turn < claims.size(); ++turn) {
      const std::size_t index = (last_failed_ + turn) % claims.size();
      statements[index] = language::to_standalone_text(claims[index]);
      if (index < statements_.size() && statements[index] == statements_[index]) {
        entries[index] = limit_.entries[index];
        continue;
      }
      Result result = prove(claims[index], options_);
      if (result.verdict == Verdict::proved) {
        entries[index] = {claims[index], std::move(result.proof)};
      } else if (result.verdict == Verdict::refuted) {
        last_failed_ = index;
        limit_.failure = {value, claims[index], std::move(result)};
        return false;
      } else if (!unknown) {
        unknown = {value, claims[index], std::move(result)};
      }
    }
    if (unknown) {
      const std::optional<Stuck>& stuck = unknown->result.stuck;
      if (stuck && stuck->obstacle != Obstacle::undefined) ++exhausted_;
      limit_.failure = std::move(unknown);
      return false;
    }
    limit_.entries = std::move(entries);
    statements_ = std::move(statements);
    return true;
  }

  const ClaimsAt& claims_at_;
  const LimitRequest& request_;
  Options options_;
  Limit limit_;
  std::vector<std::string> statements_;  // of limit_.entries, which need no second proof
  std::optional<Rational> barrier_;      // the nearest value that is not proved
  std::size_t last_failed_ = 0;
  int exhausted_ = 0;
};

}  // namespace

Limit find_limit(const ClaimsAt& claims_at, const LimitRequest& request, const Options& options) {
  return LimitSearch(claims_at, request, options).run();
}

}  // namespace eufl::prover
