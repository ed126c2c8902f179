// How the meaning of a table is chosen, and what is said about it.
#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

namespace {

const std::string kJourneys = "from,to,minutes\nP,A,1\nP,B,4\nQ,A,2\nQ,B,5\nR,A,3\nR,B,6\n";
const std::string kFromAAndB = "1 4 2 5 3 6";

std::string warnings_at_unit_cost(const std::string& text, const ReadOptions& options = {}) {
  return warnings_of(load_at_unit_cost(text, options));
}

}  // namespace

TEST_CASE("repeated names make a list of pairs, in any order of columns") {
  const auto loaded = load_at_unit_cost(
      "km,label,TargetName,demand\n1,A,0.10,7\n2,A,0.20,8\n3,A,0.30,9\n4,B,0.10,7\n5,B,0.20,8\n6,B,"
      "0.30,9\n");
  CHECK(matrix_of(loaded) == kFromAAndB);
  CHECK(weights_of(loaded) == "7 8 9");
  CHECK(matrix_of(load_at_unit_cost("Var1,Var2,value\nA,P,1\nB,P,2\nA,Q,3\nB,Q,4\n")) == "1 2 3 4");
  CHECK_MENTIONS(warnings_at_unit_cost("Var1,Var2,value\n1,1,5\n2,1,6\n1,2,7\n2,2,8\n"),
                 "--format pairs");
  CHECK(warnings_of(loaded).empty());
}

TEST_CASE("--columns of a site, a client and a cost means pairs") {
  const std::string rows = "0,0,1,9\n0,1,2,9\n0,2,3,9\n1,0,4,9\n1,1,5,9\n1,2,6,9\n";
  const auto loaded = load_at_unit_cost("plant,demand,d,n\n" + rows, {.columns = "plant,demand,d"});
  CHECK(matrix_of(loaded) == kFromAAndB);
  CHECK(warnings_of(loaded).empty());
  CHECK(matrix_of(load_at_unit_cost(rows, {.columns = "1-3"})) == kFromAAndB);
  CHECK(load_at_unit_cost("x,y,z,n\n" + rows, {.columns = "1-3"}).instance.dimension() == 3);
}

TEST_CASE("origins are sites, with a warning, unless a flag or a second file says otherwise") {
  CHECK(matrix_of(load_at_unit_cost(kJourneys)) == "1 2 3 4 5 6");
  CHECK_MENTIONS(warnings_at_unit_cost(kJourneys), "for clients, give --rows clients");
  CHECK(warnings_at_unit_cost(kJourneys, {.rows = "sites"}).empty());
  CHECK(matrix_of(load_at_unit_cost(kJourneys, {.rows = "clients"})) == kFromAAndB);
  CHECK(matrix_of(load_at_unit_cost(kJourneys, {.columns = "to,from,3", .rows = "clients"})) ==
        kFromAAndB);

  const auto weighted = load(kJourneys, {.opening_cost = "1"}, "id,pop\nR,9\nQ,8\nP,7\n");
  CHECK(matrix_of(weighted) == kFromAAndB);
  CHECK(weights_of(weighted) == "7 8 9");
  CHECK(warnings_of(weighted).empty());
  const auto listed_sites = load(kJourneys, {.opening_cost = "1"}, "", "id,open\nA,yes\nB,\n");
  CHECK(matrix_of(listed_sites) == kFromAAndB);
  CHECK_MENTIONS(warnings_of(listed_sites), "'open' is not used");
  CHECK(matrix_of(load("name,A,B\nP,1,4\nQ,2,5\nR,3,6\n", {}, "", "A,10\nB,20\n")) == kFromAAndB);
  CHECK_MENTIONS(warnings_at_unit_cost("from,to,km\nhome1,dest1,1\nhome2,dest1,2\n"),
                 "--rows clients");
}

TEST_CASE("a cost that is the same for all pairs of a site is its opening cost") {
  const auto loaded = load("site,client,km,cost\nA,P,1,10\nA,Q,2,10\nB,P,3,20\nB,Q,4,20\n");
  CHECK(matrix_of(loaded) == "1 3 2 4");
  CHECK(costs_of(loaded) == "10 20");
}

TEST_CASE("a question repeats the command, with each answer in place of the old flags") {
  const std::string text = "ZZ\t810\tAsh\t\t46.5\t8.25\t4\nZZ\t820\tElm\t\t46.75\t8.5\t6\n";
  const std::string question = refusal(
      text,
      {.opening_cost = "1",
       .metric = "great-circle",
       .command_line = {"eufl", "solve", "Ann's file", "--metric", "great-circle", "--json"}});
  CHECK_MENTIONS(question,
                 "\n  eufl solve 'Ann'\\''s file' --json --columns 5,6 --metric great-circle");
  CHECK_MENTIONS(refusal(text, {.opening_cost = "1"}), "\n  --columns 2,5,6,7");
  CHECK_MENTIONS(refusal("x,y\n1,2\n", {}, "x,y,home x,lat,lon\n1,2,3,4,5\n"),
                 "--metric euclidean");
  CHECK_MENTIONS(refusal("lat,lon\n1,2\n", {}, "a lat,a lon,b lat,b lon\n1,2,3,4\n"),
                 "--client-columns 'b lat,b lon'");
}

