// Writes a solution certificate. Nothing here needs to be trusted.
#include <fmt/core.h>

#include <ostream>
#include <utility>

#include "solver/certificate/base64.hpp"
#include "solver/certificate/certificate.hpp"
#include "solver/certificate/spool.hpp"

namespace eufl::certificate {
namespace {

// A count, then the entries in rows.
template <class Spell>
void write_list(std::ostream& out, std::string_view name, std::size_t count, std::size_t row_length,
                Spell spell) {
  std::string text = fmt::format("{} {}", name, count);
  for (std::size_t k = 0; k < count; ++k) {
    text += k % row_length == 0 ? '\n' : ' ';
    text += spell(k);
    if (text.size() > 1 << 16) out << std::exchange(text, {});
  }
  out << text << '\n';
}

void write_numbers(std::ostream& out, std::string_view name, const NumberArray& numbers,
                   std::size_t row_length) {
  write_list(out, name, numbers.size(), row_length,
             [&](std::size_t k) { return numbers.spelling(k); });
}

void write_sites(std::ostream& out, std::string_view name, std::span<const std::size_t> sites) {
  write_list(out, name, sites.size(), 16,
             [&](std::size_t k) { return std::to_string(sites[k] + 1); });
}

std::vector<std::size_t> sites_with_rule(const Instance& instance, SiteRule rule) {
  std::vector<std::size_t> sites;
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == rule) sites.push_back(site);
  }
  return sites;
}

void write_instance(std::ostream& out, const Instance& instance) {
  constexpr std::size_t kRow = 10;
  const InstanceData& data = instance.data();
  out << "metric " << metric_name(instance.metric()) << '\n';
  write_numbers(out, "opening-costs", data.opening_costs, kRow);
  const NumberArray& weights = instance.given_weights();
  write_numbers(out, "weights", weights == NumberArray(weights.size(), 1) ? NumberArray() : weights,
                kRow);
  if (instance.has_points()) {
    out << "dimension " << data.dimension << '\n';
    write_numbers(out, "sites", data.site_coordinates, data.dimension);
    write_numbers(out, "clients", data.client_coordinates, data.dimension);
  } else {
    write_numbers(out, "distances", data.matrix, instance.site_count());
  }
  write_sites(out, "forced-open", sites_with_rule(instance, SiteRule::open));
  write_sites(out, "forced-closed", sites_with_rule(instance, SiteRule::closed));
  if (const std::optional<OpenLimit>& limit = data.open_limit) {
    out << (limit->exact ? "open-exactly " : "open-at-most ") << std::to_string(limit->count)
        << '\n';
  }
  if (data.max_distance) out << "max-distance " << to_exact_string(*data.max_distance) << '\n';
  if (instance.distance_cost() != 1) {
    out << "distance-cost " << to_exact_string(instance.distance_cost()) << '\n';
  }
}

bool fits_version_1(const Instance& instance, const Proof& proof) {
  return is_metric_of_version_1(instance.metric()) && !instance.open_limit() &&
         !instance.max_distance() && instance.distance_cost() == 1 && !proof.merged &&
         !proof.covering;
}

std::string spell_set(std::span<const std::uint32_t> members) {
  std::string text = ' ' + std::to_string(members.size());
  std::int64_t previous = -1;
  for (const std::uint32_t member : members) {
    text += ' ';
    text += std::to_string(member - previous);
    previous = member;
  }
  return text;
}

std::string spell_multipliers(const Multipliers& multipliers) {
  return fmt::format(" {} {}{}", multipliers.shift,
                     multipliers.bytes.empty() ? "-" : encode_base64(multipliers.bytes),
                     multipliers.count == 0 ? "" : fmt::format(" count {}", multipliers.count));
}

std::string spell_roots(const SqrtSum& value) {
  std::string text =
      fmt::format("{} {}", to_exact_string(value.rational_part()), value.terms().size());
  for (const SqrtSum::Term& term : value.terms()) {
    text += fmt::format(" {} {}", to_exact_string(term.coefficient), term.root->radicand.str());
  }
  return text;
}

struct StepSpeller {
  std::string operator()(const BoundStep& step) const {
    return fmt::format("bound{}\n", spell_multipliers(step.multipliers));
  }
  std::string operator()(const ExactStep& step) const {
    std::string text = fmt::format("exact {}\n", step.multipliers.size());
    for (const SqrtSum& value : step.multipliers) text += spell_roots(value) + '\n';
    return step.count.is_zero() ? text : fmt::format("{}count {}\n", text, spell_roots(step.count));
  }
  std::string operator()(const NearestStep&) const { return "nearest\n"; }
  std::string operator()(const FixStep& step) const {
    return fmt::format("fix{}{}{}\n", spell_multipliers(step.multipliers), spell_set(step.opened),
                       spell_set(step.closed));
  }
  std::string operator()(const BranchStep& step) const {
    return fmt::format("branch {}\n", step.site + 1);
  }
  std::string operator()(const SplitStep& step) const {
    std::string text = fmt::format("split {}\n", step.pieces.size());
    for (const Piece& piece : step.pieces) {
      text += spell_set(piece.sites) + spell_set(piece.clients) + '\n';
    }
    return text;
  }
  std::string operator()(const SpooledStep& step) const { return spooled_text(step); }
};

}  // namespace

std::string step_text(const Step& step) {
  return std::visit(StepSpeller{}, step);
}

Statement make_statement(std::span<const std::size_t> open, std::span<const std::size_t> assignment,
                         const SqrtSum& objective, const SqrtSum& lower_bound) {
  return {.verdict = lower_bound == objective ? Verdict::optimal : Verdict::feasible,
          .lower = rational_bound(lower_bound, Rounding::down),
          .upper = rational_bound(objective, Rounding::up),
          .open = {open.begin(), open.end()},
          .assignment = {assignment.begin(), assignment.end()}};
}

void write_certificate(std::ostream& out, const Instance& instance, const Statement& statement,
                       const Proof& proof, const StopCondition& stop) {
  out << kSolutionHeading << (fits_version_1(instance, proof) ? " 1" : " 2") << "\nverdict "
      << verdict_name(statement.verdict) << '\n';
  if (statement.verdict != Verdict::infeasible) {
    out << "lower " << to_exact_string(statement.lower) << "\nupper "
        << to_exact_string(statement.upper) << '\n';
    write_sites(out, "open", statement.open);
    write_sites(out, "assignment", statement.assignment);
  }
  write_instance(out, instance);
  if (proof.merged) out << "merged\n";
  if (proof.covering) out << "covering\n";
  out << "scale " << to_exact_string(proof.scale) << "\ngranularity "
      << to_exact_string(proof.granularity) << '\n';
  for (const Step& step : proof.steps) {
    stop.throw_if_reached();
    out << step_text(step);
  }
  out << "end\n";
}

}  // namespace eufl::certificate
