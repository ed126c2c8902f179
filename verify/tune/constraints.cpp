#include "verify/tune/constraints.hpp"

#include <algorithm>
#include <limits>

namespace eufl::tune {
namespace {

using language::Formula;

// A claim in several variables keeps this much room, since its proof grows as the room shrinks.
constexpr double kRoomForProof = 1e-3;
// Until it is tighter than this, such a claim is left out: it is costly, and steers nothing.
constexpr double kLooseMargin = 0.1;

Values select_inputs(const Values& values, const std::vector<std::size_t>& inputs) {
  Values selected;
  selected.reserve(inputs.size());
  for (const std::size_t input : inputs) selected.push_back(values[input]);
  return selected;
}

}  // namespace

Constraints::Constraints(const std::vector<language::Claim>& claims,
                         const std::vector<std::string>& names) {
  for (const language::Claim& claim : claims) {
    const bool is_conjunction = claim.show.kind == Formula::Kind::conjunction;
    for (const Formula& part : is_conjunction ? claim.show.parts : std::vector{claim.show}) {
      // The ledger's equations are identities: they hold wherever the inequalities do.
      if (part.kind == Formula::Kind::comparison && part.relation == language::Relation::equal) {
        continue;
      }
      language::Claim conjunct = claim;
      conjunct.show = part;
      add_conjunct(conjunct, names);
    }
  }
}

void Constraints::add_conjunct(const language::Claim& conjunct,
                               const std::vector<std::string>& names) {
  std::vector<std::size_t> inputs;
  std::vector<std::string> input_names;
  const auto used = language::definitions_used(language::expressions_of(conjunct));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto is_this = [&](const auto& definition) { return definition->name == names[i]; };
    if (std::none_of(used.begin(), used.end(), is_this)) continue;
    inputs.push_back(i);
    input_names.push_back(names[i]);
  }
  if (inputs.empty()) return;
  const std::size_t index = conjuncts_.size();
  conjuncts_.push_back({ledger::Probe(conjunct, input_names), std::move(inputs),
                        conjunct.show.kind == Formula::Kind::comparison});
  if (conjunct.variables.empty()) held_.push_back({index, {}});
  if (conjunct.variables.size() == 1) {
    held_.push_back({index, {0.0}});
    held_.push_back({index, {1.0}});
  }
}

const std::vector<std::size_t>& Constraints::inputs(std::size_t constraint) const {
  return conjuncts_[held_[constraint].conjunct].inputs;
}

bool Constraints::is_smooth(std::size_t constraint) const {
  return conjuncts_[held_[constraint].conjunct].is_smooth;
}

double Constraints::margin(std::size_t constraint, const Values& values) {
  return margin_at(held_[constraint], values);
}

double Constraints::margin_at(const Held& held, const Values& values) {
  Conjunct& conjunct = conjuncts_[held.conjunct];
  const double room = conjunct.probe.dimension() > 1 ? kRoomForProof : 0;
  return conjunct.probe.at(held.position, select_inputs(values, conjunct.inputs)).margin - room;
}

bool Constraints::add_tight_positions(const Values& values) {
  const std::size_t before = held_.size();
  for (std::size_t index = 0; index < conjuncts_.size(); ++index) {
    Conjunct& conjunct = conjuncts_[index];
    if (conjunct.probe.dimension() == 0) continue;
    double least_held = std::numeric_limits<double>::infinity();
    for (const Held& held : held_) {
      if (held.conjunct == index) least_held = std::min(least_held, margin_at(held, values));
    }
    const Held found{index, conjunct.probe.tightest(select_inputs(values, conjunct.inputs))};
    // Half of the proof's room may be lost between the held positions.
    if (margin_at(found, values) < std::min(kLooseMargin, least_held - kRoomForProof / 2)) {
      held_.push_back(found);
    }
  }
  return held_.size() > before;
}

}  // namespace eufl::tune
