// The subproblem that a step of a proof is about (solver/certificate/proof.hpp). It changes in
// place as the replay walks the tree, in time proportional to the change, and refuses any change
// that the rules do not allow.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "solver/certificate/proof.hpp"
#include "solver/instance/instance.hpp"

namespace eufl::solution_checker {

// Whatever is wrong with a certificate is thrown as std::invalid_argument.
inline void demand(bool holds, const char* fault) {
  if (!holds) throw std::invalid_argument(fault);
}

class Subproblem {
 public:
  explicit Subproblem(const Instance& instance);

  std::span<const std::uint32_t> clients() const {
    return pieces_.empty() ? all_clients_ : pieces_.back()->clients;
  }
  // A free site outside the current piece counts as open.
  SiteRule state(std::size_t site) const {
    const bool lent = states_[site] == SiteRule::free && site_depths_[site] != pieces_.size();
    return lent ? SiteRule::open : states_[site];
  }

  bool can_meet_open_limit() const;
  // The fewest or the most free sites that a solution opens. Demands an open limit.
  std::int64_t priced_openings(bool fewest) const;

  void fix(std::span<const std::uint32_t> sites, SiteRule state);  // demands that they are free
  void release(std::span<const std::uint32_t> sites);              // undoes `fix`

  // Demands that the pieces are disjoint parts of this subproblem.
  std::vector<std::uint32_t> clients_left_by(const certificate::SplitStep& split);
  void enter(const certificate::Piece& piece);
  void leave();  // undoes `enter`

 private:
  void demand_free(std::uint32_t site) const;
  void set_depth(const certificate::Piece& piece);

  void set_state(std::uint32_t site, SiteRule state);
  std::int64_t& count_of(SiteRule state) { return counts_[static_cast<std::size_t>(state)]; }
  std::int64_t count_of(SiteRule state) const { return counts_[static_cast<std::size_t>(state)]; }

  std::optional<OpenLimit> limit_;
  std::vector<SiteRule> states_;
  std::array<std::int64_t, 3> counts_{};  // of `states_`
  std::vector<std::uint32_t> all_clients_;
  std::vector<const certificate::Piece*> pieces_;  // those entered, outermost first
  std::vector<std::size_t> site_depths_;           // how many of them hold each site
  std::vector<std::size_t> client_depths_;
};

}  // namespace eufl::solution_checker
