// Translates a proof into VIPR derivations. Each step becomes a row "part of the objective >= b",
// under assumptions on the sites fixed above it; exact costs make b at least the step's value.
#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <stdexcept>

#include "solver/certificate/spool.hpp"
#include "solver/checker/check.hpp"
#include "solver/export/vipr_file.hpp"
#include "solver/instance/reductions.hpp"

namespace eufl::exports {
namespace {

using certificate::Piece;

std::vector<std::uint32_t> without(const std::vector<std::uint32_t>& all,
                                   const std::vector<std::uint32_t>& some) {
  std::vector<std::uint32_t> rest;
  std::set_difference(all.begin(), all.end(), some.begin(), some.end(), std::back_inserter(rest));
  return rest;
}

class ViprTranslation {
 public:
  ViprTranslation(const Instance& instance, const certificate::Proof& proof, ViprFile& file)
      : instance_(instance), proof_(proof), file_(file) {
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      sites_.push_back(
          {instance.rule(site), ViprFile::site_lower_row(site), ViprFile::site_upper_row(site)});
    }
  }

  // `limit` is the one that a proof about covering shows to be too low.
  void run(const certificate::Statement& statement, const std::optional<OpenLimit>& limit) {
    Part whole{{std::vector<std::uint32_t>(instance_.site_count()),
                std::vector<std::uint32_t>(instance_.client_count())},
               "OBJ"};
    std::iota(whole.piece.sites.begin(), whole.piece.sites.end(), 0U);
    std::iota(whole.piece.clients.begin(), whole.piece.clients.end(), 0U);
    const Row root = rounded_up(whole, translate_step(whole));
    if (!root.least) return;
    Terms premises;
    if (proof_.covering && limit) {
      const Rational factor = 1 / (*root.least - limit->count);
      premises.add(root.index, factor);
      premises.add(file_.limit_row(), -factor);
      for (const std::uint32_t client : whole.piece.clients)
        premises.add(file_.cost_row(client), -factor);
      conclude(whole, std::nullopt, "lin", premises.text());
    } else {
      premises.add(root.index, 1);
      conclude(whole, statement.lower, "lin", premises.text());
    }
  }

 private:
  // The opening costs of some sites plus the connection costs of some clients.
  struct Part {
    Piece piece;
    std::string form;
  };
  struct Row {
    std::size_t index;
    std::optional<Rational> least;  // empty for the contradiction 0 >= 1
  };
  struct Site {
    SiteRule state;
    std::size_t lower_row;  // the tightest bounds on its y
    std::size_t upper_row;
  };
  // The row: part - sum of r_i y_i >= total.
  struct Relaxation {
    std::size_t index;
    Rational total;
    std::map<std::uint32_t, Rational> reduced_costs;
  };

  Terms form_of(const Piece& piece, const Rational& factor) const {
    Terms form;
    for (const std::uint32_t site : piece.sites) {
      form.add(site, factor * instance_.opening_cost(site));
    }
    for (const std::uint32_t client : piece.clients) {
      form.add(file_.cost_variable(client), factor * file_.unit());
    }
    return form;
  }

  Part part_of(const Piece& piece) const { return {piece, form_of(piece, 1).text()}; }

  Row conclude(const Part& part, const std::optional<Rational>& least, std::string_view rule,
               std::string_view premises) {
    return {file_.derive(least ? part.form : "0", least.value_or(1), rule, premises), least};
  }

  Row translate_step(const Part& part) {
    return std::visit([&](const auto& step) { return translate(part, step); },
                      certificate::unspooled(proof_.steps[next_step_++]));
  }

  static Row translate(const Part&, const certificate::SpooledStep&) {
    throw std::logic_error("a step was not read back");
  }

  Row translate(const Part& part, const certificate::BoundStep& step) {
    return apply_bounds(part, relax(part, step.multipliers));
  }

  Row translate(const Part& part, const certificate::ExactStep& step) {
    std::vector<Rational> multipliers;
    const auto rational = [](const SqrtSum& value) {
      if (!value.is_rational()) throw std::logic_error("rational costs need no roots");
      return value.rational_part();
    };
    for (const SqrtSum& value : step.multipliers)
      multipliers.push_back(std::max(Rational(0), rational(value)));
    return apply_bounds(part, relax(part, multipliers, rational(step.count)));
  }

