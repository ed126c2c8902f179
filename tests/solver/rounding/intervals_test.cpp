// Blocks, and Algorithm 4 against a literal transcription that visits every block.
#include <map>
#include <random>

#include "solver/rounding/clustering/cutinterval.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/rounding/fixtures.hpp"

namespace eufl::rounding {
namespace {

struct DenseBlock {
  Rational connection;
  Rational facility;
};

struct Transcript {
  std::map<int, int> first_by_last;  // The intervals found by the first if-statement.
  std::size_t too_cheap = 0;         // The second.
  std::size_t too_long = 0;          // The third.
};

Transcript printed_cutinterval(const std::vector<DenseBlock>& blocks, const paper::Parameters& p) {
  Transcript transcript;
  const auto block = [&](int index) { return blocks[static_cast<std::size_t>(index)]; };
  const int half = static_cast<int>(p.L.to_double());
  for (int r = static_cast<int>(blocks.size()) - 1; r > 0;) {
    Rational c;
    Rational f;
    for (int l = r; l >= 0; --l) {
      if (c >= p.K3 * (f + block(l).facility) && block(l).connection <= (p.K2 - p.K3) / p.K2 * c) {
        transcript.first_by_last[r] = l;
        r = l - 1;
        break;
      }
      c += block(l).connection;
      f += block(l).facility;
      if (c < p.K2 * f) {
        ++transcript.too_cheap;
        r = l - 1;
        break;
      }
      if (r - l + 1 == 2 * half) {
        ++transcript.too_long;
        for (int i = l + half; i <= r; ++i) {
          c -= block(i).connection;
          f -= block(i).facility;
        }
        r -= half;
      }
    }
  }
  return transcript;
}

// As (first, last), without the intervals that hold no client.
std::vector<std::pair<int, int>> occupied_intervals(const Transcript& transcript,
                                                    const std::vector<DenseBlock>& blocks) {
  std::vector<std::pair<int, int>> intervals;
  for (int last = static_cast<int>(blocks.size()) - 1; last > 0;) {
    const auto found = transcript.first_by_last.find(last);
    const int first = found == transcript.first_by_last.end() ? last : found->second;
    if (!blocks[static_cast<std::size_t>(last)].connection.is_zero()) {
      intervals.insert(intervals.begin(), {first, last});
    }
    last = first - 1;
  }
  return intervals;
}

TEST_CASE("stepping over empty blocks gives the printed algorithm's intervals") {
  Transcript totals;
  std::size_t of_several_blocks = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    const paper::Parameters parameters = testing::coarse_parameters(seed);
    std::vector<DenseBlock> dense(25);
    std::vector<Block> sparse;
    for (std::size_t index = 1; index < dense.size(); ++index) {
      if (random() % 5 == 0) continue;
      dense[index] = {1 + random() % 20, random() % 12};
      sparse.push_back({index, {index}, {dense[index].connection, dense[index].facility}});
    }
    const Transcript transcript = printed_cutinterval(dense, parameters);
    totals.too_cheap += transcript.too_cheap;
    totals.too_long += transcript.too_long;

    std::vector<std::pair<int, int>> found;
    for (const BlockInterval& interval : cutinterval(sparse, parameters)) {
      found.emplace_back(interval.first_block.to_int64().value_or(-1),
                         interval.last_block.to_int64().value_or(-1));
      Rational reward;
      for (const std::size_t client : interval.clients) {
        if (client != interval.first_block) reward += dense[client].connection;
      }
      CHECK(interval.reward == reward);
      if (interval.occupied_blocks > 2) ++of_several_blocks;
    }
    CHECK(found == occupied_intervals(transcript, dense));
  }
  CHECK(totals.too_cheap > 0);
  CHECK(totals.too_long > 0);
  CHECK(of_several_blocks > 0);
}

TEST_CASE("a B0 that costs something, on which the printed algorithm never ends") {
  const auto intervals = cutinterval({{0, {0}, {1, 2}}, {1, {1}, {100, 1}}},
                                     testing::options_for(Algorithm::bifactor).parameters);
  REQUIRE(intervals.size() == 2);
  CHECK(intervals[0].clients == std::vector<std::size_t>{0});
  CHECK(intervals[0].last_block == -1);
  CHECK(intervals[1].first_block == 0);
  CHECK(intervals[1].reward == 100);
}

TEST_CASE("block indices are exact at the edges and far out") {
  const Rational growth = testing::options_for(Algorithm::bifactor).parameters.delta_prime;
  const SqrtSum least = SqrtSum::sqrt(2) + 1;
  for (const int steps : {-300, -1, 0, 1, 7, 300}) {
    const SqrtSum edge = least * pow(1 + growth, steps);
    CHECK(block_index(edge, least, growth) == steps);
    CHECK(block_index(edge - power_of_ten(-200), least, growth) == steps - 1);
  }
  // ln 2 / ln(1 + 7e-32), by Python's decimal module at 100 digits.
  CHECK(block_index(2, 1, growth).str() == "9902102579427790134531887449402");
}

}  // namespace
}  // namespace eufl::rounding
