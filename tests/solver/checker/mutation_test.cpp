// Damaged certificates of the real search. A mutant may still be a proof, but then what it states
// must be true, and brute force judges that.
#include <array>
#include <random>

#include "solver/checker/check.hpp"
#include "solver/instance/solution_cost.hpp"
#include "solver/search/solve.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/checker/random_proof.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

using certificate::Certificate;
using certificate::Verdict;
using Engine = std::mt19937_64;

Certificate solved(const Instance& instance, const Rational& gap = 0) {
  search::Result result = search::solve(instance, {.gap = gap, .record_proof = true});
  certificate::Statement statement;
  if (result.status != search::Status::infeasible) {
    statement = certificate::make_statement(result.open, result.assignment, result.objective,
                                            result.lower_bound);
  }
  return {instance, statement, result.proof.value()};
}

std::string text_of(const Certificate& whole) {
  return certificate_text(whole.instance, whole.statement, whole.proof);
}

// Whether the checker accepts `text`. If it does, the statement is put to the test.
bool accepts_truthfully(const std::string& text) {
  const solution_checker::Report report = solution_checker::check_certificate(text, "mutant");
  CHECK(report.fault.empty() == report.established.has_value());
  if (!report.established) return false;
  INFO(text);
  const certificate::Statement& statement = report.established->statement;
  const auto optimum = brute_force_optimum(report.established->instance);
  REQUIRE(optimum.has_value() == (statement.verdict != Verdict::infeasible));
  if (optimum) CHECK((*optimum >= statement.lower && *optimum <= statement.upper));
  if (statement.verdict == Verdict::optimal) CHECK(*optimum == report.established->objective);
  return true;
}

void damage_multiplier(certificate::Multipliers& multipliers, Engine& dice) {
  std::vector<std::int64_t> values = multipliers.unpack();
  if (values.empty()) return;
  std::int64_t& value = values[dice() % values.size()];
  value = (value ^ (std::int64_t{1} << dice() % 62)) >> dice() % 2;
  const std::int64_t count = multipliers.count;
  multipliers =
      certificate::Multipliers::pack(values, std::array{count, count / 2, -count}[dice() % 3]);
}

void damage_step(certificate::Step& step, Engine& dice) {
  if (auto* bound = std::get_if<certificate::BoundStep>(&step)) {
    damage_multiplier(bound->multipliers, dice);
  } else if (auto* exact = std::get_if<certificate::ExactStep>(&step)) {
    for (SqrtSum& value : exact->multipliers) value *= Rational(2 + dice() % 3, 2);
    exact->count *= Rational(dice() % 4, 2);
  } else if (auto* fix = std::get_if<certificate::FixStep>(&step)) {
    if (dice() % 2 == 0) return std::swap(fix->opened, fix->closed);
    damage_multiplier(fix->multipliers, dice);
  } else if (auto* branch = std::get_if<certificate::BranchStep>(&step)) {
    if (dice() % 2 == 0) return void(step = certificate::NearestStep{});
    branch->site ^= 1U;
  } else if (auto* split = std::get_if<certificate::SplitStep>(&step)) {
    if (!split->pieces.empty()) split->pieces.back() = split->pieces.front();
  }
}

void damage_proof(certificate::Proof& proof, Engine& dice) {
  if (proof.steps.empty()) return;
  const auto step = proof.steps.begin() + static_cast<std::ptrdiff_t>(dice() % proof.steps.size());
  const std::uint64_t kind = dice() % 10;
  if (kind == 0) proof.steps.erase(step);
  if (kind == 1) proof.steps.insert(step, certificate::Step(*step));
  if (kind == 2) std::swap(*step, proof.steps.back());
  if (kind == 3) proof.scale /= 2 + dice() % 3;
  if (kind == 4) proof.granularity = proof.granularity * 2 + dice() % 50;
  if (kind == 5) proof.merged = !proof.merged;
  if (kind == 6) proof.covering = !proof.covering;
  if (kind > 6) damage_step(*step, dice);
}

