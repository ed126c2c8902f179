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
  highest_saving,  // Algorithm 2, while a normal client is left.
  weird,           // Algorithm 2, once only weird clients are left.
};

struct Cluster {
  std::size_t centre = 0;
  CentreRule rule = CentreRule::greedy;
  bool normal = true;
  std::optional<std::size_t> interval;  // Its place in the list of intervals, if there is one.
  std::vector<std::size_t> members;     // With the centre; clients of later intervals come last.
  std::size_t from_later_intervals = 0;
  // Over the members of the centre's own interval.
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

// One of the paper's inequalities, left <= right, evaluated exactly.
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

struct Explanation {
  std::string branch_reason;
  std::vector<Candidate> candidates;
  std::size_t facility_copies = 0;  // After splitting.
  std::size_t weird_clients = 0;
  std::vector<BlockInterval> intervals;
  std::vector<Cluster> clusters;
  std::vector<Inequality> inequalities;
  bool inequalities_apply = false;  // Whether the paper promises them on this run.
  // Greedy augmentation: the scale of the opening costs, and the sites that it added.
  std::optional<Rational> augmentation_scale;
  std::vector<std::size_t> augmented_sites;
  std::optional<SqrtSum> expected_before_augmentation;
};

}  // namespace eufl::rounding
