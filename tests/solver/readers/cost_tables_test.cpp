#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

TEST_CASE("matrices and lists of pairs read the same however they were laid out") {
  for (const char* text :
       {",P,Q,R\nA,1,2.5,\nB,4,5,6\n", "site,P,Q,R\nA,1,2.5,-\nB,4,5,6\n",
        "from\\to;P;Q;R\nA;1;2,5;inf\nB;4;5;6\n", "customer,A,B\nP,1,4\nQ,2.5,5\nR,n/a,6\n",
        "name,Depot 1,Depot 2\nP,1,4\nQ,2.5,5\nR,,6\n", "site,1,2,3\nA,1,2.5,\nB,4,5,6\n",
        "site,client 1,client 2,client 3\n1,1,2.5,\n2,4,5,6\n",
        "Road distances\n\nsite,P,Q,R,Total\nA,1,2.5,,3.5\nB,4,5,6,15\nTotal,5,7.5,6,18.5\n",
        "P,Q,R,site\n1,2.5,,A\n4,5,6,B\n", "site,P,Q,R,Remarks\nA,1,2.5,,ok\nB,4,5,6,checked\n",
        "depot,North,East,West\nA,1,2.5,\nB,4,5,6\n",
        "from,to,distance\nA,P,1 km\nA,Q,2.5 km\nB,P,4 km\nB,Q,5 km\nB,R,6 km\n",
        "site,client,cost\nA,P,1\nA,Q,2.5\nB,P,4\nB,Q,5\nB,R,6\n",
        "A,P,1\nA,Q,2.5\nB,P,4\nB,Q,5\nB,R,6\nA,P,1.0\n",
        "distance_km;DestinationID;OriginID\n1;7;1\n2,5;8;1\n;9;1\n4;7;2\n5;8;2\n6;9;2\n",
        "source,target,weight\n0,0,1\n0,1,2.5\n1,0,4\n1,1,5\n1,2,6\n"}) {
    INFO(std::string(text));
    const auto loaded = load_at_unit_cost(text);
    CHECK(loaded.instance.site_count() == 2);
    CHECK(matrix_of(loaded) == "1 4 2.5 5 - 6");
    CHECK(weights_of(loaded) == "1 1 1");
  }
}

TEST_CASE("a table of distances is recognised by its labels or its diagonal") {
  for (const char* text :
       {"name,A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n", "0,1,2\n1,0,3\n2,3,0\n", "0 1 2\n1 0 3\n2 3 0\n",
        "A,B,C\n0,1,2\n1,0,3\n2,3,0\n", ",0,1,2\n0,0,1,2\n1,1,0,3\n2,2,3,0\n",
        ",11,25,37\n11,0,1,2\n25,1,0,3\n37,2,3,0\n", ",X,Y,Z\nX,0,1,2\nY,1,0,3\nZ,2,3,0\n"}) {
    INFO(std::string(text));
    CHECK(matrix_of(load_at_unit_cost(text)) == "0 1 2 1 0 3 2 3 0");
  }
  CHECK(points_of(load_at_unit_cost("0,1,2\n1,0,3\n2,3,0\n", {.format = "points"})) ==
        "0 1 2 1 0 3 2 3 0");
  CHECK_MENTIONS(joined(load_at_unit_cost(",A,B\nA,-,1\nB,1,-\n").reading.warnings),
                 "cannot serve itself");
}

TEST_CASE("opening costs and weights stand in the margins, in columns or in further files") {
  const auto check = [](const LoadedInstance& loaded) {
    CHECK(matrix_of(loaded) == "1 3 2 4");
    CHECK(costs_of(loaded) == "10 20");
    CHECK(weights_of(loaded) == "5 6");
    CHECK(joined(loaded.instance.data().site_names) == "A|B");
  };
  check(load("site,fixed cost,P,Q\nA,10,1,2\nB,20,3,4\ndemand,,5,6\n"));
  check(load(",A,B,demand\nfixed cost,10,20,\nP,1,3,5\nQ,2,4,6\n"));
  check(load("site,client,cost,fixed cost,demand\nA,P,1,10,5\nA,Q,2,,6\nB,P,3,20,5\nB,Q,4,20,\n"));
  check(load("from,to,time\nA,P,1\nA,Q,2\nB,P,3\nB,Q,4\n", {}, "id,name,demand\n1,Q,6\n2,P,5\n",
             "B,20\nA,10\n"));
  check(load("1,2\n3,4\n", {}, "5\n6\n", "name,cost\nA,10\nB,20\n"));
}

TEST_CASE("a client without any pair makes the instance infeasible") {
  const auto loaded = load("site,client,cost\nA,P,1\n", {.opening_cost = "1"}, "name\nP\nQ\n");
  CHECK(loaded.instance.unservable_client() == 1);
  CHECK(joined(loaded.instance.data().client_names) == "P|Q");
  CHECK(load_at_unit_cost("client,A,B\nT,-,-\nU,1,2\n").instance.unservable_client() == 0);
  CHECK(load_at_unit_cost("site,P,Q\nA,1,\nB,2,\n").instance.unservable_client() == 1);
}

TEST_CASE("faults in matrices and lists of pairs") {
  CHECK_MENTIONS(refusal("site,P,Q\nA,1,NaN\nB,1,2\n"), "row 2, column 3 'Q': 'NaN'");
  CHECK_MENTIONS(refusal("site,P,Q\nA,1,-2\n"), "is a negative cost");
  CHECK_MENTIONS(refusal("site,P,Q\nA,1\nB,1,2\n"), "the row ends early");
  CHECK_MENTIONS(refusal("site,client,cost\nA,P,1\nA,P,2\n"),
                 "row 2 gives the pair 'A', 'P' another");
  CHECK_MENTIONS(refusal("site,client,cost\nA,,1\n"), "expected a name");
  CHECK_MENTIONS(refusal("site,client,cost\nA,P,1\n", {}, "", "B,5\nA,6\nA,7\n"), "listed twice");
  CHECK_MENTIONS(refusal("site,client,cost\nA,P,1\nB,P,1\n", {}, "", "A,6\n"), "the site 'B'");
  const std::string two_costs = "from,to,distance,duration\nA,P,1,2\n";
  CHECK_MENTIONS(refusal(two_costs), "could each be the cost");
  CHECK(matrix_of(load_at_unit_cost(two_costs, {.columns = "from,to,duration"})) == "2");
}

TEST_CASE("names that differ only in their typing, and doubtful shapes, are warned of") {
  const auto warnings = [](const std::string& text) {
    return joined(load_at_unit_cost(text).reading.warnings);
  };
  for (const std::string other : {"CAFÉ", "Café.", "Cafe\u0301", "Ｃafé"}) {
    CHECK_MENTIONS(warnings("from,to,cost\nCafé,P,1\n" + other + ",Q,2\n"), "different names");
  }
  CHECK(warnings("site,client,cost\n東京,P,1\n大阪,Q,2\n").empty());
  CHECK_MENTIONS(warnings("from,to,cost\nCafé,P,1\nCaf\xE9,Q,2\n"), "mix UTF-8");
  CHECK_MENTIONS(warnings("1,1,5\n1,2,6\n2,1,7\n2,2,8\n"), "--format pairs");
  CHECK_MENTIONS(warnings("city,state,population\nA,P,5\n"), "the headings do not say so");
  CHECK_MENTIONS(warnings("site,u,v\nA,1,2\n"), "--format points");
  CHECK_MENTIONS(refusal("from,to,cost\nA,P,1 km\nA,Q,2 mi\n"), "'2 mi' is not in km");
}
