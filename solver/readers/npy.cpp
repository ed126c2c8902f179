// NumPy's .npy: a short header written as a Python dictionary, then the raw array. Rows are points,
// or the rows of a cost matrix. Floating-point entries are taken at their exact binary value.
#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "solver/readers/formats.hpp"
#include "solver/readers/limits.hpp"
#include "solver/readers/selection.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

constexpr std::string_view kNpyMagic = "\x93NUMPY";

std::uint64_t unsigned_value(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    value = value << 8U |
            static_cast<unsigned char>(bytes[big_endian ? index : bytes.size() - 1 - index]);
  }
  return value;
}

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

class NpyArray {
 public:
  NpyArray(std::string_view bytes, const Job& job) : job_(job) {
    read_header(bytes);
    read_type();
    read_shape();
    by_columns_ = header_value("fortran_order").starts_with("True");
    if (data_.size() != rows_ * columns_ * item_size_) {
      fail(fmt::format("the header announces {} bytes of data, but {} follow",
                       rows_ * columns_ * item_size_, data_.size()));
    }
  }

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }

  double estimate(std::size_t row, std::size_t column) const {
    const std::uint64_t bits = bits_at(row, column);
    if (kind_ == 'i') return static_cast<double>(signed_value(bits));
    if (kind_ != 'f') return static_cast<double>(bits);
    if (item_size_ == 2) return half_precision_value(bits);
    if (item_size_ == 4) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    return std::bit_cast<double>(bits);
  }

  void push(NumberArray& numbers, std::size_t row, std::size_t column, Quantity quantity) const {
    const double value = estimate(row, column);
    const char* fault = "is not a finite number";
    if (std::isfinite(value)) {
      if (kind_ == 'f') numbers.push_double(value);
      if (kind_ == 'i') numbers.push_decimal(signed_value(bits_at(row, column)));
      if (kind_ == 'u' || kind_ == 'b') push_unsigned(numbers, bits_at(row, column));
      fault = range_fault(numbers, quantity);
    }
    if (fault != nullptr) {
      job_.fail(fmt::format("row {}, column {}: {} {}", row + 1, column + 1,
                            std::isnan(value) ? "NaN" : fmt::format("{}", value), fault));
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { job_.fail(cause + " (NumPy format)"); }

  static void push_unsigned(NumberArray& numbers, std::uint64_t value) {
    if (value >> 63U != 0) return numbers.push_back(value);
    numbers.push_decimal(static_cast<std::int64_t>(value));
  }

  std::uint64_t bits_at(std::size_t row, std::size_t column) const {
    const std::size_t index = by_columns_ ? column * rows_ + row : row * columns_ + column;
    return unsigned_value(data_.substr(index * item_size_, item_size_), big_endian_);
  }

  std::int64_t signed_value(std::uint64_t bits) const {
    const std::size_t unused = 64 - 8 * item_size_;
    return static_cast<std::int64_t>(bits << unused) >> unused;
  }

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
    big_endian_ = type[0] == '>';
    kind_ = type[1];
    item_size_ = static_cast<std::size_t>(type[2] - '0');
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
    rows_ = extent(shape.substr(0, comma));
    columns_ = comma == std::string_view::npos ? 1 : extent(shape.substr(comma + 1));
    job_.require_size(rows_, columns_);
  }

  const Job& job_;
  std::string_view header_;
  std::string_view data_;
  char kind_ = 'f';
  std::size_t item_size_ = 0;
  bool big_endian_ = false;
  bool by_columns_ = false;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

Draft read_npy_matrix(const NpyArray& array, const Job& job) {
  job.refuse(job.options.columns, "--columns", "a cost matrix");
  const bool rows_are_sites = job.options.rows != "clients";
  Draft draft;
  draft.sites = rows_are_sites ? array.rows() : array.columns();
  draft.clients = rows_are_sites ? array.columns() : array.rows();
  for (std::size_t client = 0; client < draft.clients; ++client) {
    for (std::size_t site = 0; site < draft.sites; ++site) {
      const std::size_t row = rows_are_sites ? site : client;
      const std::size_t column = rows_are_sites ? client : site;
      if (array.estimate(row, column) == std::numeric_limits<double>::infinity()) {
        draft.data.matrix.push_missing();
      } else {
        array.push(draft.data.matrix, row, column, Quantity::cost);
      }
    }
  }
  job.note(rows_are_sites ? "rows are sites, columns are clients"
                          : "rows are clients, columns are sites");
  return draft;
}

Draft read_npy_points(const NpyArray& array, const Job& job) {
  const std::vector<std::string> no_headings;
  const Choices choices{job, "column", array.columns(), no_headings};
  std::vector<std::string> roles(array.columns(), "ignored");
  const auto read_column = [&](const char* flag, const std::string& value, const char* role,
                               Quantity quantity) {
    NumberArray numbers;
    const std::optional<std::size_t> column = choices.select_one(flag, value);
    if (!column) return numbers;
    roles[*column] = role;
    for (std::size_t row = 0; row < array.rows(); ++row) {
      array.push(numbers, row, *column, quantity);
    }
    return numbers;
  };
  Draft draft{.sites = array.rows(), .clients = array.rows()};
  InstanceData& data = draft.data;
  job.refuse(job.options.name_column, "--name-column", "a NumPy array");
  data.weights =
      read_column("--weight-column", job.options.weight_column, "weight", Quantity::weight);
  data.opening_costs =
      read_column("--cost-column", job.options.cost_column, "opening cost", Quantity::cost);

  std::vector<std::size_t> axes = choices.select_distinct("--columns", job.options.columns);
  for (std::size_t column = 0; column < roles.size() && job.options.columns.empty(); ++column) {
    if (roles[column] == "ignored") axes.push_back(column);
  }
  data.metric = requested_metric(job.options).value_or(Metric::euclidean);
  data.dimension = axes.size();
  require_dimension(data, job);
  data.site_coordinates.reserve(array.rows() * axes.size());
  for (std::size_t row = 0; row < array.rows(); ++row) {
    for (std::size_t axis = 0; axis < axes.size(); ++axis) {
      array.push(data.site_coordinates, row, axes[axis], axis_quantity(data.metric, axis));
    }
  }
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    roles[axes[axis]] = axis_role(data.metric, axis);
  }
  job.record_columns({}, roles);
  return draft;
}

}  // namespace

bool is_npy(std::string_view bytes) {
  return bytes.starts_with(kNpyMagic);
}

Draft read_npy(std::string_view bytes, const Job& job) {
  const NpyArray array(bytes, job);
  if (job.options.format == "matrix" || !job.options.rows.empty()) {
    return read_npy_matrix(array, job);
  }
  const auto entry = [&](std::size_t row, std::size_t column) {
    return array.estimate(row, column);
  };
  if (job.may_guess_matrix() && array.rows() == array.columns() &&
      resembles_distance_table(array.rows(), entry)) {
    job.warn(kSquareTableWarning);
    return read_npy_matrix(array, job);
  }
  return read_npy_points(array, job);
}

}  // namespace eufl::readers
