// Instances that exercise the rounding, and the stages of a run, each open to inspection.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "solver/rounding/approximate.hpp"
#include "solver/rounding/clustering/rerouting.hpp"

namespace eufl::testing {

inline constexpr rounding::Algorithm kAlgorithms[] = {
    rounding::Algorithm::bifactor,     rounding::Algorithm::unifactor,
    rounding::Algorithm::byrka_aardal, rounding::Algorithm::li,
    rounding::Algorithm::jms,          rounding::Algorithm::sharp};

// Sites e_i and clients e_i + e_j for the complete graph on four vertices.
Instance tetrahedron(const Rational& opening_cost);

// An odd ring of sites along the sides of a pentagon, with clients between them. Along a side the
// triangle inequality is tight, which makes spenders. The clients are moved by a few blocks' width.
Instance ring_instance(std::uint64_t seed);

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
rounding::Guarantee guarantee_of(const rounding::Result& result);
// Theorem 1.1's connection factor, computed afresh and rounded down.
Rational theorem_connection_factor(const rounding::Options& options);
SqrtSum optimum_of(const Instance& instance);
// The cost of opening exactly these sites, and the forced ones, from the instance alone.
SqrtSum cost_of_opening(const Instance& instance, const std::vector<bool>& open);

struct Stages {
  Stages(Instance problem, const Rational& gamma,
         paper::Parameters values = options_for(rounding::Algorithm::bifactor).parameters);

  std::atomic<bool> interrupt = false;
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
