// The leaves of version 2 on random expressions. Whenever one finds an expression not positive on a
// box, it must be so at every sample: very near the ends, and very far out.
#include <functional>
#include <random>

#include "tests/harness/harness.hpp"
#include "tests/verify/search/random_claims.hpp"
#include "verify/checker/exact.hpp"
#include "verify/checker/models.hpp"
#include "verify/checker/rules.hpp"
#include "verify/checker/series/expansion.hpp"

namespace eufl::testing {
namespace {

using claim_checker::Case;
using claim_checker::Enclosure;

class LeafTrial {
 public:
  explicit LeafTrial(unsigned seed) : random_(seed) {}

  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string expression(std::size_t depth) {
    if (depth == 0)
      return pick({"x", "x", "x", "x", "y", "1", "2", "(1/x)", "(1 + x)", "(1 - x)", "(-x)",
                   "(x*y)", "pi"});
    const std::string u = expression(depth - 1);
    const std::string v = expression(random_() % depth);
    const std::size_t kind = random_() % 8;
    if (kind < 3)
      return pick({"exp", "log", "sqrt", "sin", "cos", "tan", "atan", "asin", "acos", "Phi", "abs",
                   "floor", "tanh"}) +
             "(" + u + ")";
    if (kind == 3) return "(" + u + ")^" + pick({"2", "3", "1.5", "(1/3)", "(-2)", "x", "y"});
    return "(" + u + pick({" + ", " - ", " * ", " / "}) + v + ")";
  }

  // The last case says that the difference is positive.
  void state(const std::string& region, const std::string& difference) {
    text = region + " show " + difference + " <= 0";
    claim_ = language::expand(claim_from(text));
    problem = claim_checker::cases_against(claim_);
  }
  bool has_a_fact() const {
    return !problem.cases.empty() && !goal().about_definedness && goal().facts.size() == 1;
  }
  const Case& goal() const { return problem.cases.back(); }

  std::vector<Interval> samples() {
    std::vector<Interval> values;
    for (int count = 0; count < 24; ++count) {
      proof::Point point;
      for (const claim_checker::Side& side : goal().box) {
        const auto depth = static_cast<std::int64_t>(random_() % (count % 2 == 0 ? 3 : 90));
        Rational share = Rational(1 + random_() % 255, 256) * power_of_two(-depth);
        if (random_() % 4 == 0) share = 1 - share;
        point.push_back(side.no_upper ? side.lower / share
                                      : side.lower + share * (side.upper - side.lower));
      }
      values.push_back(value_at(claim_.show.left, point, 700));
    }
    return values;
  }

