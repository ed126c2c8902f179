// Workbooks, JSON, points in one cell, and input from memory.
#include "tests/solver/readers/containers.hpp"

#include <cmath>

#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

namespace {

std::string feature(const std::string& geometry, const std::string& properties) {
  return R"({"type": "Feature", "geometry": )" + geometry + R"(, "properties": {)" + properties +
         "}}";
}

std::string point_at(const std::string& position) {
  return R"({"type": "Point", "coordinates": [)" + position + "]}";
}

std::string collection(const std::string& features, const std::string& more = "") {
  return R"({"type": "FeatureCollection", )" + more + R"("features": [)" + features + "]}";
}

}  // namespace

TEST_CASE("places read the same from every container") {
  const std::string ash =
      feature(point_at("-1.5, 48.1, 90"), R"("name": "Ash", "demand": 3, "x": 0, "y": 0)");
  const std::string elm = feature(point_at("2.125, 47"), R"("demand": "4", "name": "Elm")");
  const TextRows rows{{"name", "lat", "lon", "demand"},
                      {"Ash", "48.100000000000001", "-1.5", "3"},
                      {"Elm", "47", "2.125", "4"}};
  for (
      const std::string& text : std::vector<std::string>{
          collection(ash + "," + elm), workbook_of({{"Towns", sheet_data(rows)}}),
          "wkt,name,demand\nPOINT (-1.5 48.1),Ash,3\npoint(2.125 47),Elm,4\n",
          "geom,name,demand\nSRID=4326;POINT Z (-1.5 48.1 9),Ash,3\nPOINT (2.125 47),Elm,4\n",
          "at,name,demand\nMULTIPOINT ((-1.5 48.1)),Ash,3\n\"c(2.125, 47)\",Elm,4\n",
          "name,location,demand\nAsh,\"1 High St\n(48.1, -1.5)\",3\nElm,\"(47, 2.125)\",4\n",
          "name,location,demand\nAsh,\"48.1,-1.5\",3\nElm,\"47,2.125\",4\n",
          "name;lon_lat;demand\nAsh;(-1.5, 48.1);3\nElm;(2.125, 47);4\n",
          "name,where,demand\nAsh,\"48°6'N, 1.5°W\",3\nElm,\"47°N, 2.125°E\",4\n",
          R"({"Ash": {"lat": 48.1, "lng": -1.5, "demand": 3}, "Elm": {"lat": 47, "lng": 2.125, "demand": 4}})",
          R"({"towns": [{"name": "Ash", "at": {"lat": 48.1, "lon": -1.5}, "demand": 3},
                         {"name": "Elm", "at": {"lat": 4.7e1, "lon": 2.125}, "demand": 4}]})"}) {
    INFO(text);
    const auto loaded = load_at_unit_cost(text, {.strict = true});
    CHECK(loaded.instance.metric() == Metric::great_circle);
    CHECK(points_of(loaded) == "48.1 -1.5 47 2.125");
    CHECK(weights_of(loaded) == "3 4");
    CHECK(joined(loaded.instance.data().site_names) == "Ash|Elm");
  }
}

TEST_CASE("points in one cell: planes, doubtful orders and faults") {
  const auto plane = load_at_unit_cost("wkt\nPOINT (500.5 700)\nPOINT (600 800)\n");
  CHECK(plane.instance.metric() == Metric::euclidean);
  CHECK(points_of(plane) == "500.5 700 600 800");
  CHECK_MENTIONS(warnings_of(load_at_unit_cost("wkt\nPOINT (0.5 1)\nPOINT (1 0.25)\n")),
                 "--metric euclidean");

  const std::string text = ",name,at\n0,A,\"20.5, 50.5\"\n1,B,\"21.5, 51.5\"\n";
  CHECK_MENTIONS(warnings_of(load_at_unit_cost(text)), "give --columns at.2,at.1");
  CHECK(points_of(load_at_unit_cost(text, {.columns = "at.2,at.1", .strict = true})) ==
        "50.5 20.5 51.5 21.5");
  CHECK_MENTIONS(refusal(text + "2,C,12\n"), "row 4, column 3 'at': '12' is not a point");
  CHECK_MENTIONS(refusal(text + "2,C,\n"), "--skip-incomplete");
  CHECK(load_at_unit_cost(text + "2,C,\n", {.skip_incomplete = true}).instance.site_count() == 2);
}

TEST_CASE("GeoJSON: other geometries, other systems and faults") {
  const std::string point = feature(point_at("1.5, 50.5"), "");
  const std::string mixed =
      collection(point + "," + feature(R"({"type": "Polygon"})", "") + "," + feature("null", ""));
  CHECK_MENTIONS(refusal(mixed), "feature 2 is a 'Polygon'");
  CHECK(points_of(load_at_unit_cost(mixed, {.skip_incomplete = true})) == "50.5 1.5");
  CHECK_MENTIONS(refusal(collection(point + "," + feature(point_at("1, 95"), ""))),
                 "feature 2, column 2 'latitude': '95' is not a latitude");
  const auto projected =
      load_at_unit_cost(collection(point, R"("crs": {"properties": {"name": "EPSG:27700"}}, )"));
  CHECK(projected.instance.metric() == Metric::euclidean);
  CHECK_MENTIONS(warnings_of(projected), "EPSG:27700");
  CHECK(points_of(load_at_unit_cost(
            R"({"type": "MultiPoint", "coordinates": [[1, 0.1234567890123456789012]]})")) ==
        "0.1234567890123456789012 1");
  CHECK_MENTIONS(refusal("{\n\"type\": ]"), "in:2:9: this is not valid JSON");
  CHECK_MENTIONS(refusal(R"({"code": "NoTable"})"), "this JSON is no GeoJSON");
}

