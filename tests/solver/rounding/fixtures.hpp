// Instances that exercise the rounding, and the stages of a run, each open to inspection.
#pragma once

#include <cstdint>
#include <vector>

#include "solver/rounding/approximate.hpp"
#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::testing {

// Euclidean, with 3 to `max_sites` sites at multiples of e_i and clients at sums of
// them. Some are perturbed, weighted, or have clients on sites. Most relaxations are fractional.
Instance fractional_instance(std::uint64_t seed, std::size_t max_sites = 7);

// One row a client.
InstanceData matrix_data(const std::vector<Rational>& opening_costs,
                         const std::vector<std::vector<Rational>>& distances);

// Blocks so wide, and intervals so short, that small instances fill several of them.
paper::Parameters coarse_parameters(std::uint64_t seed);

rounding::Options options_for(rounding::Algorithm algorithm);
rounding::Result run(const Instance& instance, const rounding::Options& options);
SqrtSum optimum_of(const Instance& instance);
// The cost of opening exactly these sites, and the forced ones, from the instance alone.
SqrtSum cost_of_opening(const Instance& instance, const std::vector<bool>& open);

struct Stages {
  Stages(Instance problem, const Rational& gamma,
         paper::Parameters values = options_for(rounding::Algorithm::bifactor).parameters);

  Instance instance;
  paper::Parameters parameters;
  rounding::CostTable table;
  lp::Solution optimum;
  rounding::Frame frame;
  rounding::Rerouting rerouting;
};

// A facility after splitting, as the paper has it.
struct Copy {
  std::size_t site = 0;
  Rational end;
  Rational mass;
};
std::vector<Copy> copies_of(const rounding::Frame& frame);
bool is_close(const rounding::Frame& frame, std::size_t client, const Copy& copy);
bool is_close_or_distant(const rounding::Frame& frame, std::size_t client, const Copy& copy);

}  // namespace eufl::testing
