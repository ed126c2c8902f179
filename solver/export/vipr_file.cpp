#include "solver/export/vipr_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "support/input_error.hpp"

namespace eufl::exports {

void Terms::add(std::size_t index, const Rational& factor) {
  if (factor.is_zero()) return;
  ++count_;
  text_ += fmt::format(" {} {}", index, factor.str());
}

ViprFile::ViprFile(const CostBounds& costs, const Rational& granularity,
                   std::optional<OpenLimit> limit, const StopCondition& stop)
    : instance_(costs.instance()),
      limit_(limit),
      stop_(stop),
      integral_(!granularity.is_zero()),
      unit_(integral_ ? granularity : Rational(1)),
      cuts_(instance_.client_count()) {
  for (const std::vector<std::uint32_t>& sites : serving_sites(costs, Pairs::all, stop)) {
    stop.throw_if_reached();
    std::vector<Arc> arcs;
    arcs.reserve(sites.size());
    for (const std::uint32_t site : sites) {
      arcs.push_back({site, costs.exact_cost(site, arcs_.size()).rational_part()});
    }
    std::stable_sort(arcs.begin(), arcs.end(),
                     [](const Arc& a, const Arc& b) { return a.cost < b.cost; });
    first_arc_.push_back(first_arc_.back() + arcs.size());
    arcs_.push_back(std::move(arcs));
  }
}

std::size_t ViprFile::arc_variable(std::size_t client, std::size_t arc) const {
  return cost_variable(instance_.client_count()) + first_arc_[client] + arc;
}

std::size_t ViprFile::arc_lower_row(std::size_t client, std::size_t arc) const {
  return 2 * instance_.site_count() + first_arc_[client] + arc;
}

std::size_t ViprFile::link_row(std::size_t client, std::size_t arc) const {
  return bound_count() + first_arc_[client] + arc;
}

std::size_t ViprFile::serve_row(std::size_t client) const {
  return bound_count() + first_arc_.back() + 2 * client;
}

std::size_t ViprFile::append(std::string_view row) {
  constexpr std::size_t kLargestProof = std::size_t{1} << 30;
  stop_.throw_if_reached();
  if (derivations_.size() > kLargestProof) {
    throw InputError("the proof would take more than a gigabyte as VIPR; use --certificate");
  }
  derivations_ += fmt::format("d{} {} -1\n", derivation_count_, row);
  return model_rows() + derivation_count_++;
}

std::size_t ViprFile::derive(std::string_view form, const Rational& least, std::string_view rule,
                             std::string_view premises) {
  return append(fmt::format("G {} {} {{ {} {} }}", least.str(), form, rule, premises));
}

std::size_t ViprFile::assume(std::size_t site, bool open) {
  return append(fmt::format("{} 1 {} 1 {{ asm }}", open ? "G 1" : "L 0", site));
}

std::size_t ViprFile::cut_at(std::size_t client, const Rational& level) {
  if (const auto known = cuts_[client].find(level); known != cuts_[client].end()) {
    return known->second;
  }
  Terms form;
  Terms premises;
  form.add(cost_variable(client), unit_);
  premises.add(cost_row(client), 1);
  premises.add(serve_row(client), level);
  for (std::size_t arc = 0; arc < arcs_[client].size(); ++arc) {
    const Rational surplus = arcs_[client][arc].cost - level;
    const bool cheaper = surplus.sign() < 0;
    if (cheaper) form.add(arcs_[client][arc].site, -surplus);
    premises.add(cheaper ? link_row(client, arc) : arc_lower_row(client, arc), surplus);
  }
  return cuts_[client][level] = derive(form.text(), level, "lin", premises.text());
}

// The cut is linear in v between two neighbouring costs, so a few cuts a client serve all steps.
void ViprFile::add_cut(std::size_t client, const Rational& v, Terms& premises) {
  const std::vector<Arc>& arcs = arcs_[client];
  const auto next =
      std::partition_point(arcs.begin(), arcs.end(), [&](const Arc& arc) { return arc.cost <= v; });
  const Rational below = next == arcs.begin() ? Rational(0) : std::prev(next)->cost;
  if (below == v) return premises.add(cut_at(client, v), 1);
  const Rational above =
      next == arcs.end() ? Rational(Integer(1) << ceil(v).bit_length()) : next->cost;
  const Rational share = (v - below) / (above - below);
  premises.add(cut_at(client, below), 1 - share);
  premises.add(cut_at(client, above), share);
}

void ViprFile::write_variables(std::ostream& out) const {
  const std::size_t count = arc_variable(instance_.client_count(), 0);
  Terms objective;
  out << "VAR " << count << '\n';
  for (std::size_t site = 0; site < instance_.site_count(); ++site) {
    out << "y_" << site + 1 << '\n';
    objective.add(site, instance_.opening_cost(site));
  }
  for (std::size_t client = 0; client < arcs_.size(); ++client) {
    out << "z_" << client + 1 << '\n';
    objective.add(cost_variable(client), unit_);
  }
  for (std::size_t client = 0; client < arcs_.size(); ++client) {
    for (const Arc& arc : arcs_[client]) out << "x_" << arc.site + 1 << '_' << client + 1 << '\n';
  }
  const std::size_t integers = integral_ ? count : instance_.site_count();
  out << "INT " << integers << '\n';
  for (std::size_t variable = 0; variable < integers; ++variable) out << variable << '\n';
  out << "OBJ min\n" << objective.text() << '\n';
}

void ViprFile::write_rows(std::ostream& out) const {
  out << "CON " << model_rows() << ' ' << bound_count() << '\n';
  for (std::size_t site = 0; site < instance_.site_count(); ++site) {
    out << fmt::format("lower_{0} G {2} 1 {1} 1\nupper_{0} L {3} 1 {1} 1\n", site + 1, site,
                       instance_.rule(site) == SiteRule::open ? 1 : 0,
                       instance_.rule(site) == SiteRule::closed ? 0 : 1);
  }
  for (const bool links : {false, true}) {
    for (std::size_t client = 0; client < arcs_.size(); ++client) {
      stop_.throw_if_reached();
      for (std::size_t arc = 0; arc < arcs_[client].size(); ++arc) {
        const std::size_t site = arcs_[client][arc].site;
        const std::size_t x = arc_variable(client, arc);
        out << (links ? fmt::format("link_{}_{} L 0 2 {} -1 {} 1\n", site + 1, client + 1, site, x)
                      : fmt::format("lower_{}_{} G 0 1 {} 1\n", site + 1, client + 1, x));
      }
    }
  }
  for (std::size_t client = 0; client < arcs_.size(); ++client) {
    stop_.throw_if_reached();
    Terms shares;
    Terms cost;
    cost.add(cost_variable(client), unit_);
    for (std::size_t arc = 0; arc < arcs_[client].size(); ++arc) {
      shares.add(arc_variable(client, arc), 1);
      cost.add(arc_variable(client, arc), -arcs_[client][arc].cost);
    }
    out << fmt::format("serve_{0} E 1 {1}\ncost_{0} E 0 {2}\n", client + 1, shares.text(),
                       cost.text());
  }
  if (!limit_) return;
  Terms openings;
  for (std::size_t site = 0; site < instance_.site_count(); ++site) openings.add(site, 1);
  out << fmt::format("limit {} {} {}\n", limit_->exact ? 'E' : 'L', limit_->count, openings.text());
}

void ViprFile::write_solution(std::ostream& out, const certificate::Statement& statement) const {
  Terms values;
  for (const std::size_t site : statement.open) values.add(site, 1);
  for (std::size_t client = 0; client < arcs_.size(); ++client) {
    for (std::size_t arc = 0; arc < arcs_[client].size(); ++arc) {
      if (arcs_[client][arc].site != statement.assignment[client]) continue;
      values.add(cost_variable(client), arcs_[client][arc].cost / unit_);
      values.add(arc_variable(client, arc), 1);
    }
  }
  out << "SOL 1\nbest " << values.text() << '\n';
}

void ViprFile::write(std::ostream& out, const certificate::Statement& statement) const {
  out << "% Uncapacitated facility location: y_i opens site i, x_i_j serves client j from it,\n"
      << "% and client j pays " << unit_.str() << " times z_j.\nVER 1.0\n";
  write_variables(out);
  write_rows(out);
  if (statement.verdict == certificate::Verdict::infeasible) {
    out << "RTP infeas\nSOL 0\n";
  } else {
    out << "RTP range " << statement.lower.str() << ' ' << statement.upper.str() << '\n';
    write_solution(out, statement);
  }
  out << "DER " << derivation_count_ << '\n' << derivations_;
}

}  // namespace eufl::exports
