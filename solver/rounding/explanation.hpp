// What a run decided and why, as plain data for --explain and for the tests.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "interval/sqrt_sum.hpp"

namespace eufl::rounding {

enum class CentreRule {
  greedy,          // Algorithm 1.
  highest_saving,  // Algorithm 2 or the sharp Lemma 13, while a normal client is left.
  weird,           // Algorithm 2, once only weird clients are left.
};

// A group is one of the paper's intervals, or a band of the sharp clustering.
struct Cluster {
  std::size_t centre = 0;
  CentreRule rule = CentreRule::greedy;
  bool normal = true;
  std::optional<std::size_t> group;  // Its place in the list of groups, if there is one.
  std::vector<std::size_t> members;  // With the centre; clients of later groups come last.
  std::size_t from_later_groups = 0;
  // Over the members of the centre's own group.
  SqrtSum saving;
  SqrtSum spending;
  std::vector<std::size_t> spenders;           // N-
  std::optional<std::size_t> big_remote_arms;  // Among the spenders of a normal centre.
};

// Consecutive blocks, of which only the first may be empty. B0 is the interval [-1, -1].
struct BlockInterval {
  Integer first_block;
  Integer last_block;
  std::size_t occupied_blocks = 0;
  std::vector<std::size_t> clients;
  SqrtSum reward;
  std::size_t clients_left = 0;  // Those that no centre of an earlier interval took.
  bool homogeneous = false;      // Whether Algorithm 3 gave it to Algorithm 2.
};

// The clients of one run of P blocks, where block n starts at C + M = (1 + delta')^n.
struct Band {
  std::optional<Integer> first_block;  // Absent for the clients with C + M = 0.
  std::vector<std::size_t> clients;
  std::vector<std::size_t> buffers;  // Those of the first block.
  std::size_t clients_left = 0;      // Those that no centre of an earlier band took.
  bool by_saving = false;            // Whether those were clustered by Lemma 13, or else greedily.
};

// One of a proof's inequalities, left <= right, evaluated exactly.
struct Inequality {
  std::string source;
  std::string statement;
  std::string subject;  // What it is summed over. Numbers in it count from 1.
  SqrtSum left;
  SqrtSum right;
  bool holds() const { return left <= right; }
};

// One of the runs that a derandomised mix chose from. JMS has no gamma.
struct Candidate {
  std::optional<Rational> gamma;
  SqrtSum cost;
};

// One of the two roundings that the sharp Theorem 1.1 draws from.
struct WeightedRounding {
  Rational gamma;
  Rational probability;
  SqrtSum expected_cost;
};

struct ClusteringRecord {
  Rational gamma;
  std::size_t facility_copies = 0;  // After splitting.
  std::size_t weird_clients = 0;
  std::vector<BlockInterval> intervals;
  std::vector<Band> bands;
  std::vector<Cluster> clusters;
  std::vector<Inequality> inequalities;
  bool inequalities_apply = false;  // Whether their proof promises them on this run.
};

struct Explanation {
  std::string branch_reason;
  std::vector<Candidate> candidates;
  std::vector<WeightedRounding> roundings;
  // The one that was rounded, and empty after JMS; but for `sharp` always the sharp clustering.
  ClusteringRecord clustering;
  // Greedy augmentation: the scale of the opening costs, and the sites that it added.
  std::optional<Rational> augmentation_scale;
  std::vector<std::size_t> augmented_sites;
  std::optional<SqrtSum> expected_before_augmentation;
};

}  // namespace eufl::rounding
