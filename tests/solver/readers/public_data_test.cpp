// Sizes and sample values are as the collections state them.
#include <filesystem>

#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

TEST_CASE("every public instance is read" * doctest::skip(!has_data())) {
  std::size_t files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(data_path(""))) {
    const std::string folder = entry.path().parent_path().filename();
    if (!entry.is_regular_file() || folder == "itf1788" || entry.path().extension() == ".md" ||
        entry.path().extension() == ".tsv") {
      continue;
    }
    INFO(entry.path().string());
    ReadOptions options{.opening_cost = "1"};
    if (entry.path().filename() == "city1990.csv") options.weight_column = "first.demand";
    std::string format = "ufllib";
    if (folder == "tsplib" || folder == "coursera" || folder == "orlib") format = folder;
    if (folder == "m-star") format = "orlib";
    if (entry.path().extension() == ".csv") format = "points";
    CHECK(readers::read_instance(entry.path(), options).reading.format == format);
    ++files;
  }
  CHECK(files >= 50);
}

TEST_CASE("public instances have their known shapes" * doctest::skip(!has_data())) {
  const auto open = [](const char* file) {
    return readers::read_instance(data_path(file), {.opening_cost = "1"});
  };
  const Instance sonar = open("highdim/sonar.csv").instance;
  CHECK(open("highdim/sonar.csv").reading.warnings.empty());
  CHECK(sonar.site_count() == 208);
  CHECK(sonar.dimension() == 60);
  CHECK(sonar.data().site_names.empty());
  CHECK_MENTIONS(joined(open("highdim/wine.csv").reading.warnings), "column 14");
  CHECK(open("tsplib/gr17.tsp").instance.distance(2, 1) == 390);
  CHECK(open("tsplib/bayg29.tsp").instance.distance(2, 1) == 129);
  CHECK(open("tsplib/att48.tsp").instance.distance(0, 1) == 1495);
  CHECK(open("tsplib/ulysses22.tsp").instance.distance(0, 1) == 509);
  CHECK(open("coursera/fl_100_1").instance.client_count() == 1000);
  CHECK_MENTIONS(error_message<InputError>([&] { open("daskin/city1990.csv"); }),
                 "--weight-column");
}
