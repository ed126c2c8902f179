#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

TEST_CASE("a table of places reads the same however it was saved") {
  const std::string head = "name,lat,lon,demand,cost\n";
  const std::string ash = "Ash,48.25,-1.5,1200,30.5\n";
  const std::string elm = "Élm,47,2.125,35,1000\n";
  // NOLINTBEGIN(bugprone-suspicious-missing-comma): long files are split over lines
  for (const std::string& text : std::vector<std::string>{
           head + ash + elm, "\xEF\xBB\xBF" + head + ash + elm,
           head + ash + "\xC9lm,47,2.125,35,1000",
           "name,lat,lon,demand,cost\r\nAsh,48.25,-1.5,1200,30.5\r\nÉlm,47,2.125,35,1000\r\n",
           "Depot study,,,,\n,,,,\nYear,2024,,,\n" + head + ash + "\n  \n" + elm + ",,,,\n",
           "# Exported: 2024-01-02 10:00\n# by \"me\n" + head + ash + "# checked\n" + elm,
           "Places,,,Values,\n" + head + ",deg,deg,(t),EUR\n" + ash + elm,
           head + ash + elm + "Total,95.25,0.625,1235,1030.5\n",
           head + ash + elm + "Total,,,1235,\n\nSource: census\n", head + ash + head + elm,
           "```csv\n" + head + ash + elm + "```\n",
           "|name|lat|lon|demand|cost|\n|---|---|---|---|---|\n|Ash|48.25|-1.5|1200|30.5|\n"
           "|Élm|47|2.125|35|1000|\n",
           "Name;Latitude;Longitude;Population;Fixed Cost\nAsh;48,25;-1,5;1.200;30,5\n"
           "Élm;47;2,125;35;1.000\n",
           "sep=;\nORT;BREITENGRAD;LÄNGENGRAD;EINWOHNER;KOSTEN\nAsh;48,25;−1,5;1\u00A0200;30,50 €\n"
           "Élm;47;2,125;35;1 000 €\n",
           "town\tLAT (°)\tlng\tweight\tfixed_cost\nAsh\t48.25\t-1.5\t1200\t30.5\n"
           "Élm\t47\t2.125\t35\t1e3\n",
           "\"name\", \"lat\", \"lon\", \"demand\", \"cost\",\n"
           "\"Ash\", \"48.25\", \"-1.5\", \"1,200\", \"$30.50\",\nÉlm , 47 , 2.125, 35, "
           "\"$1,000\",\n",
           "id,openingCost,pop_2020,Long,Lat,City,Remarks\n7,30.5,1200,-1.5,48.25,Ash,ok\n"
           "9,1000,35,2.125,47,Élm,\"two\nlines\"\n",
           "name  lat    lon   demand cost\nAsh   48.25  -1.5  1200   30.5\nÉlm 47 2.125 35 1000\n",
           head + "Ash,48°15'N,1.5 W,1200,30.5\nÉlm,47°,\"2°7'30\"\"E\",35,1000\n"}) {
    INFO(text);
    const auto loaded = load(text);
    CHECK(loaded.instance.metric() == Metric::great_circle);
    CHECK(points_of(loaded) == "48.25 -1.5 47 2.125");
    CHECK(weights_of(loaded) == "1200 35");
    CHECK(costs_of(loaded) == "30.5 1000");
    CHECK(joined(loaded.instance.data().site_names) == "Ash|Élm");
  }
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

TEST_CASE("plain points read the same however they were saved") {
  for (const char* text : {"1.5,2.5\n-3,4\n",
                           "1.5 2.5\n-3 4",
                           "1,5;2,5\n-3;4\n",
                           "1,5\t2,5\n-3\t4\n",
                           "1,5 2,5\n-3 4\n",
                           "1.5, 2.5\n-3, 4\n",
                           "+1.5,25e-1\n-3.,4.000\n",
                           "a,b\n1.5,2.5\n-3,4\n",
                           "Y,X\n2.5,1.5\n4,-3\n",
                           ",x,y\n0,1.5,2.5\n1,-3,4\n",
                           ",0,1\n0,1.5,2.5\n1,-3,4\n",
                           "# y x\n2.5 1.5\n4 -3\n",
                           "# two points\n1.5 2.5\n-3 4\n",
                           "My points\n\n1.5,2.5\n-3,4\n",
                           "A,1.5,2.5\nB,-3,4\n",
                           "1.5,2.5,R\n-3,4,R\n",
                           "x0,x1,y\n1.5,2.5,7\n-3,4,8\n",
                           "id,u,v,class\n7,1.5,2.5,1\n8,-3,4,2\n",
                           "name,x,y\n#1 Dock,1.5,2.5\n#2 Yard,-3,4\n",
                           "\"x\" \"y\"\n\"1\" 1.5 2.5\n\"2\" -3 4\n",
                           "x_km,y_km,z score\n1.5,2.5,9\n-3,4,9\n",
                           "name,x,y\n\"Dock; 1, 2\",1.5,2.5\n\"Old\" Yard,-3,4\n",
                           "site,east,north\nA,1.5,2.5\nB,-3,4\n",
                           "site,x,y\n1,1.5,2.5\n2,-3,4\n"}) {
    INFO(std::string(text));
    const auto loaded = load_at_unit_cost(text);
    CHECK(loaded.instance.metric() == Metric::euclidean);
    CHECK(loaded.instance.dimension() == 2);
    CHECK(points_of(loaded) == "1.5 2.5 -3 4");
  }
}

TEST_CASE("rows that resemble headings or matrices stay points") {
  CHECK(points_of(load_at_unit_cost("0,1\n0.5,2.5\n")) == "0 1 0.5 2.5");
  CHECK(points_of(load_at_unit_cost("0,1,1\n1,0,1\n1,1,0\n")) == "0 1 1 1 0 1 1 1 0");
  CHECK(points_of(load_at_unit_cost("depot,1,2\nA,3,4\n")) == "1 2 3 4");
  CHECK(points_of(load_at_unit_cost("5\n7\n")) == "5 7");
  CHECK(points_of(load_at_unit_cost("name,x,y\nA,1,2\nTotal,5,7\n")) == "1 2 5 7");
  CHECK(points_of(load_at_unit_cost("0,1,2,3\n.5,.5,.5,1.5\n")) == "0.5 0.5 0.5 1.5");
  CHECK(points_of(load_at_unit_cost("7,8\n1,2\n", {.header = "yes"})) == "1 2");
}

TEST_CASE("decimals are exact at any length") {
  const std::string digits = "1.0000000000000000000000001";
  CHECK(points_of(load_at_unit_cost("x\n0.1\n" + digits)) == "0.1 " + digits);
}

TEST_CASE("a bad cell is named by row and column") {
  const std::string head = "name,lat,lon,demand\nA,1,2,3\n";
  CHECK_MENTIONS(refusal(head + "B,NaN,2,3"),
                 "in:3:3: row 3, column 2 'lat': 'NaN' is not a number");
  CHECK_MENTIONS(refusal(head + "B,90.0000000000000000001,2,3"), "is not a latitude");
  CHECK_MENTIONS(refusal(head + "B,1,400,3"), "row 3, column 3 'lon': '400' is not a longitude");
  CHECK_MENTIONS(refusal(head + "B,1,2,-3"), "row 3, column 4 'demand': '-3' is a negative weight");
  CHECK_MENTIONS(refusal(head + "B,1,,3"), "row 3, column 3 'lon': the cell is empty");
  CHECK_MENTIONS(refusal(head + "B,,,"), "row 3, column 2");
  CHECK_MENTIONS(refusal(head + "B,1,2,3k"), "'3k' is not a number");
  CHECK_MENTIONS(refusal(head + "B,1,5,2,3"), "row 3 has 5 cells");
  CHECK_MENTIONS(refusal(head + "\"B,1,2,3\nC,1,2,3"), "in:3:1: this quote is never closed");
  CHECK_MENTIONS(refusal("(1.5),1\n(2),3\n4,5\n"), "row 1, column 1");
  CHECK_MENTIONS(refusal("x,y\n(1),(2)\n4,5\n"), "row 2, column 1");
  CHECK_MENTIONS(refusal("1.5-,1\n2-,3\n4,5\n"), "row 1, column 1");
  CHECK_MENTIONS(refusal("from,to,cost\nA,P,12 m\n"), "'12 m' is not a number");
  CHECK_MENTIONS(refusal("NaN,1\n2,3\n"), "row 1, column 1");
  CHECK_MENTIONS(refusal("1,abc\n2,3\n4,5\n"), "row 1, column 2");
  CHECK_MENTIONS(refusal("1,2\n#DIV/0!,3\n4,5\n"), "row 2, column 1");
  CHECK_MENTIONS(refusal("1,2\n3\n4,5\n"), "row 2, column 2");
  CHECK_MENTIONS(refusal("1,2\n3,4,5\n6,7\n"), "row 2 has 3 cells");
  CHECK_MENTIONS(refusal("x,y\n"), "no rows of numbers");
}

TEST_CASE("an ambiguous table names the cause and the flag that settles it") {
  const std::string demands = "x,y,first.demand,second.demand\n1,2,3,4\n";
  CHECK_MENTIONS(refusal(demands), "column 3 'first.demand' and column 4 'second.demand'");
  CHECK(weights_of(load_at_unit_cost(demands, {.weight_column = "Second Demand"})) == "4");
  CHECK(weights_of(load_at_unit_cost(demands, {.weight_column = "none"})) == "1");

  const std::string both = "x,y,lat,lon\n1,2,3,4\n";
  CHECK_MENTIONS(refusal(both), "--metric");
  CHECK(points_of(load_at_unit_cost(both, {.metric = "great-circle"})) == "3 4");
  CHECK(points_of(load_at_unit_cost(both, {.columns = "lon,lat"})) == "3 4");
  CHECK_MENTIONS(refusal("lat,other\n1,2\n"), "no longitude");

  const std::string grouped = "x;y;demand\n1;2;1.250\n";
  CHECK_MENTIONS(refusal(grouped), "'1.250' may be 1.250 or 1250\nfor 1.250:\n  --decimal point");
  CHECK(weights_of(load_at_unit_cost(grouped, {.decimal = "comma"})) == "1250");
  CHECK(weights_of(load_at_unit_cost(grouped, {.decimal = "point"})) == "1.25");
  CHECK_MENTIONS(refusal("x;y\n1,5;2\n2.5;3\n"), "row 3, column 1 'x': '2.5' is not a number with");
}

TEST_CASE("a guess comes with a warning, and a clean file with none") {
  const auto warnings = [](const char* text) {
    return joined(load_at_unit_cost(text).reading.warnings);
  };
  CHECK(warnings("x,y\n1,2\n").empty());
  CHECK(warnings("1,2\n3,4\n").empty());
  CHECK_MENTIONS(warnings("1,5,6\n2,7,8\n3,1,1\n4,9,9\n"), "looks like a row number");
  CHECK_MENTIONS(warnings("x,y,orders\n1,2,3\n"), "column 3 'orders' are not used");
  CHECK_MENTIONS(warnings("x,y\n1,2\n#3,4\n5,6\n"), "as a comment");
  CHECK_MENTIONS(warnings("x,y,demand\n1,2,\"1,250\"\n"), "may be 1250 or 1.250");
}

TEST_CASE("--columns takes numbers, ranges and headings") {
  const std::string text = "a,b,c,d\n1,2,3,4\n";
  CHECK(points_of(load_at_unit_cost(text, {.columns = "1-2,D"})) == "1 2 4");
  CHECK(points_of(load_at_unit_cost(text, {.columns = "b-"})) == "2 3 4");
  CHECK_MENTIONS(refusal(text, {.columns = "1-9"}), "no column '1-9'; the file has 4 columns");
  CHECK_MENTIONS(refusal(text, {.columns = "0"}), "no column '0'");
  CHECK_MENTIONS(refusal(text, {.columns = "a,1"}), "listed twice");
  CHECK_MENTIONS(refusal(text, {.columns = "3-2"}), "runs backwards");
  CHECK_MENTIONS(refusal(text, {.metric = "great-circle"}), "needs a latitude and a longitude");
}

TEST_CASE("clients come from a second file, or from a column of roles") {
  const auto two = load("u,v,cost,demand\n1,2,9,-1\n", {}, "demand;v;u\n5;4;3\n6;8;7\n");
  CHECK(spelled(two.instance.client_coordinates()) == "3 4 7 8");
  CHECK(weights_of(two) == "5 6");
  CHECK_MENTIONS(refusal("x,y\n1,2\n", {}, "1,2,3\n"), "clients:1: the clients have 3 coordinates");
  CHECK_MENTIONS(refusal("x,y\n1,2\n", {}, "lat,lon\n1,2\n"), "only one of the two files");

  CHECK_MENTIONS(joined(load("y,x,cost\n1,2,3\n", {}, "4,5\n").reading.warnings), "order x and y");

  const auto one = load("role,name,cost,x1,x2\nsite,s,9,1,2\nclient,c,,3,4\nboth,b,8,5,6\n");
  CHECK(points_of(one) == "1 2 5 6");
  CHECK(spelled(one.instance.client_coordinates()) == "3 4 5 6");
  CHECK(costs_of(one) == "9 8");
}

TEST_CASE("--open and --closed take numbers, ranges and names") {
  const std::string text = "name,x,cost\nAsh,1,1\n\"Elm, Upper\",2,1\nOak,3,1\nOak,4,1\n";
  const auto loaded = load(text, {.open = "Elm, Upper", .closed = "ash,4"});
  CHECK(loaded.instance.data().site_rules ==
        std::vector{SiteRule::closed, SiteRule::open, SiteRule::free, SiteRule::closed});
  CHECK_MENTIONS(refusal(text, {.open = "Oak"}), "sites 3 and 4 are both named");
  CHECK_MENTIONS(refusal(text, {.open = "5"}), "no site '5'");
  CHECK_MENTIONS(refusal(text, {.open = "1-2", .closed = "2"}), "site 2 is in both");
}
