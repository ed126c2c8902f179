#include "solver/readers/decoding/array.hpp"

#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

namespace eufl::readers {
namespace {

constexpr bool kHostIsBigEndian = std::endian::native == std::endian::big;

double half_precision_value(std::uint64_t bits) {
  const auto exponent = static_cast<int>(bits >> 10U & 31U);
  const auto fraction = static_cast<double>(bits & 1023U);
  double magnitude =
      exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
  if (exponent == 31) {
    magnitude = fraction == 0 ? std::numeric_limits<double>::infinity() : std::nan("");
  }
  return (bits & 0x8000U) != 0 ? -magnitude : magnitude;
}

}  // namespace

std::uint64_t unsigned_value(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    value = value << 8U |
            static_cast<unsigned char>(bytes[big_endian ? index : bytes.size() - 1 - index]);
  }
  return value;
}

Array::Array(const InputArray& input, const Job& job)
    : data_(reinterpret_cast<const char*>(input.values.data()), input.values.size_bytes()),
      format_{.big_endian = kHostIsBigEndian, .rows = input.rows, .columns = input.columns} {
  job.require_size(rows(), columns());
  if (input.values.empty()) job.fail("the array is empty");
  if (input.values.size() != rows() * columns())
    job.fail("the array does not have its stated shape");
}

std::uint64_t Array::bits_at(std::size_t row, std::size_t column) const {
  const std::size_t index = format_.by_columns ? column * rows() + row : row * columns() + column;
  const char* item = data_.data() + index * format_.item_size;
  std::uint64_t bits = 0;
  if (format_.item_size != sizeof bits || format_.big_endian != kHostIsBigEndian) {
    return unsigned_value({item, format_.item_size}, format_.big_endian);
  }
  std::memcpy(&bits, item, sizeof bits);
  return bits;
}

std::int64_t Array::signed_value(std::uint64_t bits) const {
  const std::size_t unused = 64 - 8 * format_.item_size;
  return static_cast<std::int64_t>(bits << unused) >> unused;
}

double Array::estimate(std::size_t row, std::size_t column) const {
  const std::uint64_t bits = bits_at(row, column);
  if (format_.kind == 'i') return static_cast<double>(signed_value(bits));
  if (format_.kind != 'f') return static_cast<double>(bits);
  if (format_.item_size == 2) return half_precision_value(bits);
  if (format_.item_size == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  return std::bit_cast<double>(bits);
}

bool Array::push(NumberArray& numbers, std::size_t row, std::size_t column) const {
  if (format_.kind == 'f') {
    const double value = estimate(row, column);
    if (std::isfinite(value)) numbers.push_double(value);
    return std::isfinite(value);
  }
  const std::uint64_t bits = bits_at(row, column);
  if (format_.kind == 'i') {
    numbers.push_decimal(signed_value(bits));
  } else if (bits >> 63U == 0) {
    numbers.push_decimal(static_cast<std::int64_t>(bits));
  } else {
    numbers.push_back(bits);
  }
  return true;
}

}  // namespace eufl::readers