  Row translate(const Part& part, const certificate::NearestStep&) {
    if (const std::optional<Row> row = limit_broken(part)) return *row;
    std::vector<Rational> multipliers;
    for (const std::uint32_t client : part.piece.clients) {
      const auto& arcs = file_.arcs(client);
      const auto nearest = std::find_if(arcs.begin(), arcs.end(), [&](const ViprFile::Arc& arc) {
        return sites_[arc.site].state != SiteRule::closed;
      });
      if (nearest == arcs.end()) return contradiction(part, client);
      multipliers.push_back(nearest->cost);
    }
    return apply_bounds(part, relax(part, multipliers, 0));
  }

  // A chain of branchings, in each of which the case ruled out is a leaf.
  Row translate(const Part& part, const certificate::FixStep& step) {
    const Relaxation relaxation = relax(part, step.multipliers);
    struct Fixing {
      std::uint32_t site;
      Row other_case;
      std::size_t other_assumption;
      std::size_t assumption;
    };
    std::vector<Fixing> fixings;
    for (const bool open : {true, false}) {
      for (const std::uint32_t site : open ? step.opened : step.closed) {
        const std::size_t other_assumption = assume(site, !open);
        const Row other_case = apply_bounds(part, relaxation);
        fixings.push_back({site, other_case, other_assumption, assume(site, open)});
      }
    }
    Row row = translate_step(part);
    for (auto fixing = fixings.rbegin(); fixing != fixings.rend(); ++fixing) {
      row = join(part, row, fixing->assumption, fixing->other_case, fixing->other_assumption);
      release(fixing->site);
    }
    return row;
  }

  Row translate(const Part& part, const certificate::BranchStep& step) {
    const std::size_t is_open = assume(step.site, true);
    const Row if_open = translate_step(part);
    const std::size_t is_closed = assume(step.site, false);
    const Row if_closed = translate_step(part);
    release(step.site);
    return join(part, if_open, is_open, if_closed, is_closed);
  }

  Row translate(const Part& part, const certificate::SplitStep& step) {
    std::vector<Row> rows;
    Piece rest = part.piece;
    for (const Piece& piece : step.pieces) {
      const Part inner = part_of(piece);
      rows.push_back(rounded_up(inner, translate_step(inner)));
      rest = {without(rest.sites, piece.sites), without(rest.clients, piece.clients)};
    }
    rows.push_back(translate(part_of(rest), certificate::NearestStep{}));
    Terms premises;
    Rational total = 0;
    for (const Row& row : rows) {
      if (!row.least) return row;
      premises.add(row.index, 1);
      total += *row.least;
    }
    return conclude(part, total, "lin", premises.text());
  }

  Relaxation relax(const Part& part, const certificate::Multipliers& multipliers) {
    std::vector<Rational> values;
    for (const std::int64_t value : multipliers.unpack()) values.push_back(value / proof_.scale);
    return relax(part, values, multipliers.count / proof_.scale);
  }

  Relaxation relax(const Part& part, const std::vector<Rational>& multipliers,
                   const Rational& price) {
    Relaxation relaxation{};
    Terms premises;
    // Under "at most", a negative price gives no more than none does.
    if (const auto& limit = instance_.open_limit(); limit && (limit->exact || price > 0)) {
      premises.add(file_.limit_row(), -price);
      relaxation.total = -price * limit->count;
      for (const std::uint32_t site : part.piece.sites) relaxation.reduced_costs[site] = price;
    }
    Terms form = form_of({{}, part.piece.clients}, 1);
    for (std::size_t k = 0; k < multipliers.size(); ++k) {
      const std::uint32_t client = part.piece.clients[k];
      file_.add_cut(client, multipliers[k], premises);
      relaxation.total += multipliers[k];
      for (const ViprFile::Arc& arc : file_.arcs(client)) {
        if (arc.cost >= multipliers[k]) break;
        relaxation.reduced_costs[arc.site] -= multipliers[k] - arc.cost;
      }
    }
    for (const auto& [site, negated_load] : relaxation.reduced_costs) form.add(site, -negated_load);
    for (const std::uint32_t site : part.piece.sites) {
      relaxation.reduced_costs[site] += instance_.opening_cost(site);
    }
    relaxation.index = file_.derive(form.text(), relaxation.total, "lin", premises.text());
    return relaxation;
  }

