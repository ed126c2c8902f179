// A proof of a lower bound on the cost of every solution of an instance, as the search records it.
// It is a tree of steps. Each step is about a subproblem, and yields a value that no solution of
// that subproblem undercuts. Nothing here refers to an incumbent: a solution is optimal when the
// value of the root reaches its cost, and a stopped run simply has weaker leaves.
//
// A subproblem is a set J of clients and a state for each site: free, open or closed. Its optimum
// is the least, over sets T of free sites, of
//
//   sum of f_i over T  +  sum over j in J of min { c_ij : i in T or i open }.
//
// Open sites are already paid for. c_ij includes the client's weight and is infinite for a
// forbidden pair. The root has all clients, the instance's forced sites open or closed, and the
// rest free; the proof's bound is the root's value plus the opening costs of the forced sites.
//
// For any multipliers v on J, with f_i read as 0 for an open site,
//
//   r_i = f_i - sum over j in J of max(0, v_j - c_ij)                (reduced cost)
//   L   = sum of v_j + sum over sites not closed of min(0, r_i)      (Lagrangian bound)
//
// L bounds the subproblem, L + max(0, r_i) the solutions that use free site i, and L + max(0, -r_i)
// those that do not. All three rise with every f and c, so costs may be rounded down. The search
// promises that its proof holds with f and c replaced by floor(scale * cost) / scale in these three
// bounds, so that they are sums of integers. Everywhere else, costs are exact.
//
// Under an open limit, a subproblem must open from `fewest` to `most` of its free sites: `most` is
// the limit less the sites already open, and `fewest` is the same if the limit is exact, else 0.
// One more multiplier m, of either sign, is added to f_i of each free site, and L loses m * most,
// or m * fewest if m is negative. Without a limit m is 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "interval/rational.hpp"
#include "interval/sqrt_sum.hpp"

namespace eufl::certificate {

// One multiplier per client of J, in increasing order of client, in units of 1 / scale. Each lies
// in [0, 2^62). A proof may hold millions of these vectors, so they stay packed.
struct Multipliers {
  unsigned shift = 0;               // Each multiplier is its stored number times 2^shift.
  std::vector<std::uint8_t> bytes;  // The stored numbers, as unsigned LEB128.
  std::int64_t count = 0;           // m, in units of 1 / scale. Its size is below 2^62.

  static Multipliers pack(std::span<const std::int64_t> values, std::int64_t count = 0);
  // Throws std::invalid_argument if the bytes end inside a number or a multiplier is out of range.
  std::vector<std::int64_t> unpack() const;
  bool operator==(const Multipliers&) const = default;
};

// No children. Value: L.
struct BoundStep {
  Multipliers multipliers;
};

// No children. Value: L with exact costs and these multipliers (not scaled; ordered as above).
struct ExactStep {
  std::vector<SqrtSum> multipliers;
  SqrtSum count;  // m
};

// No children. Value: the exact sum over J of the least c_ij among sites not closed; infinite if
// some client has none, or if the open limit cannot be met. With no free site this is the optimum.
struct NearestStep {};

// Reduced-cost fixing of distinct free sites. One child, in which they are open or closed as
// listed. Value: the least of
//   L + max(0, -r_i) for each i in `opened`,   L + max(0, r_i) for each i in `closed`,
//   the child's value + the sum of f_i over `opened`.
struct FixStep {
  Multipliers multipliers;
  std::vector<std::uint32_t> opened;  // Increasing, like every list below. Numbered from 0.
  std::vector<std::uint32_t> closed;
};

// Two children: the free site open, then closed. Value: min(f_i + first value, second value).
struct BranchStep {
  std::uint32_t site = 0;
};

struct Piece {
  std::vector<std::uint32_t> sites;
  std::vector<std::uint32_t> clients;
};

// Disjoint sets of free sites and disjoint subsets of J. One child per piece, with the piece's
// clients as J, its sites free, and EVERY OTHER FREE SITE OPEN. Letting a piece use the others'
// sites without paying only lowers its optimum, so the pieces need not be shown independent.
// Value: the sum of the children's values, plus NearestStep's value for the clients in no piece.
// Not allowed under an open limit.
struct SplitStep {
  std::vector<Piece> pieces;
};

// Stands for a step whose text is in a temporary file; see spool.hpp. No certificate holds one.
class SpoolFile;
struct SpooledStep {
  std::shared_ptr<const SpoolFile> file;
  std::uint64_t offset = 0;
  std::size_t length = 0;
  std::size_t children = 0;
};

using Step =
    std::variant<BoundStep, ExactStep, NearestStep, FixStep, BranchStep, SplitStep, SpooledStep>;

std::size_t child_count(const Step& step);

struct Proof {
  Rational scale = 1;  // Positive. May be far above or below 1.
  // Zero, or a number of which every f_i and every finite c_ij is a whole multiple. Then so is each
  // optimum, and the value of every step is rounded up to such a multiple.
  Rational granularity = 0;
  std::vector<Step> steps;  // The tree in preorder: a step, then the subtree of each child.
  // The steps are about merge_equal_points of the instance; then, about its covering_instance. A
  // bound on the latter above the open limit proves infeasibility, and nothing else.
  bool merged = false;
  bool covering = false;
};

}  // namespace eufl::certificate
