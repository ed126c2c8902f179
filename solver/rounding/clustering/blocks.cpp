#include "solver/rounding/clustering/blocks.hpp"

#include <optional>

namespace eufl::rounding {

// Intervals settle the logarithm's floor unless the value sits exactly on a block's edge. The
// edge is then a number no longer than the input, so rising precision soon affords to compute it.
Integer block_index(const SqrtSum& value, const SqrtSum& least, const Rational& growth) {
  const Rational base = 1 + growth;
  for (Precision precision = 256;; precision *= 2) {
    const Interval steps =
        log(value.enclose(precision) / least.enclose(precision)) / log(Interval(base, precision));
    const std::optional<Rational> lower = steps.lower_rational();
    const std::optional<Rational> upper = steps.upper_rational();
    if (!lower || !upper) continue;
    Integer edge = floor(*upper);
    const Integer below = floor(*lower);
    if (below == edge) return edge + 1;
    const bool is_affordable = edge * base.bit_length() <= 64 * precision;
    if (below + 1 == edge && is_affordable) {
      return value >= least * pow(base, edge.to_int64().value_or(0)) ? edge + 1 : edge;
    }
  }
}

std::vector<Block> form_blocks(const Frame& frame, const Rational& growth) {
  std::vector<Block> blocks;
  SqrtSum least;
  for (const std::size_t client : frame.by_radius(frame.table().weighted_clients())) {
    frame.table().budget().enforce();
    const SqrtSum& radius = frame.client(client).radius;
    if (least.is_zero()) least = radius;
    Integer index = radius.is_zero() ? 0 : block_index(radius, least, growth);
    if (blocks.empty() || blocks.back().index != index) blocks.push_back({std::move(index)});
    blocks.back().clients.push_back(client);
  }
  for (Block& block : blocks) block.share = frame.share_of(block.clients);
  return blocks;
}

}  // namespace eufl::rounding
