// The terms of the problem that flags set, whatever the format: opening costs, how many sites open
// and which, how far they reach, and what distance costs.
#pragma once

#include <optional>

#include "solver/readers/draft.hpp"

namespace eufl::readers {

class Terms {
 public:
  explicit Terms(const ReadOptions& options);  // refuses bad values before any file is read
  void apply(Draft& draft, const Job& job) const;

 private:
  void limit_open_sites(Draft& draft, const Job& job) const;
  void settle_opening_costs(Draft& draft, const Job& job) const;

  std::optional<Rational> opening_cost_;
  std::optional<Rational> max_distance_;
  std::optional<Rational> distance_cost_;
  std::optional<OpenLimit> open_limit_;
};

}  // namespace eufl::readers
