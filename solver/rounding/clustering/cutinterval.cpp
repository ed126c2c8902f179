#include "solver/rounding/clustering/cutinterval.hpp"

#include <algorithm>

namespace eufl::rounding {
namespace {

// Runs of empty blocks are stepped over. That changes nothing: a range that starts on an empty
// block closes at once with no client, and a range that meets one ends there, because it has
// either c >= K3 f or c < K2 f. Below, `end` is one past the paper's r, among the occupied blocks.
class Cutter {
 public:
  Cutter(const std::vector<Block>& blocks, const paper::Parameters& parameters)
      : blocks_(blocks),
        parameters_(parameters),
        first_(!blocks.empty() && blocks.front().index.is_zero() ? 1 : 0),
        end_(blocks.size()) {}

  std::vector<BlockInterval> run() {
    while (end_ > first_) cut_range();
    if (first_ == 1) intervals_.push_back({-1, -1, 1, blocks_.front().clients});
    std::reverse(intervals_.begin(), intervals_.end());
    return std::move(intervals_);
  }

 private:
  // The inner loop of Algorithm 4. `range` holds the blocks from `begin` to `end_`.
  void cut_range() {
    CostShare range;
    for (std::size_t begin = end_;;) {
      const bool meets_empty_block =
          begin < end_ && (begin == first_ || blocks_[begin - 1].index + 1 < blocks_[begin].index);
      if (meets_empty_block) {
        if (!can_buffer({}, range)) return leave_single(begin);
        return close(begin, blocks_[begin].index - 1, range.connection);
      }
      const Block& next = blocks_[--begin];
      if (can_buffer(next.share, range)) return close(begin, next.index, range.connection);
      range.connection += next.share.connection;
      range.facility += next.share.facility;
      if (range.connection < range.facility * parameters_.K2) return leave_single(begin);
      if (2 * parameters_.L == end_ - begin) drop_right_half(begin, range);
    }
  }

  bool can_buffer(const CostShare& buffer, const CostShare& range) const {
    return range.connection >= (range.facility + buffer.facility) * parameters_.K3 &&
           buffer.connection * parameters_.K2 <=
               range.connection * (parameters_.K2 - parameters_.K3);
  }

  void drop_right_half(std::size_t begin, CostShare& range) {
    const std::size_t middle = (begin + end_) / 2;
    for (std::size_t block = middle; block < end_; ++block) {
      range.connection -= blocks_[block].share.connection;
      range.facility -= blocks_[block].share.facility;
    }
    leave_single(middle);
  }

  void close(std::size_t begin, const Integer& first_block, const SqrtSum& reward) {
    BlockInterval interval{first_block, blocks_[end_ - 1].index, end_ - begin, {}, reward};
    for (std::size_t block = begin; block < end_; ++block) {
      const std::vector<std::size_t>& clients = blocks_[block].clients;
      interval.clients.insert(interval.clients.end(), clients.begin(), clients.end());
    }
    intervals_.push_back(std::move(interval));
    end_ = begin;
  }

  // The last line of Algorithm 4: a block in no interval is one of size 1.
  void leave_single(std::size_t begin) {
    while (end_ > begin) close(end_ - 1, blocks_[end_ - 1].index, 0);
  }

  const std::vector<Block>& blocks_;
  const paper::Parameters& parameters_;
  std::size_t first_;
  std::size_t end_;
  std::vector<BlockInterval> intervals_;
};

}  // namespace

std::vector<BlockInterval> cutinterval(const std::vector<Block>& blocks,
                                       const paper::Parameters& parameters) {
  return Cutter(blocks, parameters).run();
}

}  // namespace eufl::rounding
