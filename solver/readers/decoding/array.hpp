// A view of a rectangle of binary numbers, from a NumPy file or from memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "solver/instance/number_array.hpp"
#include "solver/readers/input.hpp"
#include "solver/readers/job.hpp"

namespace eufl::readers {

class Array {
 public:
  struct Format {
    char kind = 'f';  // as in NumPy: f, i, u or b
    std::size_t item_size = 8;
    bool big_endian = false;
    bool by_columns = false;
    std::size_t rows = 0;
    std::size_t columns = 0;
  };

  Array(std::string_view data, const Format& format) : data_(data), format_(format) {}
  Array(const InputArray& input, const Job& job);

  std::size_t rows() const { return format_.rows; }
  std::size_t columns() const { return format_.columns; }

  double estimate(std::size_t row, std::size_t column) const;
  // The exact value. False, with nothing added, unless it is finite.
  bool push(NumberArray& numbers, std::size_t row, std::size_t column) const;

 private:
  std::uint64_t bits_at(std::size_t row, std::size_t column) const;
  std::int64_t signed_value(std::uint64_t bits) const;

  std::string_view data_;
  Format format_;
};

std::uint64_t unsigned_value(std::string_view bytes, bool big_endian);

}  // namespace eufl::readers