TEST_CASE("coordinates that look like degrees are warned of") {
  const std::string text = "X,Y\n24.5,60.25\n22.25,61.5\n25.75,65.5\n";
  CHECK(load_at_unit_cost(text).instance.metric() == Metric::euclidean);
  CHECK_MENTIONS(warnings_at_unit_cost(text), "for X as the longitude, give --metric great-circle");
  CHECK(points_of(load_at_unit_cost(text, {.metric = "great-circle"})).starts_with("60.25 24.5"));
  CHECK(warnings_at_unit_cost(text, {.metric = "euclidean"}).empty());
  CHECK_MENTIONS(warnings_at_unit_cost(text, {.metric = "great-circle", .columns = "X,Y"}),
                 "--columns Y,X");
  CHECK_MENTIONS(warnings_at_unit_cost("-97.5,35.5\n-96.5,36.5\n"),
                 "--columns 2,1 --metric great-circle");
  for (const char* plane : {"x,y\n0.1,0.9\n0.7,0.2\n", "x,y\n1.5,48.5\n45.5,2.5\n",
                            "x,y\n24,60\n22,61\n", "x,y\n240.5,600.5\n220.5,610.5\n"}) {
    CHECK(warnings_at_unit_cost(plane).empty());
  }
}

TEST_CASE("places at latitude 0 and longitude 0 are warned of") {
  CHECK_MENTIONS(warnings_at_unit_cost("lat,lon\n50,8\n0,0\n51,9\n"), "row 3 lies at latitude 0");
  std::string radians = "lat,lon\n";
  for (int point = 0; point < 10; ++point) radians += "0.8" + std::to_string(point) + ",2.1\n";
  CHECK_MENTIONS(warnings_at_unit_cost(radians), "look like radians");
}

TEST_CASE("half of a table of distances is warned of, and --mirror completes it") {
  for (const char* text : {",A,B,C\nA,0,,\nB,1,0,\nC,2,3,0\n", ",A,B,C\nA,,1,2\nB,,,3\nC,,,\n",
                           ",A,B,C\nA,0\nB,1,0\nC,2,3,0\n", ",A,B,C\nA,0,0,0\nB,1,0,0\nC,2,3,0\n",
                           "0\n1,0\n2,3,0\n", "from,to,km\nA,B,1\nA,C,2\nB,C,3\n"}) {
    INFO(std::string(text));
    CHECK_MENTIONS(warnings_at_unit_cost(text), "give --mirror");
    const auto mirrored = load_at_unit_cost(text, {.mirror = true});
    CHECK(matrix_of(mirrored) == "0 1 2 1 0 3 2 3 0");
    CHECK(warnings_of(mirrored).empty());
  }
  CHECK(matrix_of(load_at_unit_cost(",A,B\nA,0,4\nB,5,0\n", {.mirror = true})) == "0 5 4 0");
  CHECK_MENTIONS(refusal("1,2,3\n4,5,6\n", {.mirror = true}), "needs a square");
}

TEST_CASE("coordinates and numbering beside a matrix are no clients") {
  const std::string text = ",A,B,Lat,Lon\nA,0,4,10.5,20.5\nB,5,0,11.5,21.5\n";
  CHECK(matrix_of(load_at_unit_cost(text)) == "0 5 4 0");
  CHECK(matrix_of(load_at_unit_cost(text, {.columns = "2-3"})) == "0 5 4 0");
  CHECK(points_of(load_at_unit_cost(text, {.columns = "Lat,Lon"})) == "10.5 20.5 11.5 21.5");
  CHECK(matrix_of(load_at_unit_cost(",town,A,B\n0,A,0,4\n1,B,5,0\n")) == "0 5 4 0");
  CHECK_MENTIONS(warnings_at_unit_cost(",A,B,altitude\nA,0,4,300\nB,5,0,200\n"), "--columns A,B");
}

TEST_CASE("a column that seems to tell sites from clients is warned of, and can be named") {
  const std::string words = "x,y,node\n1,2,DC\n3,4,Store\n5,6,Store\n";
  const std::string answers = "x,y,is depot\n1,2,TRUE\n3,4,FALSE\n5,6,FALSE\n";
  for (const std::string& text : {words, answers}) {
    CHECK(load_at_unit_cost(text).instance.site_count() == 3);
    CHECK_MENTIONS(warnings_at_unit_cost(text), "give --role-column");
    CHECK(warnings_at_unit_cost(text, {.role_column = "none"}).empty());
    const auto loaded = load_at_unit_cost(text, {.role_column = "3"});
    CHECK(points_of(loaded) == "1 2");
    CHECK(loaded.instance.client_count() == (text == words ? 2 : 3));
  }
  CHECK_MENTIONS(refusal(words + "7,8,Port\n", {.role_column = "node"}), "'Port' is not site");
}

