#include "solver/search/root/standing.hpp"

#include <algorithm>
#include <utility>

namespace eufl::search {
namespace {

// Without multiplying the objective, which may have a million terms.
bool is_within_gap(const SqrtSum& bound, const SqrtSum& objective, const Rational& gap) {
  return gap >= 1 || bound / (1 - gap) >= objective;
}

}  // namespace

Scaled cost_of_open_sites(const Scaling& scaling, const States& states) {
  Wide sum = 0;
  for (const std::uint32_t site : open_sites(states)) sum += scaling.opening(site);
  return saturate(sum);
}

Standing::Standing(const Context& context, Solution solution, std::optional<std::size_t> budget)
    : context_(context),
      scaling_(context.scaling),
      budget_(budget),
      best_(scaling_, std::move(solution), context.options.threads),
      proved_(
          scaling_.unscaled(cost_of_open_sites(scaling_, scaling_.instance().data().site_rules))) {
  slot(record_).write_bound({std::vector<Scaled>(scaling_.instance().client_count())});
}

BestSolution& Standing::best() {
  if (proposed_) best_.offer(*proposed_);
  proposed_.reset();
  return best_;
}

Scaled Standing::cutoff() {
  const Scaled upper = best().upper();
  if (budget_) {
    const Scaled beyond = saturate(Wide{*budget_ + 1} * scaling_.granule());
    return upper < beyond ? 0 : beyond;
  }
  const Rational& gap = context_.options.gap;
  if (gap.sign() <= 0) return upper;
  const Rational enough = std::max<Rational>(1 - gap, 0) * upper;
  return scaling_.round_up(ceil(enough).to_int64().value_or(upper));
}

bool Standing::is_settled() {
  if (proved_ >= scaling_.unscaled(cutoff())) return true;
  // Only a bound within the rounding of the cutoff needs the exact cost.
  const Scaled doubt = 2 * (best_.upper() - best_.cost());
  return proved_ >= scaling_.unscaled(cutoff() - doubt) &&
         is_within_gap(proved_, best_.objective(), context_.options.gap);
}

void Standing::offer_bound(Scaled bound, const Dual& dual) {
  SqrtSum value = scaling_.unscaled(scaling_.round_up(bound));
  if (!would_raise(value)) return;
  Record record;
  slot(record).write_bound(dual);
  offer_proof(std::move(value), std::move(record));
}

bool Standing::would_raise(const SqrtSum& bound) const {
  return bound > proved_ && (!narrowing_ || proved_ < scaling_.unscaled(narrowed_at_));
}

void Standing::offer_proof(SqrtSum bound, Record record) {
  if (narrowing_) {
    bound = std::min<SqrtSum>(bound, scaling_.unscaled(narrowed_at_));
    Record whole{*narrowing_, {}};
    whole.children.push_back(std::move(record));
    record = std::move(whole);
  }
  proved_ = std::move(bound);
  record_ = std::move(record);
}

void Standing::narrow(certificate::FixStep step, const Dual& dual) {
  if (step.closed.empty()) return;
  step.multipliers = certificate::Multipliers::pack(dual.multipliers, dual.price);
  narrowed_at_ = cutoff();
  narrowing_ = std::move(step);
}

void Standing::report(Scaled bound, Scaled cost) const {
  if (!context_.options.on_progress || budget_) return;
  const double upper = scaling_.unscaled(std::min(cost, best_.cost())).to_double();
  const double lower =
      std::min(upper, std::max(scaling_.unscaled(bound).to_double(), proved_.to_double()));
  context_.options.on_progress({lower, upper, lower < upper ? 1 - lower / upper : 0, nodes_});
}

Result Standing::conclude() {
  const Options& options = context_.options;
  Result result{.status = Status::feasible,
                .open = best().solution().open,
                .assignment = best_.solution().assignment,
                .objective = best_.objective(),
                .lower_bound = std::move(proved_),
                .nodes = nodes_};
  if (result.lower_bound >= result.objective) {
    result.lower_bound = result.objective;
    result.status = Status::optimal;
  } else if (is_within_gap(result.lower_bound, result.objective, options.gap)) {
    result.ending = Ending::gap_reached;
  } else if (options.stop.reached()) {
    result.ending = options.stop.interrupted() ? Ending::interrupted : Ending::time_limit;
  } else {
    result.ending = Ending::memory_limit;
  }
  if (options.record_proof) {
    result.proof = {scaling_.scale(),
                    scaling_.is_exact() ? scaling_.unscaled(scaling_.granule()) : Rational(0),
                    in_preorder(std::move(record_))};
  }
  return result;
}

}  // namespace eufl::search
