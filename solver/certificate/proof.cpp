#include "solver/certificate/proof.hpp"

#include <bit>
#include <stdexcept>

namespace eufl::certificate {

Multipliers Multipliers::pack(std::span<const std::int64_t> values, std::int64_t count) {
  std::uint64_t used_bits = 0;
  for (const std::int64_t value : values) used_bits |= static_cast<std::uint64_t>(value);
  Multipliers packed{.count = count};
  packed.shift = used_bits == 0 ? 0 : static_cast<unsigned>(std::countr_zero(used_bits));
  packed.bytes.reserve(2 * values.size());
  for (const std::int64_t value : values) {
    std::uint64_t rest = static_cast<std::uint64_t>(value) >> packed.shift;
    for (; rest >= 0x80; rest >>= 7) packed.bytes.push_back(static_cast<std::uint8_t>(rest | 0x80));
    packed.bytes.push_back(static_cast<std::uint8_t>(rest));
  }
  return packed;
}

std::vector<std::int64_t> Multipliers::unpack() const {
  constexpr unsigned kMultiplierBits = 62;
  std::vector<std::int64_t> values;
  values.reserve(bytes.size());
  std::uint64_t value = 0;
  unsigned position = shift;
  for (const std::uint8_t byte : bytes) {
    const std::uint64_t digits = byte & 0x7FU;
    if (position >= kMultiplierBits || (digits >> (kMultiplierBits - position)) != 0) {
      throw std::invalid_argument("a multiplier is out of range");
    }
    value |= digits << position;
    position += 7;
    if (byte < 0x80) {
      values.push_back(static_cast<std::int64_t>(value));
      value = 0;
      position = shift;
    }
  }
  if (position != shift) throw std::invalid_argument("the multipliers end inside a number");
  return values;
}

std::size_t child_count(const Step& step) {
  if (const auto* split = std::get_if<SplitStep>(&step)) return split->pieces.size();
  if (const auto* spooled = std::get_if<SpooledStep>(&step)) return spooled->children;
  if (std::holds_alternative<BranchStep>(step)) return 2;
  return std::holds_alternative<FixStep>(step) ? 1 : 0;
}

}  // namespace eufl::certificate