  Row apply_bounds(const Part& part, const Relaxation& relaxation) {
    Terms premises;
    premises.add(relaxation.index, 1);
    Rational least = relaxation.total;
    for (const auto& [index, reduced_cost] : relaxation.reduced_costs) {
      const Site& site = sites_[index];
      const bool rises = reduced_cost.sign() > 0;
      premises.add(rises ? site.lower_row : site.upper_row, reduced_cost);
      if (rises ? site.state == SiteRule::open : site.state != SiteRule::closed) {
        least += reduced_cost;
      }
    }
    return conclude(part, least, "lin", premises.text());
  }

  // The contradiction, if too many sites are open or too few are left.
  std::optional<Row> limit_broken(const Part& part) {
    const std::optional<OpenLimit>& limit = instance_.open_limit();
    if (!limit) return std::nullopt;
    const auto count = [&](SiteRule state) {
      return static_cast<std::size_t>(std::ranges::count(sites_, state, &Site::state));
    };
    const bool too_many = count(SiteRule::open) > limit->count;
    if (!too_many && (!limit->exact || sites_.size() - count(SiteRule::closed) >= limit->count))
      return std::nullopt;
    Terms premises;
    premises.add(file_.limit_row(), too_many ? -1 : 1);
    for (const Site& site : sites_)
      premises.add(too_many ? site.lower_row : site.upper_row, too_many ? 1 : -1);
    return conclude(part, std::nullopt, "lin", premises.text());
  }

  Row contradiction(const Part& part, std::size_t client) {
    Terms premises;
    premises.add(file_.serve_row(client), 1);
    for (std::size_t arc = 0; arc < file_.arcs(client).size(); ++arc) {
      premises.add(file_.link_row(client, arc), -1);
      premises.add(sites_[file_.arcs(client)[arc].site].upper_row, -1);
    }
    return conclude(part, std::nullopt, "lin", premises.text());
  }

  Row join(const Part& part, const Row& first, std::size_t first_assumption, const Row& second,
           std::size_t second_assumption) {
    const bool second_is_less = !first.least || (second.least && *second.least < *first.least);
    return conclude(
        part, second_is_less ? second.least : first.least, "uns",
        fmt::format("{} {} {} {}", first.index, first_assumption, second.index, second_assumption));
  }

  // Rounding commutes with taking the least of cases, so it is needed only before a sum.
  Row rounded_up(const Part& part, const Row& row) {
    const Rational& step = proof_.granularity;
    if (!row.least || step.is_zero() || (*row.least / step).is_integer()) return row;
    const Rational multiples = ceil(*row.least / step);
    const std::size_t whole = file_.derive(form_of(part.piece, 1 / step).text(), multiples, "rnd",
                                           fmt::format("1 {} {}", row.index, (1 / step).str()));
    return conclude(part, multiples * step, "lin", fmt::format("1 {} {}", whole, step.str()));
  }

  std::size_t assume(std::uint32_t site, bool open) {
    release(site);
    sites_[site].state = open ? SiteRule::open : SiteRule::closed;
    return (open ? sites_[site].lower_row : sites_[site].upper_row) = file_.assume(site, open);
  }

  void release(std::uint32_t site) {
    sites_[site] = {SiteRule::free, ViprFile::site_lower_row(site), ViprFile::site_upper_row(site)};
  }

  const Instance& instance_;
  const certificate::Proof& proof_;
  ViprFile& file_;
  std::vector<Site> sites_;
  std::size_t next_step_ = 0;
};

}  // namespace

void write_vipr(std::ostream& out, const Instance& instance,
                const certificate::Statement& statement, const certificate::Proof& proof,
                const StopCondition& stop) {
  require_vipr_exportable(instance);
  if (proof.merged) throw std::invalid_argument("a proof about merged points cannot be exported");
  if (const auto fault = solution_checker::find_fault(instance, statement, proof, {.stop = stop})) {
    throw std::invalid_argument("only a valid proof can be exported: " + *fault);
  }
  // Infeasibility does not depend on the objective, which may as well count the sites.
  const std::optional<Instance> covering =
      proof.covering ? std::optional(covering_instance(instance)) : std::nullopt;
  const CostBounds costs(covering ? *covering : instance);
  ViprFile file(costs, proof.granularity, instance.open_limit(), stop);
  ViprTranslation(costs.instance(), proof, file).run(statement, instance.open_limit());
  file.write(out, statement);
}

}  // namespace eufl::exports
