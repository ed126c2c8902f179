// The largest input that the readers take. Sizes that a header claims are compared with these, and
// with the length of the file, before anything is allocated.
#pragma once

#include <cstddef>

namespace eufl::readers {

inline constexpr std::size_t kMostPoints = 10'000'000;  // sites, and likewise clients
inline constexpr std::size_t kMostDimensions = 100'000;
inline constexpr std::size_t kMostColumns = 1'000'000;
inline constexpr std::size_t kMostNumbers = 200'000'000;  // coordinates, or sites times clients
inline constexpr std::size_t kLongestName = 1'000'000;    // bytes

// In bytes: the parts of a workbook that are unpacked, and likewise the cells that are made of
// them.
inline constexpr std::size_t kLargestWorkbook = std::size_t{256} << 20;
inline constexpr std::size_t kDeepestJson = 64;

}  // namespace eufl::readers