// The same proof, offered for an easier problem.
Instance with_looser_terms(const Instance& instance, Engine& dice) {
  InstanceData data = instance.data();
  const std::uint64_t kind = dice() % 5;
  if (kind == 0 && data.open_limit) data.open_limit->count += 1;
  if (kind == 1 && data.open_limit) data.open_limit->exact = false;
  if (kind == 2) data.open_limit.reset();
  if (kind == 3 && data.max_distance) *data.max_distance *= 2;
  if (kind == 4) data.max_distance.reset();
  return Instance(std::move(data));
}

std::string damage_text(std::string text, Engine& dice) {
  constexpr std::string_view kLetters = "0123456789 \n-/.epA\xff";
  const std::size_t at = dice() % text.size();
  const char letter = kLetters[dice() % kLetters.size()];
  const std::uint64_t kind = dice() % 4;
  if (kind == 0) text.erase(at, text.find('\n', at) - at);
  if (kind == 1) text.insert(at, 1 + dice() % 3, letter);
  if (kind > 1) text[at] = letter;
  return text;
}

// False ones, each as close to the truth as it can be.
std::vector<certificate::Statement> false_statements(const Certificate& valid) {
  const auto optimum = brute_force_optimum(valid.instance);
  if (!optimum) return {};
  std::vector<certificate::Statement> statements{certificate::Statement{}};
  certificate::Statement dear = statement_of_bound(valid.instance, 0);
  const SqrtSum cost = solution_cost(valid.instance, dear.open, dear.assignment).total();
  if (cost == *optimum) return statements;
  dear.verdict = Verdict::optimal;
  statements.push_back(dear);
  dear.verdict = Verdict::feasible;
  dear.lower = rational_bound(*optimum + (cost - *optimum) * power_of_ten(-30), Rounding::up, 90);
  statements.push_back(dear);
  return statements;
}

void run_mutants(std::uint64_t first_seed, std::uint64_t seeds) {
  std::size_t refused = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + seeds; ++seed) {
    INFO(seed);
    Engine dice(seed);
    const Instance instance =
        seed % 3 == 1 ? constrained_instance(seed / 3, 7)
        : seed % 3 == 0
            ? Instance(seeded_data(seed % 2 == 0 ? Family::covering : Family::islands, seed, 9))
            : small_instance(seed / 3, 7);
    const Certificate valid = solved(instance, seed % 5 == 0 ? Rational(1, 10) : Rational(0));
    const std::string text = text_of(valid);
    REQUIRE(accepts_truthfully(text));
    CHECK(!accepts_truthfully(text.substr(0, dice() % (text.size() - 1))));
    for (const certificate::Statement& statement : false_statements(valid)) {
      Certificate mutant{instance, statement, valid.proof};
      for (int round = 0; round < 4; ++round, damage_proof(mutant.proof, dice)) {
        CHECK(!accepts_truthfully(text_of(mutant)));
      }
    }
    for (int round = 0; round < 6; ++round) {
      if (seed % 3 == 1)
        accepts_truthfully(
            text_of({with_looser_terms(instance, dice), valid.statement, valid.proof}));
      Certificate mutant = valid;
      damage_proof(mutant.proof, dice);
      refused += accepts_truthfully(text_of(mutant)) ? 0U : 1U;
      refused += accepts_truthfully(damage_text(text, dice)) ? 0U : 1U;
    }
  }
  CHECK(refused > 6 * seeds);  // most damage is real
}

}  // namespace

TEST_CASE("no mutant is accepted for a false statement") {
  run_mutants(0, 120);
}

TEST_CASE("the same run gives the same certificate") {
  const Instance instance(seeded_data(Family::covering, 1, 30));
  CHECK(text_of(solved(instance)) == text_of(solved(instance)));
}

TEST_SUITE("slow") {
  TEST_CASE("no mutant of many more is accepted for a false statement") {
    run_mutants(120, 1000);
  }
}

}  // namespace eufl::testing
