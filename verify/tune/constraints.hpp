// The claims as a finite list of smooth constraints on the parameters. A quantified claim is held
// only at the positions where it has been seen to be tight; more are added as the parameters move.
#pragma once

#include <string>
#include <vector>

#include "verify/ledger/probe.hpp"

namespace eufl::tune {

using Values = std::vector<double>;  // one for each free parameter

class Constraints {
 public:
  Constraints(const std::vector<language::Claim>& claims, const std::vector<std::string>& names);

  std::size_t size() const { return held_.size(); }
  /// The parameters that a constraint depends on, as indices into the names.
  const std::vector<std::size_t>& inputs(std::size_t constraint) const;
  /// Whether its second derivatives mean anything. A disjunction's come from its smoothing.
  bool is_smooth(std::size_t constraint) const;
  /// Positive if the constraint holds; see ledger::Sample::margin.
  double margin(std::size_t constraint, const Values& values);

  /// Holds each claim at its tightest position too, if that is much tighter than those held.
  /// Returns whether any was added.
  bool add_tight_positions(const Values& values);

 private:
  struct Conjunct {
    ledger::Probe probe;
    std::vector<std::size_t> inputs;
    bool is_smooth = true;
  };
  struct Held {
    std::size_t conjunct = 0;
    ledger::Position position;
  };

  void add_conjunct(const language::Claim& conjunct, const std::vector<std::string>& names);
  double margin_at(const Held& held, const Values& values);

  std::vector<Conjunct> conjuncts_;
  std::vector<Held> held_;
};

}  // namespace eufl::tune
