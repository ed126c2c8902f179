#include "solver/rounding/clustering/blocks.hpp"

#include <optional>
#include <utility>

namespace eufl::rounding {

// Intervals settle the logarithm's floor unless the value sits exactly on a block's edge. The
// edge is then a number no longer than the input, so rising precision soon affords to compute it.
Integer block_index(const SqrtSum& value, const SqrtSum& unit, const Rational& growth) {
  const Rational base = 1 + growth;
  for (Precision precision = 256;; precision *= 2) {
    const Interval steps =
        log(value.enclose(precision) / unit.enclose(precision)) / log(Interval(base, precision));
    const std::optional<Rational> lower = steps.lower_rational();
    const std::optional<Rational> upper = steps.upper_rational();
    if (!lower || !upper) continue;
    Integer edge = floor(*upper);
    const Integer below = floor(*lower);
    if (below == edge) return edge;
    const bool is_affordable = abs(edge) * base.bit_length() <= 64 * precision;
    if (below + 1 == edge && is_affordable) {
      return value >= unit * pow(base, edge.to_int64().value_or(0)) ? edge : below;
    }
  }
}

std::vector<Block> blocks_above(const Frame& frame, const std::vector<std::size_t>& clients,
                                const SqrtSum& unit, const Rational& growth) {
  std::vector<Block> blocks;
  for (const std::size_t client : clients) {
    frame.table().budget().enforce();
    Integer index = block_index(frame.client(client).radius, unit, growth);
    if (blocks.empty() || blocks.back().index != index) blocks.push_back({std::move(index)});
    blocks.back().clients.push_back(client);
  }
  for (Block& block : blocks) block.share = frame.share_of(block.clients);
  return blocks;
}

std::vector<Block> form_blocks(const Frame& frame, const Rational& growth) {
  const auto [on_their_sites, others] = frame.split_at_zero_radius();
  std::vector<Block> blocks;
  if (!others.empty())
    blocks = blocks_above(frame, others, frame.client(others.front()).radius, growth);
  for (Block& block : blocks) block.index += 1;
  if (!on_their_sites.empty())
    blocks.insert(blocks.begin(), {0, on_their_sites, frame.share_of(on_their_sites)});
  return blocks;
}

}  // namespace eufl::rounding
