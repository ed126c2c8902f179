// Packed multipliers as text: the base64 of RFC 4648, without padding.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eufl::certificate {

std::string encode_base64(std::span<const std::uint8_t> bytes);

// Empty unless `text` is what encode_base64 gives for some bytes.
std::optional<std::vector<std::uint8_t>> decode_base64(std::string_view text);

}  // namespace eufl::certificate
