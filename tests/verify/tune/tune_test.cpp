#include "verify/tune/tune.hpp"

#include <cmath>

#include "interval/decimal.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "verify/tune/barrier.hpp"

namespace eufl::tune {
namespace {

using paper::Theorem;

// From `start`, with only the parameters in `free` allowed to move.
Request request_for(Theorem theorem, const std::vector<std::string>& free,
                    const std::string& start = "repaired") {
  Request request{std::string(paper::gain_name(theorem)), paper::load_parameters(start),
                  paper::parameter_names(paper::Proof::paper)};
  for (const std::string& name : free) std::erase(request.fixed, name);
  return request;
}

TEST_CASE("the barrier finds a known optimum, tight inside a range, from outside the constraints") {
  // The product is largest at K1 = K2 = 1/2, where x = 0.3 binds.
  const ledger::Ledger run = ledger::load_text(
      "claim a: show eps6 <= 1e-20*K1*K2\n"
      "claim b: forall x in [0, 1] show K1 + K2 <= 1 + (x - 0.3)^2",
      {});
  Constraints constraints({run.items.at(0).claim, run.items.at(1).claim}, {"K1", "K2", "eps6"});
  Values values{1.2, 0.001, 1e-40};
  for (const double weight : {0.25, 0.02, 1e-3}) {
    do {
      centre(constraints, {2, {false, false, false}, weight}, values, {});
    } while (constraints.add_tight_positions(values));
  }
  CHECK(std::abs(values[0] - 0.5) < 0.01);
  CHECK(values[2] < 0.25e-20);
  CHECK(values[2] > 0.248e-20);
}

TEST_CASE("with all else fixed, eps6 rises to condition 11's bound of 3.737e-42") {
  const ledger::Ledger tuned = maximize(request_for(Theorem::bifactor, {"eps6"}));
  CHECK(ledger::certified_theorems(tuned) == std::vector{Theorem::bifactor});
  CHECK(to_exact_string(tuned.parameters.eps6) == "3.73e-42");
  CHECK(tuned.parameters.K6 == paper::load_parameters("repaired").K6);
}

TEST_CASE("a search that cannot mend its start certifies nothing") {
  const ledger::Ledger tuned = maximize(request_for(Theorem::bifactor, {"eps6"}, "paper"));
  CHECK(ledger::certified_theorems(tuned).empty());
}

TEST_CASE("a request that makes no sense is refused") {
  const auto fault = [](const Request& request) {
    return testing::error_message<InputError>([&] { maximize(request); });
  };
  CHECK(testing::contains(fault(request_for(Theorem::bifactor, {"K1"})), "to maximize"));
  CHECK(testing::contains(fault(request_for(Theorem::unifactor, {"eps8"}, "tuned-bifactor")),
                          "cannot start from eps8 = 0"));
  CHECK(testing::contains(fault({"eps6", paper::load_parameters("paper"), {"K9"}}),
                          "'K9' is not a parameter"));
}

TEST_CASE("tuning a sharp set finds its whole numbers, from poor ones") {
  // The optimum, by sequential quadratic programming at each n and P, is 1.3328e-6 at 7 and 6.
  const ledger::Ledger tuned =
      maximize({"eps8", paper::load_parameters("sharp-unifactor", {"n=20", "P=2", "eps8=1e-9"})});
  CHECK(ledger::certified_theorems(tuned) == std::vector{Theorem::unifactor});
  CHECK(tuned.parameters.n == 7);
  CHECK(tuned.parameters.P == 6);
  CHECK(to_exact_string(tuned.parameters.eps8) == "1.33e-6");
}

TEST_CASE("tuning Theorem 5.1 leaves its statement alone") {
  const paper::Parameters start = paper::load_parameters("sharp-clustering", {"eps5=1e-8", "n=4"});
  const ledger::Ledger tuned = maximize({"eps5", start});
  CHECK(ledger::certified_theorems(tuned) == std::vector{Theorem::clustering});
  CHECK(tuned.parameters.eps5 >= parse_decimal("2.6e-7").value);
  for (const char* name : {"K1", "gamma_lo", "gamma_hi"})
    CHECK(tuned.parameters.at(name) == start.at(name));
}

TEST_CASE("a search that is stopped certifies nothing") {
  const Request request{"eps6", paper::load_parameters("sharp-any")};
  CHECK(ledger::certified_theorems(maximize(request, {.stop = StopCondition(0.0)})).empty());
}

TEST_SUITE("slow") {
  TEST_CASE("tuning reaches the gains that Coq states, from far below them") {
    for (const auto& [set, gain] : {std::pair{"sharp-bifactor", "1.5e-5"}, {"sharp-any", "9e-6"}}) {
      const paper::Parameters start = paper::load_parameters(
          set,
          {"K5=2", "K6=0.9", "n=2", "P=30", "eps1=1e-4", "delta=1e-6", "delta_prime=1e-8",
           "rate=1e-8", "eps6=1e-12", "gamma_a=1.67739", "gamma_b=1.67739", "p=1", "gamma_hi=1.7"});
      const ledger::Ledger tuned = maximize({"eps6", start});
      CHECK(ledger::certified_theorems(tuned) == start.theorems);
      CHECK(tuned.parameters.eps6 >= parse_decimal(gain).value);
    }
  }

  TEST_CASE("tuning mends the paper's values on the paper's own window") {
    const ledger::Ledger tuned =
        maximize({"eps8", paper::load_parameters("paper"), {"gamma_lo", "gamma_hi"}});
    CHECK(ledger::certified_theorems(tuned) == std::vector{Theorem::unifactor});
    CHECK(tuned.parameters.gamma_hi == 2);
    CHECK(tuned.parameters.eps8 > power_of_ten(-40));
  }

  // Within 10%: the search is local, and its path depends on the last bits of exp and log.
  TEST_CASE("tuning reproduces the shipped sets") {
    for (const Theorem theorem : {Theorem::bifactor, Theorem::unifactor}) {
      const ledger::Ledger tuned = maximize(
          {std::string(paper::gain_name(theorem)), paper::load_parameters("repaired"), {}});
      CHECK(ledger::certified_theorems(tuned) == std::vector{theorem});
      const paper::Parameters shipped =
          paper::load_parameters("tuned-" + std::string(paper::theorem_name(theorem)));
      const std::string_view gain = paper::gain_name(theorem);
      CHECK(abs(tuned.parameters.at(gain) / shipped.at(gain) - 1) < Rational(1) / 10);
    }
  }
}

}  // namespace
}  // namespace eufl::tune
