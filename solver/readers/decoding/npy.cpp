// NumPy's .npy: a short header written as a Python dictionary, then the raw array.
#include <fmt/core.h>

#include "solver/readers/decoding/decoders.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

constexpr std::string_view kNpyMagic = "\x93NUMPY";

class NpyDecoder {
 public:
  explicit NpyDecoder(const Job& job) : job_(job) {}

  Array decode(std::string_view bytes) {
    read_header(bytes);
    read_type();
    read_shape();
    format_.by_columns = header_value("fortran_order").starts_with("True");
    const std::size_t announced = format_.rows * format_.columns * format_.item_size;
    if (data_.size() != announced) {
      fail(fmt::format("the header announces {} bytes of data, but {} follow", announced,
                       data_.size()));
    }
    return {data_, format_};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { job_.fail(cause + " (NumPy format)"); }

  void read_header(std::string_view bytes) {
    if (!remove_prefix(bytes, kNpyMagic)) fail("the file does not start as a .npy file does");
    if (bytes.size() < 6) fail("the header is cut short");
    if (bytes[0] < 1 || bytes[0] > 3) fail("only versions 1 to 3 are known");
    const std::size_t length_size = bytes[0] == 1 ? 2 : 4;
    const std::uint64_t length = unsigned_value(bytes.substr(2, length_size), false);
    bytes.remove_prefix(2 + length_size);
    if (length > bytes.size()) fail("the header is cut short");
    header_ = bytes.substr(0, length);
    data_ = bytes.substr(length);
  }

  // The header from the value of `key` on.
  std::string_view header_value(std::string_view key) const {
    const std::size_t colon = header_.find(':', header_.find(key));
    if (colon == std::string_view::npos) fail(fmt::format("the header has no '{}'", key));
    return trim(header_.substr(colon + 1));
  }

  void read_type() {
    std::string_view type = header_value("descr");
    if (!remove_prefix(type, "'") && !remove_prefix(type, "\"")) {
      fail("an array of records is not supported; save a plain array of numbers");
    }
    type = type.substr(0, type.find_first_of("'\""));
    if (type.size() != 3 || !is_one_of(type.substr(0, 1), {"<", ">", "|", "="}) ||
        !is_one_of(type.substr(1),
                   {"f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1"})) {
      fail("the type " + quote(type) +
           " is not supported; save floats or integers of up to 64 bits");
    }
    format_.big_endian = type[0] == '>';
    format_.kind = type[1];
    format_.item_size = static_cast<std::size_t>(type[2] - '0');
  }

  void read_shape() {
    std::string_view shape = header_value("shape");
    if (!remove_prefix(shape, "(")) fail("the shape is not a tuple");
    shape = trim(shape.substr(0, shape.find(')')));
    remove_suffix(shape, ",");
    const std::size_t comma = shape.find(',');
    const auto extent = [&](std::string_view text) {
      remove_suffix(text, "L");  // as Python 2 wrote it
      const std::size_t value = parse_count(trim(text)).value_or(0);
      if (value == 0) fail("expected one or two axes, none empty, not the shape " + quote(shape));
      return value;
    };
    format_.rows = extent(shape.substr(0, comma));
    format_.columns = comma == std::string_view::npos ? 1 : extent(shape.substr(comma + 1));
    job_.require_size(format_.rows, format_.columns);
  }

  const Job& job_;
  std::string_view header_;
  std::string_view data_;
  Array::Format format_;
};

}  // namespace

bool is_npy(std::string_view bytes) {
  return bytes.starts_with(kNpyMagic);
}

Array decode_npy(std::string_view bytes, const Job& job) {
  return NpyDecoder(job).decode(bytes);
}

}  // namespace eufl::readers