  // Says whether the leaf closed the case, which the samples must then bear out.
  bool closes(
      const std::function<bool(const Enclosure<Interval>&, claim_checker::Algebra&)>& leaf) {
    if (!has_a_fact()) return false;
    Enclosure<Interval> enclosure(problem.graph, 2, 63);
    evaluate_facts(goal(), {{0}}, enclosure);
    claim_checker::Algebra algebra(50'000);
    try {
      if (!leaf(enclosure, algebra)) return false;
    } catch (const claim_checker::TooLarge&) {
      return false;
    }
    CHECK_MESSAGE(std::ranges::none_of(samples(), &Interval::is_positive), text);
    return true;
  }

  std::string text;
  claim_checker::Problem problem;

 private:
  std::mt19937 random_;
  language::Claim claim_;
};

void try_series(unsigned first_seed, unsigned count) {
  unsigned closed = 0;
  for (unsigned seed = first_seed; seed < first_seed + count; ++seed) {
    LeafTrial trial(seed);
    const bool is_far = seed % 3 == 0;
    const bool has_corner = seed % 5 == 0;
    const std::string region = "forall x in " +
                               (is_far ? trial.pick({"[2, inf)", "[50, inf)"})
                                       : trial.pick({"(0, 0.9]", "(0, 0.25]", "(0, 0.001]"})) +
                               ", y in " +
                               (has_corner ? "(0, 0.25]" : trial.pick({"[1, 1.5]", "[-1, 1]"}));
    // A slightly different argument leaves much to cancel.
    const std::string first = trial.expression(1 + seed % 3);
    std::string second;
    const std::string nearly = trial.pick(
        {"(x + x^2)", "sin(x)", "(x + 1/x^2)", "(x + x^3*y)", "log(1 + x)", "(1.001*x)"});
    for (std::size_t at = 0; at < first.size(); ++at) {
      second += first[at] == 'x' && (at == 0 || first[at - 1] != 'e') ? nearly
                                                                      : std::string(1, first[at]);
    }
    if (seed % 2 == 0) second = trial.expression(seed % 3);
    trial.state(region, trial.pick({"", "-"}) + "(" + first + " - " + second + ")");
    proof::Step step{proof::Rule::series, 63, 0, {}, {{0}}, {{0, is_far}}, 1 + seed % 7};
    if (has_corner) step.moves.push_back({1, false});
    closed += trial.closes([&](const auto& enclosure, auto& algebra) {
      return expand_at_ends(trial.goal(), step, enclosure, algebra).contradicts;
    })
                  ? 1
                  : 0;
  }
  CHECK(closed > count / 8);
}

TEST_CASE("a series shows only signs that hold") {
  try_series(1, 600);
}

TEST_CASE("many more series show only signs that hold" * doctest::test_suite("slow")) {
  try_series(1000, 4000);
}

TEST_CASE("algebra shows only signs that hold") {
  unsigned closed = 0;
  for (unsigned seed = 0; seed < 1200; ++seed) {
    LeafTrial trial(seed);
    const std::string region = "forall x in " +
                               trial.pick({"(0, 1]", "[-1, 1]", "[1, inf)", "[-2, -1]"}) +
                               ", y in " + trial.pick({"[0, 2]", "[-1, 1]"});
    const std::string first = trial.expression(1 + seed % 2);
    trial.state(region, first + " - " + trial.expression(seed % 3));
    closed += trial.closes([&](const auto& enclosure, auto& algebra) {
      return contradicts_exactly(trial.goal(), {{0}}, true, enclosure, algebra, true);
    })
                  ? 1
                  : 0;
  }
  CHECK(closed > 120);
}

TEST_CASE("a Taylor model is never below a sample, and is close on a small box") {
  unsigned tight = 0;
  for (unsigned seed = 0; seed < 500; ++seed) {
    LeafTrial trial(seed);
    const std::string region = "forall x in " +
                               trial.pick({"[0.3, 0.31]", "[0.1, 0.6]", "[-0.5, -0.49]"}) +
                               ", y in " + trial.pick({"[1, 1.01]", "[-0.2, 0.2]"});
    const std::string expression = trial.expression(1 + seed % 3);
    trial.state(region, expression + " + 0*x");
    if (!trial.has_a_fact()) continue;
    std::optional<Rational> greatest;
    for (const Interval& value : trial.samples())
      greatest = std::max(greatest, value.lower_rational());
    if (!greatest || abs(*greatest) > 1000) continue;
    const auto is_below = [&](const Rational& bound) {
      trial.state(region, expression + " + 0*x - (" +
                              to_exact_string(round_to_places(bound, 30, Rounding::down)) + ")");
      const RoundingScope upward(FE_UPWARD);
      Enclosure<FastInterval> enclosure(trial.problem.graph, 2, 53);
      select_facts(trial.goal(), {{0}}, enclosure);
      claim_checker::Models models(trial.problem.graph);
      return models.evaluate(enclosure, trial.goal().box) &&
             models.contradicts(trial.goal(), {{0}});
    };
    CHECK_MESSAGE(!is_below(*greatest), trial.text);
    tight += is_below(*greatest + Rational(1, 100)) ? 1 : 0;
  }
  CHECK(tight > 100);
}

}  // namespace
}  // namespace eufl::testing
