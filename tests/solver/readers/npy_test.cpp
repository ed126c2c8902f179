#include <cmath>

#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

namespace {

template <class Item>
std::string npy_file(const std::string& type, const std::string& shape,
                     const std::vector<Item>& items, const std::string& by_columns = "False") {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + by_columns + ", 'shape': " + shape + ", }\n";
  return std::string("\x93NUMPY\x01\0", 8) + static_cast<char>(header.size()) + '\0' + header +
         std::string(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
}

}  // namespace

TEST_CASE("NumPy: types, byte orders and layouts") {
  CHECK(points_of(load_at_unit_cost(npy_file<double>("<f8", "(2, 2)", {1, -2.5, 3, 4}))) ==
        "1 -2.5 3 4");
  CHECK(points_of(load_at_unit_cost(npy_file<float>("<f4", "(1,)", {0.1F}))) ==
        "0.100000001490116119384765625");
  CHECK(points_of(load_at_unit_cost(npy_file<std::uint16_t>("<f2", "(2,)", {0x3E00, 0xC000}))) ==
        "1.5 -2");
  CHECK(points_of(load_at_unit_cost(npy_file<std::uint8_t>(">i2", "(2,)", {1, 0, 255, 254}))) ==
        "256 -2");
  CHECK(points_of(load_at_unit_cost(npy_file<std::uint64_t>("<u8", "(1,)", {UINT64_MAX}))) ==
        "18446744073709551615");
  CHECK(points_of(load_at_unit_cost(npy_file<int>("<i4", "(2, 3)", {1, 4, 2, 5, 3, 6}, "True"))) ==
        "1 2 3 4 5 6");
}

TEST_CASE("NumPy: columns, weights and matrices") {
  const std::string file = npy_file<double>("<f8", "(2, 3)", {1, 2, 3, 4, 5, HUGE_VAL});
  CHECK(points_of(load_at_unit_cost(file, {.columns = "2,1"})) == "2 1 5 4");
  CHECK(weights_of(load_at_unit_cost(file, {.columns = "1", .weight_column = "2"})) == "2 5");
  CHECK(matrix_of(load_at_unit_cost(file, {.format = "matrix"})) == "1 4 2 5 3 -");
  CHECK(matrix_of(load_at_unit_cost(file, {.rows = "clients"})) == "1 2 3 4 5 -");
  CHECK_MENTIONS(refusal(file), "row 2, column 3: inf is not a finite number");
}

TEST_CASE("NumPy: damaged files") {
  CHECK_MENTIONS(refusal(npy_file<double>("<f8", "(2,)", {1, std::nan("")})),
                 "row 2, column 1: NaN");
  CHECK_MENTIONS(refusal(npy_file<double>("<f8", "(3, 1)", {1, 2})), "announces 24 bytes");
  CHECK_MENTIONS(refusal(npy_file<double>("<f8", "(1000000000000, 9)", {1})), "limit");
  CHECK_MENTIONS(refusal(npy_file<double>("<f8", "(1, 1, 1)", {1})), "one or two axes");
  CHECK_MENTIONS(refusal(npy_file<double>("|O", "(1,)", {1})), "not supported");
  CHECK_MENTIONS(refusal("\x93NUMPY\x01"), "cut short");
}
