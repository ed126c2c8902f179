#include "solver/readers/terms.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"
#include "solver/readers/source.hpp"
#include "solver/readers/tables/selection.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

std::optional<Rational> amount_of(const std::string& flag, const std::string& text) {
  if (text.empty()) return std::nullopt;
  const ParsedNumber amount = parse_rational(trim(text));
  if (!amount) throw InputError(flag + ": " + quote(text) + " " + describe(amount.fault));
  if (amount.value.sign() < 0) throw InputError(flag + ": " + quote(text) + " is negative");
  return amount.value;
}

std::optional<OpenLimit> open_limit_of(const ReadOptions& options) {
  if (!options.limits_open_sites()) return std::nullopt;
  const bool exact = !options.open_count.empty();
  const std::string& text = exact ? options.open_count : options.max_open;
  const std::size_t count = parse_count(trim(text)).value_or(0);
  if (count == 0 || count > kMostPoints) {
    throw InputError(fmt::format("{}: {} is not a whole number from 1 to {}",
                                 exact ? "--open-count" : "--max-open", quote(text), kMostPoints));
  }
  return OpenLimit{count, exact};
}

void apply_site_rules(Draft& draft, const Job& job) {
  InstanceData& data = draft.data;
  const Choices sites{job, "site", draft.sites, data.site_names};
  data.site_rules.assign(draft.sites, SiteRule::free);
  for (const std::size_t site : sites.select("--open", job.options.open)) {
    data.site_rules[site] = SiteRule::open;
  }
  for (const std::size_t site : sites.select("--closed", job.options.closed)) {
    if (data.site_rules[site] == SiteRule::open) {
      job.fail(fmt::format("site {} is in both --open and --closed", site + 1));
    }
    data.site_rules[site] = SiteRule::closed;
  }
}

bool has_paid_site(const NumberArray& costs) {
  for (std::size_t site = 0; site < costs.size(); ++site) {
    if (costs.sign(site) != 0) return true;
  }
  return false;
}

}  // namespace

Terms::Terms(const ReadOptions& options)
    : opening_cost_(amount_of("--opening-cost", options.opening_cost)),
      max_distance_(amount_of("--max-distance", options.max_distance)),
      distance_cost_(amount_of("--distance-cost", options.distance_cost)),
      open_limit_(open_limit_of(options)) {}

void Terms::apply(Draft& draft, const Job& job) const {
  limit_open_sites(draft, job);
  settle_opening_costs(draft, job);
  apply_site_rules(draft, job);
  draft.data.max_distance = max_distance_;
  draft.data.distance_cost = distance_cost_.value_or(1);
  if (max_distance_ && draft.format == "orlib") {
    job.warn("--max-distance is compared with the listed costs, which already include demand");
  }
}

void Terms::limit_open_sites(Draft& draft, const Job& job) const {
  draft.data.open_limit = open_limit_;
  if (draft.stated_count == 0) return;
  const std::string count = std::to_string(draft.stated_count);
  if (open_limit_) {
    job.note(fmt::format("the header's p of {} is replaced", count));
  } else if (opening_cost_ ? opening_cost_->sign() > 0 : has_paid_site(draft.data.opening_costs)) {
    job.warn(fmt::format("sites have opening costs, so the header's p of {} is ignored", count),
             {{"exactly that many sites", {{"--open-count", count}}},
              {"any number", {{"--max-open", std::to_string(draft.sites)}}}});
  } else {
    draft.data.open_limit = OpenLimit{draft.stated_count, true};
    job.note(fmt::format("the header's p opens exactly {}", counted(draft.stated_count, "site")));
  }
}

void Terms::settle_opening_costs(Draft& draft, const Job& job) const {
  NumberArray& costs = draft.data.opening_costs;
  if (opening_cost_) {
    if (!costs.empty()) job.note("--opening-cost replaces the opening costs of the file");
    costs = NumberArray(draft.sites, *opening_cost_);
  } else if (costs.empty() && draft.data.open_limit) {
    costs = NumberArray(draft.sites, 0);
  } else if (costs.empty()) {
    const bool table = is_one_of(draft.format, {"points", "matrix", "pairs"});
    job.fail(fmt::format(
        "no opening costs; give --opening-cost X{}{}, or the number of sites to open with -k N",
        table ? ", or name their column with --cost-column" : "",
        draft.data.metric == Metric::matrix ? ", or list them with --sites" : ""));
  }
}

}  // namespace eufl::readers