TEST_CASE("a first line that counts the rows is no point") {
  CHECK(points_of(load_at_unit_cost("3\n1 2\n3 4\n5 6\n")) == "1 2 3 4 5 6");
  CHECK_MENTIONS(warnings_at_unit_cost("3,2\n1,2\n3,4\n5,6\n"),
                 "may count the rows; for headings, give --header yes");
}

TEST_CASE("a column that is not the weight is a feature") {
  const std::string text = "\"\",u,v,TownPop\nA,1,2,3\nB,4,5,6\n";
  CHECK(points_of(load_at_unit_cost(text, {.format = "points", .weight_column = "none"})) ==
        "1 2 3 4 5 6");
}

TEST_CASE("a bare table that could be costs is read as points, with a warning") {
  for (const char* text : {"5,1,2\n1,6,3\n2,3,7\n", "0.01,4,5\n3,0.02,6\n7,8,0.01\n",
                           "3,1,4,1\n5,9,2,6\n", "0,-1,2\n4,0,3\n2,3,0\n"}) {
    INFO(std::string(text));
    CHECK(load_at_unit_cost(text).reading.format == "points");
    CHECK_MENTIONS(warnings_at_unit_cost(text), "--format matrix");
    CHECK(warnings_at_unit_cost(text, {.format = "points"}).empty());
  }
  CHECK(warnings_at_unit_cost("3,-2,4,1\n5,9,-2,6\n").empty());
  CHECK_MENTIONS(warnings_at_unit_cost("id,customer age,customer income\nA,30,9\nB,40,8\n"),
                 "--format points");
  CHECK(matrix_of(load_at_unit_cost("0,1,2\n0,5,6\n5,0,7\n6,7,0\n")) == "0 5 6 5 0 7 6 7 0");
}

TEST_CASE("similarities, and zeros for missing links, are warned of") {
  CHECK_MENTIONS(warnings_at_unit_cost(",A,B\nA,1,0.3\nB,0.3,1\n"), "similarities");
  CHECK(warnings_at_unit_cost(",A,B\nA,0.1,0.3\nB,0.3,0.1\n").empty());
  CHECK_MENTIONS(warnings_at_unit_cost(",A,B,C\nA,0,2,0\nB,2,0,3\nC,0,3,0\n"),
                 "5 of 9 pairs cost 0");
}

TEST_CASE("--skip-incomplete leaves out rows that lack a number") {
  const std::string text = "name,x,y,demand\nA,1,2,3\nB,,,4\nC,5,6,NA\nD,7,8,9\n";
  CHECK_MENTIONS(refusal(text),
                 "row 3, column 2 'x': the cell is empty; for the complete rows alone, give "
                 "--skip-incomplete");
  const auto loaded = load_at_unit_cost(text, {.skip_incomplete = true, .strict = true});
  CHECK(points_of(loaded) == "1 2 7 8");
  CHECK(joined(loaded.instance.data().site_names) == "A|D");
  CHECK_MENTIONS(joined(loaded.reading.notes), "skipped 2 incomplete rows, from row 3");
  CHECK_MENTIONS(refusal("x,y\n1,2\n3,4k\n", {.skip_incomplete = true}), "'4k' is not a number");
  CHECK_MENTIONS(refusal("x,y\n1,\n,2\n", {.skip_incomplete = true}), "no row is complete");
}

TEST_CASE("a solution that exceeds a capacity is warned of") {
  const std::vector<std::size_t> shared{1, 1};
  const std::vector<std::size_t> apart{0, 1};
  for (const char* text :
       {"name,x,y,demand,capacity\nA,0,0,5,8\nB,1,0,6,9\n",
        "site,P,Q,capacity\nA,1,2,8\nB,3,4,9\ndemand,5,6,\n",
        "site,client,km,demand,capacity\nA,P,1,5,8\nA,Q,2,6,8\nB,P,3,5,9\nB,Q,4,6,9\n",
        "2 2\n8 1\n9 1\n5\n1 2\n6\n3 4\n", "2 2\n1 8 0 0\n1 9 1 0\n5 0 0\n6 1 0\n"}) {
    INFO(std::string(text));
    auto loaded = load_at_unit_cost(text, {.distance_cost = "100"});
    CHECK(readers::review_solution(loaded.instance, loaded.reading, apart).empty());
    const std::string warning =
        joined(readers::review_solution(loaded.instance, loaded.reading, shared));
    CHECK_MENTIONS(warning, "site 2");
    CHECK_MENTIONS(warnings_of(loaded), "a load of 11 on a capacity of 9");
    loaded.reading.strict = true;
    CHECK_THROWS_AS(readers::review_solution(loaded.instance, loaded.reading, shared), InputError);
  }
}

TEST_CASE("--strict makes a warning an error") {
  CHECK_MENTIONS(refusal(kJourneys, {.opening_cost = "1", .strict = true}), "--rows clients");
  CHECK(refusal(kJourneys, {.opening_cost = "1", .rows = "sites", .strict = true}).empty());
}
