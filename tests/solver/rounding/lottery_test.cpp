// Randomness, the exact expectation and derandomisation.
#include "solver/rounding/opening/lottery.hpp"

#include <cmath>
#include <map>

#include "solver/rounding/algorithms/mix.hpp"
#include "solver/rounding/clustering/greedy.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

using Outcomes = std::map<OpenSites, Rational>;

// One more independent draw: each choice opens a site, or none, with its probability.
Outcomes after_draw(const Outcomes& before,
                    const std::vector<std::pair<std::optional<std::size_t>, Rational>>& choices) {
  Outcomes after;
  for (const auto& [open, probability] : before) {
    for (const auto& [site, chance] : choices) {
      OpenSites next = open;
      if (site) next[*site] = true;
      if (!chance.is_zero()) after[next] += probability * chance;
    }
  }
  return after;
}

// The two steps of Algorithm 5, copy by copy.
Outcomes all_outcomes(const Frame& frame, const std::vector<Cluster>& clusters) {
  Outcomes outcomes{{OpenSites(frame.table().site_count()), 1}};
  std::vector<testing::Copy> copies = testing::copies_of(frame);
  for (const Cluster& cluster : clusters) {
    std::vector<std::pair<std::optional<std::size_t>, Rational>> choices;
    std::erase_if(copies, [&](const testing::Copy& copy) {
      if (!is_close(frame, cluster.centre, copy)) return false;
      choices.emplace_back(copy.site, copy.mass);
      return true;
    });
    outcomes = after_draw(outcomes, choices);
  }
  for (const testing::Copy& copy : copies) {
    outcomes = after_draw(outcomes, {{copy.site, copy.mass}, {std::nullopt, 1 - copy.mass}});
  }
  return outcomes;
}

Instance with_last_site(const Instance& instance, SiteRule rule) {
  InstanceData data = instance.data();
  data.site_rules.back() = rule;
  return Instance(std::move(data));
}

bool is_frequency(std::size_t hits, std::size_t trials, const Rational& probability) {
  const double mean = probability.to_double() * static_cast<double>(trials);
  return std::abs(static_cast<double>(hits) - mean) <= 4 * std::sqrt(mean) + 1;
}

TEST_CASE("the expectation equals a full enumeration of the outcomes") {
  std::size_t truly_random = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const SiteRule rules[] = {SiteRule::free, SiteRule::free, SiteRule::open, SiteRule::closed};
    const testing::Stages stages(
        with_last_site(testing::fractional_instance(seed, 6), rules[seed % 4]),
        Rational(11 + seed % 13, 10));
    const auto clusters = greedy(stages.rerouting, stages.table.weighted_clients());
    const Outcomes outcomes = all_outcomes(stages.frame, clusters);
    SqrtSum expectation;
    for (const auto& [open, probability] : outcomes) {
      expectation += testing::cost_of_opening(stages.instance, open) * probability;
    }
    const Lottery lottery(stages.frame, clusters);
    CHECK(lottery.expected_cost() == expectation);
    CHECK(testing::cost_of_opening(stages.instance, lottery.derandomized(1)) <= expectation);
    if (outcomes.size() > 1) ++truly_random;
  }
  CHECK(truly_random > 30);
}

TEST_CASE("draws have the frequencies of the enumeration") {
  const Instance triangle(testing::matrix_data({1, 1, 1}, {{3, 1, 1}, {1, 3, 1}, {1, 1, 3}}));
  const testing::Stages stages(triangle, Rational(13, 10));
  const auto clusters = greedy(stages.rerouting, stages.table.weighted_clients());
  const Lottery lottery(stages.frame, clusters);
  Outcomes outcomes = all_outcomes(stages.frame, clusters);
  constexpr std::size_t kDraws = 4000;
  Random random(1);
  std::map<OpenSites, std::size_t> hits;
  for (std::size_t draw = 0; draw < kDraws; ++draw) ++hits[lottery.draw(random)];
  CHECK(hits.size() == outcomes.size());
  for (const auto& entry : hits) CHECK(is_frequency(entry.second, kDraws, outcomes[entry.first]));

  CHECK_THROWS_AS(Lottery(stages.frame, {clusters[0], clusters[0]}), std::logic_error);
}

Random scripted(std::vector<std::uint64_t> words) {
  return Random(
      [words = std::move(words), next = std::size_t{0}]() mutable { return words.at(next++); });
}

TEST_CASE("a probability of 2e-42 is not zero") {
  const Rational probability = 2 * power_of_ten(-42);
  const auto third_word =
      static_cast<std::uint64_t>(floor(probability * power_of_two(192)).to_int64().value_or(0));
  CHECK(scripted({0, 0, third_word - 1}).happens(probability));
  CHECK(scripted({0, 0, third_word, 0}).happens(probability));
  CHECK_FALSE(scripted({0, 0, third_word + 1}).happens(probability));
  CHECK_FALSE(scripted({1}).happens(probability));
  CHECK_FALSE(scripted({}).happens(0));
  CHECK(scripted({}).happens(1));
}

TEST_CASE("a seed means what the C++ standard says") {
  Random random(5489);
  for (int draw = 1; draw < 10000; ++draw) random.below(UINT64_MAX);
  CHECK(random.below(UINT64_MAX) == 9981545732273789042U);
}

TEST_CASE("the mix has Li's probabilities, and JMS also gets eta") {
  const paper::Constants& constants = paper::constants();
  const Rational eta = testing::options_for(Algorithm::unifactor).parameters.eta();
  Random rare = scripted({0, 0, 0});
  CHECK_FALSE(draw_gamma(rare, eta).has_value());

  constexpr std::size_t kDraws = 20000;
  const Rational middle = (constants.li_gamma1 + constants.li_gamma2) / 2;
  std::map<std::string, std::size_t> hits;
  Random random(7);
  for (std::size_t draw = 0; draw < kDraws; ++draw) {
    const Rational gamma = draw_gamma(random, eta).value_or(0);
    if (gamma <= constants.li_gamma1) {
      ++hits[gamma.is_zero() ? "jms" : "gamma1"];
    } else if (gamma < constants.li_gamma2) {
      ++hits[gamma < middle ? "lower" : "upper"];
    }
  }
  const Rational half_of_rest = (1 - constants.li_kappa - constants.li_theta) / 2;
  CHECK(is_frequency(hits["jms"], kDraws, constants.li_kappa));
  CHECK(is_frequency(hits["gamma1"], kDraws, constants.li_theta));
  CHECK(is_frequency(hits["lower"], kDraws, half_of_rest));
  CHECK(is_frequency(hits["upper"], kDraws, half_of_rest));
}

}  // namespace
}  // namespace eufl::rounding