TEST_CASE("the matrices of routing engines") {
  for (
      const char* text :
      {R"({"code": "Ok", "durations": [[1, 2.5, null], [4, 5, 6]], "sources": [{"location": [1, 2], "distance": 9}]})",
       R"({"matrices": {"car": {"costs": [[1, 2.5, null], [4, 5, 6]]}}})",
       R"({"sources_to_targets": [[{"time": 1, "to_index": 0}, {"time": 2.5}, {"time": null}], [{"time": 4}, {"time": 5}, {"time": 6}]]})",
       R"({"rows": [{"elements": [{"distance": {"value": 1}}, {"distance": {"value": 2.5}}, {"status": "ZERO_RESULTS"}]},
                     {"elements": [{"distance": {"value": 4}}, {"distance": {"value": 5}}, {"distance": {"value": 6}}]}]})",
       R"({"matrix": {"numDestinations": 3, "travelTimes": [1, 2.5, 0, 4, 5, 6], "errorCodes": [0, 0, 3, 0, 0, 0]}})"}) {
    INFO(std::string(text));
    CHECK(matrix_of(load_at_unit_cost(text)) == "1 4 2.5 5 - 6");
    CHECK_MENTIONS(warnings_of(load_at_unit_cost(text)), "--rows clients");
    CHECK(matrix_of(load_at_unit_cost(text, {.rows = "clients", .strict = true})) ==
          "1 2.5 - 4 5 6");
  }
  CHECK(load_at_unit_cost(R"({"times": [[1, null], [2, null]]})").instance.unservable_client() ==
        1);
  CHECK_MENTIONS(refusal(R"({"times": [[1, "far"], [2, "far"]]})"), "'far' is not a number");
  CHECK_MENTIONS(refusal(R"({"times": [[]]})"), "no columns");
  const std::string both = R"({"distances": [[0, 1], [2, 0]], "times": [[0, 3], [4, 0]]})";
  CHECK_MENTIONS(refusal(both), "\n  --columns times");
  CHECK(matrix_of(load_at_unit_cost(both, {.columns = "times", .strict = true})) == "0 4 3 0");
  CHECK_MENTIONS(refusal(R"({"times": [[0, 3], [4]]})"), "row 2 of 'times' has 1 cell");
  CHECK_MENTIONS(warnings_of(load_at_unit_cost(R"({"times": [[0]], "demands": [4]})")),
                 "'demands' is not read");
}

TEST_CASE("workbooks: sheets, shared strings, gaps and formulas") {
  const std::string sites = sheet_data({{"x", "y"}, {"1.234", "2"}});
  const std::string clients = sheet_data({{"x", "y", "note"}, {"5.678", "6", "1,5"}});
  const std::string notes = sheet_data({{"Read me"}});
  CHECK(points_of(load_at_unit_cost(workbook_of({{"Notes", notes}, {"Sites", sites}}))) ==
        "1.234 2");
  const std::string book = workbook_of({{"Our sites", sites}, {"Clients", clients}});
  CHECK_MENTIONS(refusal(book), "\n  --sheet 'Our sites'");
  CHECK(points_of(load_at_unit_cost(book, {.sheet = "clients"})) == "5.678 6");
  CHECK_MENTIONS(refusal(book, {.sheet = "3"}), "has no sheet '3'");
  CHECK_MENTIONS(refusal(book, {.sheet = "1"}, book), "--client-sheet Clients");
  const auto both = load(book, {.opening_cost = "1", .sheet = "1", .client_sheet = "2"}, book);
  CHECK(spelled(both.instance.client_coordinates()) == "5.678 6");
  CHECK_MENTIONS(refusal("x,y\n1,2\n", {.sheet = "1"}), "this is no workbook");
  CHECK(load("x,y\n1,2\n", {.opening_cost = "1", .sheet = "2"}, book).instance.client_count() == 1);

  const auto matrix_with = [](const std::string& last_cell) {
    return workbook_of(
        {{"Costs",
          "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>"
          "<row r='4'><c r='B4' t='s'><v>3</v></c><c r='D4'><f>1+1</f><v>2</v></c></row>"
          "<row r='6'><c r='B6' t='s'><v>4</v></c><c><v>3E-1</v></c>" +
              last_cell + "</row>"}},
        "<si><t>site</t></si><si><t>P</t></si><si><t>Q</t></si>"
        "<si><r><t>A &amp;</t></r><r><t> Co</t></r><rPh><t>ei</t></rPh></si><si><t>B</t></si>");
  };
  const auto matrix = load_at_unit_cost(matrix_with(""));
  CHECK(matrix_of(matrix) == "- 0.3 2 -");
  CHECK(joined(matrix.instance.data().site_names) == "A & Co|B");
  CHECK_MENTIONS(refusal(matrix_with("<c><f>1+1</f></c>")), "row 6, column 4 'Q': '#FORMULA?'");
  CHECK_MENTIONS(refusal(matrix_with("<c t='e'><v>#DIV/0!</v></c>")), "'#DIV/0!' is not a number");
  CHECK_MENTIONS(refusal(matrix_with("<c t='s'><v>5</v></c>")), "a text that is missing");
  CHECK_MENTIONS(refusal(matrix_with("<c r='A6'/>")), "out of order");
  CHECK_MENTIONS(refusal(matrix_with("<c>")), "is not XML");
  CHECK_MENTIONS(refusal(book.substr(0, book.size() / 2)), "damaged");
  CHECK_MENTIONS(refusal(archive_of({{"a.csv", "1,2"}})), "no .xlsx workbook");
}

