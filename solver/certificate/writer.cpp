// Writes a solution certificate. Nothing here needs to be trusted.
#include <fmt/core.h>

#include <ostream>

#include "solver/certificate/base64.hpp"
#include "solver/certificate/certificate.hpp"

namespace eufl::certificate {
namespace {

// A double from a binary file would take some fifty decimal digits.
std::string shortest_spelling(const Rational& value) {
  mpz_srcptr numerator = mpq_numref(value.gmp());
  mpz_srcptr denominator = mpq_denref(value.gmp());
  const std::size_t halvings = mpz_sizeinbase(denominator, 2) - 1;
  if (halvings > 10 && halvings <= 1074 && mpz_popcount(denominator) == 1 &&
      mpz_sizeinbase(numerator, 2) <= 53) {
    return fmt::format("{}p-{}", mpz_get_si(numerator), halvings);
  }
  return to_exact_string(value);
}

void write_numbers(std::ostream& out, std::string_view name, const NumberArray& numbers,
                   std::size_t row_length) {
  out << name << ' ' << numbers.size();
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    out << (k % row_length == 0 ? '\n' : ' ')
        << (numbers.is_missing(k) ? "-" : shortest_spelling(numbers.exact(k)));
  }
  out << '\n';
}

void write_sites(std::ostream& out, std::string_view name, std::span<const std::size_t> sites) {
  out << name << ' ' << sites.size();
  for (std::size_t k = 0; k < sites.size(); ++k) out << (k % 16 == 0 ? '\n' : ' ') << sites[k] + 1;
  out << '\n';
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
  write_numbers(out, "weights", instance.has_unit_weights() ? NumberArray() : data.weights, kRow);
  if (instance.has_points()) {
    out << "dimension " << data.dimension << '\n';
    write_numbers(out, "sites", data.site_coordinates, data.dimension);
    write_numbers(out, "clients", data.client_coordinates, data.dimension);
  } else {
    write_numbers(out, "distances", data.matrix, instance.site_count());
  }
  write_sites(out, "forced-open", sites_with_rule(instance, SiteRule::open));
  write_sites(out, "forced-closed", sites_with_rule(instance, SiteRule::closed));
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
  return fmt::format(" {} {}", multipliers.shift,
                     multipliers.bytes.empty() ? "-" : encode_base64(multipliers.bytes));
}

struct StepWriter {
  std::ostream& out;

  void operator()(const BoundStep& step) const {
    out << "bound" << spell_multipliers(step.multipliers);
  }
  void operator()(const ExactStep& step) const {
    out << "exact " << step.multipliers.size();
    for (const SqrtSum& value : step.multipliers) {
      out << '\n' << to_exact_string(value.rational_part()) << ' ' << value.terms().size();
      for (const SqrtSum::Term& term : value.terms()) {
        out << ' ' << to_exact_string(term.coefficient) << ' ' << term.root->radicand;
      }
    }
  }
  void operator()(const NearestStep&) const { out << "nearest"; }
  void operator()(const FixStep& step) const {
    out << "fix" << spell_multipliers(step.multipliers) << spell_set(step.opened)
        << spell_set(step.closed);
  }
  void operator()(const BranchStep& step) const { out << "branch " << step.site + 1; }
  void operator()(const SplitStep& step) const {
    out << "split " << step.pieces.size();
    for (const Piece& piece : step.pieces) {
      out << '\n' << spell_set(piece.sites) << spell_set(piece.clients);
    }
  }
};

}  // namespace

Statement make_statement(std::span<const std::size_t> open, std::span<const std::size_t> assignment,
                         const SqrtSum& objective, const SqrtSum& lower_bound) {
  return {.verdict = lower_bound == objective ? Verdict::optimal : Verdict::feasible,
          .lower = rational_bound(lower_bound, Rounding::down),
          .upper = rational_bound(objective, Rounding::up),
          .open = {open.begin(), open.end()},
          .assignment = {assignment.begin(), assignment.end()}};
}

void write_certificate(std::ostream& out, const Instance& instance, const Statement& statement,
                       const Proof& proof) {
  out << kSolutionHeading << " 1\nverdict " << verdict_name(statement.verdict) << '\n';
  if (statement.verdict != Verdict::infeasible) {
    out << "lower " << to_exact_string(statement.lower) << "\nupper "
        << to_exact_string(statement.upper) << '\n';
    write_sites(out, "open", statement.open);
    write_sites(out, "assignment", statement.assignment);
  }
  write_instance(out, instance);
  out << "scale " << shortest_spelling(proof.scale) << "\ngranularity "
      << shortest_spelling(proof.granularity) << '\n';
  for (const Step& step : proof.steps) {
    std::visit(StepWriter{out}, step);
    out << '\n';
  }
  out << "end\n";
}

}  // namespace eufl::certificate
