#include "solver/lp/vertex.hpp"

#include <algorithm>

#include "interval/directed.hpp"

namespace eufl::lp {

void Basis::set_fill(RungId id, Fill fill) {
  std::vector<Fill>& fills = fills_[id.client];
  if (id.rung >= fills.size()) fills.resize(id.rung + 1, Fill::empty);
  fills[id.rung] = fill;
  while (!fills.empty() && fills.back() == Fill::empty) fills.pop_back();
}

std::optional<Vertex> Vertex::of(Ladders& ladders, Basis basis) {
  Vertex vertex(ladders, std::move(basis));
  if (!vertex.find_openings()) return std::nullopt;
  vertex.find_duals();
  return vertex;
}

std::optional<Vertex> Vertex::settled(Ladders& ladders, Basis basis) {
  Vertex vertex(ladders, std::move(basis));
  const auto is_negative = [](const Rational& opening) { return opening.sign() < 0; };
  if (!vertex.find_openings() || std::ranges::any_of(vertex.openings_, is_negative)) {
    return std::nullopt;
  }
  for (std::size_t client = 0; client < ladders.clients.size(); ++client) vertex.settle(client);
  vertex.find_duals();
  return vertex;
}

// The openings below each basic rung sum to its client's demand.
bool Vertex::find_openings() {
  std::vector<std::size_t> row_of(ladders_->site_count());
  for (std::size_t site = 0; site < ladders_->site_count(); ++site) {
    row_of[site] = tight_sites_.size();
    if (basis_.is_tight(site)) tight_sites_.push_back(site);
  }
  basic_loads_.resize(ladders_->site_count());
  std::vector<std::vector<std::size_t>> columns;
  std::vector<Rational> demands;
  for (std::size_t client = 0; client < ladders_->clients.size(); ++client) {
    ladders_->budget.enforce();
    for (std::size_t rung = 0; rung < basis_.height(client); ++rung) {
      if (basis_.fill({client, rung}) != Fill::basic) continue;
      std::vector<std::size_t> rows;
      for (const Arc& arc : ladders_->clients[client].below(rung)) {
        basic_loads_[arc.site].push_back(columns.size());
        if (basis_.is_tight(arc.site)) rows.push_back(row_of[arc.site]);
      }
      column_of_[{client, rung}] = columns.size();
      columns.push_back(std::move(rows));
      demands.emplace_back(ladders_->clients[client].demand());
    }
  }
  if (columns.size() != tight_sites_.size()) return false;
  std::optional<SparseLu> factors = SparseLu::factor(columns, ladders_->budget);
  if (!factors) return false;
  factors_ = std::move(*factors);
  openings_ = by_site(factors_.solve_transposed(std::move(demands)));
  return true;
}

// A rung is full if less than the demand is open below it, and empty if more is. The first empty
// rung above all others is always built, so that a pivot sees it.
void Vertex::settle(std::size_t client) {
  ladders_->budget.enforce();
  Ladder& ladder = ladders_->clients[client];
  Rational excess = -Rational(ladder.demand());
  for (std::size_t rung = 0; ladder.reaches(rung); ++rung) {
    for (const Arc& arc : ladder.first_loaded_by(rung)) {
      if (!openings_[arc.site].is_zero()) excess += openings_[arc.site];
    }
    if (excess.sign() < 0) basis_.set_fill({client, rung}, Fill::full);
    if (excess.sign() > 0) basis_.set_fill({client, rung}, Fill::empty);
    if (rung >= basis_.height(client)) break;
  }
}

// The basic rungs take up exactly the room of the tight sites.
void Vertex::find_duals() {
  std::vector<std::vector<SqrtSum>> loads(ladders_->site_count());
  for (std::size_t client = 0; client < ladders_->clients.size(); ++client) {
    const Ladder& ladder = ladders_->clients[client];
    SqrtSum above;
    ladders_->budget.enforce();
    for (std::size_t rung = basis_.height(client); rung-- > 0;) {
      if (basis_.fill({client, rung}) == Fill::full) above += ladder.rungs()[rung].width;
      if (above.is_zero()) continue;
      for (const Arc& arc : ladder.first_loaded_by(rung)) loads[arc.site].push_back(above);
    }
  }
  for (std::size_t site = 0; site < ladders_->site_count(); ++site) {
    ladders_->budget.enforce();
    room_.push_back(ladders_->opening_costs[site] - SqrtSum::sum(std::move(loads[site])));
  }
  std::vector<SqrtSum> by_row;
  by_row.reserve(tight_sites_.size());
  for (const std::size_t site : tight_sites_) by_row.push_back(room_[site]);
  climbed_ = factors_.solve(by_row, ladders_->budget);
}

std::vector<Rational> Vertex::by_site(std::vector<Rational> by_row) const {
  std::vector<Rational> values(ladders_->site_count());
  for (std::size_t row = 0; row < by_row.size(); ++row) {
    values[tight_sites_[row]] = std::move(by_row[row]);
  }
  return values;
}

SqrtSum Vertex::climbed(RungId id) const {
  const Fill fill = basis_.fill(id);
  if (fill == Fill::basic) return climbed_[column_of_.at(id)];
  return fill == Fill::full ? ladders_->clients[id.client].rungs()[id.rung].width : SqrtSum();
}

SqrtSum Vertex::slack(std::size_t site) const {
  if (basis_.is_tight(site)) return {};
  std::vector<SqrtSum> loads;
  for (const std::size_t column : basic_loads_[site]) loads.push_back(climbed_[column]);
  return room_[site] - SqrtSum::sum(std::move(loads));
}

bool Vertex::is_clearly_slack(std::size_t site) const {
  double least = room_[site].lower_double();
  for (const std::size_t column : basic_loads_[site]) {
    least = next_down(least - climbed_[column].upper_double());
  }
  return least >= 0;
}

SqrtSum Vertex::dual(std::size_t client) const {
  std::vector<SqrtSum> parts{ladders_->clients[client].arcs().front().cost};
  for (std::size_t rung = 0; rung < basis_.height(client); ++rung) {
    parts.push_back(climbed({client, rung}));
  }
  return SqrtSum::sum(std::move(parts));
}

std::vector<Violation> Vertex::violations() const {
  std::vector<Violation> found;
  for (std::size_t site = 0; site < ladders_->site_count(); ++site) {
    ladders_->budget.enforce();
    if (basis_.is_tight(site) || is_clearly_slack(site)) continue;
    const SqrtSum left = slack(site);
    if (left.sign() < 0) found.push_back({site, {}, true, -left});
  }
  for (const auto& [id, column] : column_of_) {
    ladders_->budget.enforce();
    const SqrtSum& value = climbed_[column];
    const SqrtSum& width = ladders_->clients[id.client].rungs()[id.rung].width;
    if (value.sign() < 0) found.push_back({std::nullopt, id, false, -value});
    if (value > width) found.push_back({std::nullopt, id, true, value - width});
  }
  return found;
}

std::vector<Rational> Vertex::direction(const Violation& violation) const {
  std::vector<Rational> by_column(climbed_.size());
  if (violation.site) {
    for (const std::size_t column : basic_loads_[*violation.site]) by_column[column] = -1;
  } else {
    by_column[column_of_.at(violation.rung)] = violation.overfull ? -1 : 1;
  }
  std::vector<Rational> rates = by_site(factors_.solve_transposed(std::move(by_column)));
  if (violation.site) rates[*violation.site] = 1;
  return rates;
}

}  // namespace eufl::lp
