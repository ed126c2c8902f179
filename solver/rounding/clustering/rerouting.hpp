// The definitions of Section 3: what it costs a client to fall back on a centre's close
// facilities, and the notions built on that cost.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "parameters/parameters.hpp"
#include "solver/rounding/clustering/frame.hpp"
#include "solver/rounding/explanation.hpp"

namespace eufl::rounding {

class Rerouting {
 public:
  // Both must outlive this object.
  Rerouting(const Frame& frame, const paper::Parameters& parameters);

  const Frame& frame() const { return frame_; }
  const paper::Parameters& parameters() const { return parameters_; }

  // cost_centre(client): the average distance from the client to the centre's close facilities
  // that are neither close to it nor distant. If there are none the paper takes 0, which inflates
  // the saving; we take the largest distance to a close facility of the centre.
  SqrtSum cost(std::size_t centre, std::size_t client) const;
  // z_centre(client): the same from the centre.
  SqrtSum length(std::size_t centre, std::size_t client) const;
  // (1 - epsilon) C_j + (3 - gamma) M_j + (gamma - 1) D_j
  SqrtSum target(std::size_t client, const Rational& epsilon) const;

  // The client's weight times its target less its cost: what it adds to the centre's saving if it
  // is in N+, and minus what it adds to the spending if it is in N-. Empty if it is in neither.
  std::optional<SqrtSum> margin(std::size_t centre, std::size_t client) const;
  bool is_normal(std::size_t client) const;
  // For Euclidean instances only.
  bool has_big_remote_arm(std::size_t centre, std::size_t client) const;

  // Moves the centre's N+ and N- from `clients` into the cluster, and counts them.
  std::size_t recruit(Cluster& cluster, std::vector<std::size_t>& clients) const;
  // Fills in the saving, spending and kind of centre, from the present members.
  void account(Cluster& cluster) const;

 private:
  SqrtSum distance_to_fallback(std::size_t from, std::size_t centre, std::size_t client) const;

  const Frame& frame_;
  const paper::Parameters& parameters_;
  std::vector<SqrtSum> weighted_targets_;  // At eps1.
};

}  // namespace eufl::rounding
