#include "solver/rounding/opening/random.hpp"

#include <numeric>
#include <random>

namespace eufl::rounding {

Random::Random(std::uint64_t seed) : next_word_(std::mt19937_64(seed)) {}

bool Random::happens(Rational probability) {
  while (probability.sign() > 0 && probability < 1) {
    probability = probability * power_of_two(64) - next_word_();
  }
  return probability.sign() > 0;
}

std::size_t Random::pick(const std::vector<Rational>& weights) {
  Rational left = std::accumulate(weights.begin(), weights.end(), Rational());
  std::size_t index = 0;
  while (!happens(weights[index] / left)) left -= weights[index++];
  return index;
}

std::uint64_t Random::below(std::uint64_t count) {
  const std::uint64_t unbiased_end = UINT64_MAX - UINT64_MAX % count;
  std::uint64_t word = next_word_();
  while (word >= unbiased_end) word = next_word_();
  return word % count;
}

}  // namespace eufl::rounding
