// The frame of Byrka and Aardal (Section 2): the optimal openings scaled by gamma, and what each
// client then sees around it.
//
// Splitting lays the copies of a site end to end along [0, gamma y*). Every client uses a prefix
// of them, so its close facilities there, and its close and distant ones together, are each given
// by one length. Two clients share a close copy exactly if they share a close site.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "parameters/parameters.hpp"
#include "solver/lp/relaxation.hpp"
#include "solver/rounding/costs/cost_table.hpp"

namespace eufl::rounding {

struct Connection {
  std::size_t site = 0;
  Rational close;    // The sum of x-bar over the site's copies.
  Rational support;  // gamma x*: the close copies and the distant ones.
};

// All per unit of weight. A client of weight 0 has an empty profile.
struct ClientProfile {
  std::vector<Connection> connections;  // Nearest first.
  std::vector<Connection> close_facilities;
  SqrtSum close_average;    // C_j
  SqrtSum close_maximum;    // M_j
  SqrtSum distant_average;  // D_j
  SqrtSum radius;           // C_j + M_j
  SqrtSum connection_cost;  // C*_j
  SqrtSum facility_cost;    // F*_j = v_j - C*_j
};

// C* and F* of a set of clients, with their weights.
struct CostShare {
  SqrtSum connection;
  SqrtSum facility;
  bool exceeds(const Rational& ratio) const { return connection > facility * ratio; }
};

class Frame {
 public:
  // `gamma` exceeds 1. `table` must outlive the frame. In the paper v_j is the dual, and in the
  // sharp proof it is the distance to the farthest site that j uses.
  Frame(CostTable& table, const lp::Solution& optimum, Rational gamma,
        paper::Proof proof = paper::Proof::paper);

  CostTable& table() const { return table_; }
  const Rational& gamma() const { return gamma_; }
  const ClientProfile& client(std::size_t client) const { return clients_[client]; }
  // Where each copy of the site ends, ascending. The differences are the y-bar, each at most 1.
  const std::vector<Rational>& copy_ends(std::size_t site) const { return copy_ends_[site]; }

  // N_j: the clients that share a close facility with this one, itself included, ascending.
  std::vector<std::size_t> neighbours(std::size_t client) const;
  bool are_neighbours(std::size_t first, std::size_t second) const;
  CostShare share_of(const std::vector<std::size_t>& clients) const;
  // By C_j + M_j; ties keep their order.
  std::vector<std::size_t> by_radius(std::vector<std::size_t> clients) const;
  // The weighted clients in that order: those with C_j + M_j = 0, and the others.
  std::pair<std::vector<std::size_t>, std::vector<std::size_t>> split_at_zero_radius() const;

 private:
  void add_client(std::size_t client, const lp::Solution& optimum, paper::Proof proof);
  void split(std::size_t site, const Rational& opening);

  CostTable& table_;
  Rational gamma_;
  std::vector<ClientProfile> clients_;
  std::vector<std::vector<Rational>> copy_ends_;
  std::vector<std::vector<std::size_t>> close_clients_;  // Per site, ascending.
};

}  // namespace eufl::rounding