TEST_CASE("containers that unpack beyond the limits are refused") {
  // The first part states its size in its own header and in the directory.
  const auto stating = [](const std::string& size) {
    std::string book = workbook_of({{"A", sheet_data(TextRows(500, {"1", "2"}))}});
    book.replace(22, 4, size);
    return book.replace(book.find("PK\x01\x02") + 24, 4, size);
  };
  CHECK_MENTIONS(refusal(stating("\x01\x01\x01\x7F")), "more than the limit of 256 MiB");
  CHECK_MENTIONS(refusal(stating(std::string("\x01\0\0\0", 4))), "is damaged");
  CHECK_MENTIONS(refusal(workbook_of({{"A", "<row r='999999999'/>"}})), "rows are out of order");
  CHECK_MENTIONS(refusal(std::string(100'000, '[')), "limit of 64 levels");
  CHECK_MENTIONS(refusal(R"({"times": [[1e999999999]]})"), "too large a number");
  CHECK_MENTIONS(refusal(R"({"times": [[1e-999999999]]})"), "exponent beyond");
}

TEST_CASE("arrays in memory are read at their exact binary values") {
  const std::vector<double> values{0.1, 2, 3, HUGE_VAL};
  const std::vector<double> amounts{0.5, 7};
  const std::string tenth = "0.1000000000000000055511151231257827021181583404541015625";
  const readers::InputArray square{"costs", values, 2, 2};
  const auto matrix =
      readers::load_instance({.primary = square, .weights = amounts, .opening_costs = amounts},
                             {.format = "matrix", .rows = "sites", .strict = true});
  CHECK(matrix_of(matrix) == tenth + " 3 2 -");
  CHECK(weights_of(matrix) == "0.5 7");
  CHECK(costs_of(matrix) == "0.5 7");

  const readers::InputArray line{"points", std::span(values).first(3), 3, 1};
  const auto points =
      readers::load_instance({.primary = line,
                              .clients = readers::InputArray{"clients", amounts, 2, 1},
                              .weights = amounts},
                             {.format = "points", .open_count = "1"});
  CHECK(points_of(points) == tenth + " 2 3");
  CHECK(spelled(points.instance.client_coordinates()) == "0.5 7");

  const auto fault = [](const readers::Inputs& inputs) {
    return error_message<InputError>(
        [&] { readers::load_instance(inputs, {.format = "points", .opening_cost = "1"}); });
  };
  CHECK_MENTIONS(fault({square}), "costs: row 2, column 2: inf is not a finite number");
  CHECK_MENTIONS(fault({.primary = line, .weights = amounts}), "2 weights for 3 clients");
  CHECK_MENTIONS(fault({.primary = line, .weights = std::span(values).last(3)}),
                 "weight 3 of 3 is inf");
  CHECK_MENTIONS(fault({readers::InputArray{"a", values, 3, 2}}), "stated shape");
}

TEST_CASE("named columns in memory are read like a table") {
  const std::vector<double> latitudes{0.1, 50};
  const std::vector<double> others{100000, std::nan("")};
  readers::InputTable table{
      "frame",
      {{"name", std::vector<std::string>{"# A", "B"}}, {"lon", latitudes}, {"lat", latitudes}}};
  const auto loaded = readers::load_instance({table}, {.opening_cost = "1", .strict = true});
  CHECK(loaded.instance.metric() == Metric::great_circle);
  CHECK(loaded.instance.site_coordinates().exact(0) == Rational::from_double(0.1));
  CHECK(joined(loaded.instance.data().site_names) == "# A|B");

  table.columns.push_back({"demand", others});
  CHECK_MENTIONS(error_message<InputError>([&] { readers::load_instance({table}); }),
                 "frame: row 2, column 4 'demand': 'NaN' is not a number");
  CHECK(weights_of(readers::load_instance(
            {table}, {.opening_cost = "1", .skip_incomplete = true})) == "100000");
}
