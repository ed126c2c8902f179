#include "solver/geometry/point_tree.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "support/workers.hpp"

namespace eufl::geometry {
namespace {

constexpr std::size_t kWorthAThread = 8192;  // points

// Brings the largest coordinate to about 2^40, so that sums of squares fit a float.
double magnification_for(const CostBounds& costs) {
  double largest = 0x1p-500;
  const auto include = [&](std::span<const double> image) {
    for (const double coordinate : image) largest = std::max(largest, std::abs(coordinate));
  };
  const Instance& instance = costs.instance();
  for (std::size_t site = 0; site < instance.site_count(); ++site) include(costs.site_image(site));
  for (std::size_t k = 0; !instance.clients_are_sites() && k < instance.client_count(); ++k) {
    include(costs.client_image(k));
  }
  return std::ldexp(1.0, 40 - std::ilogb(largest));
}

// Keeps the `count` least of a stream of separations. Whatever it drops is at least limit().
class LeastSeparations {
 public:
  explicit LeastSeparations(std::size_t count) : count_(count) { kept_.reserve(2 * count + 1); }

  float limit() const { return limit_; }

  void offer(const LeafValues& separations, const std::uint32_t* points) {
    for (std::size_t k = 0; k < kLeafLanes && points[k] != kNoPoint; ++k) {
      if (!(lane(separations, k) < limit_)) continue;
      // Floats that are not negative order as their bits do.
      const std::uint64_t bits = std::bit_cast<std::uint32_t>(lane(separations, k));
      kept_.push_back(bits << 32U | points[k]);
      if (kept_.size() > 2 * count_) trim();
    }
    if (kept_.size() > (std::isinf(limit_) ? count_ : count_ + count_ / 2)) trim();
  }

  std::vector<std::uint32_t> finish() {
    if (kept_.size() > count_) trim();
    std::vector<std::uint32_t> points(kept_.size());
    std::transform(kept_.begin(), kept_.end(), points.begin(),
                   [](std::uint64_t entry) { return static_cast<std::uint32_t>(entry); });
    return points;
  }

 private:
  void trim() {
    std::nth_element(kept_.begin(), kept_.begin() + static_cast<std::ptrdiff_t>(count_),
                     kept_.end());
    limit_ = std::bit_cast<float>(static_cast<std::uint32_t>(kept_[count_] >> 32U));
    kept_.resize(count_);
  }

  std::size_t count_;
  float limit_ = std::numeric_limits<float>::infinity();
  std::vector<std::uint64_t> kept_;
};

}  // namespace

class PointTree::Builder {
 public:
  // A point, after its position along the direction of the next cut.
  using Entry = std::pair<float, std::uint32_t>;
  using Entries = std::span<Entry>;

  Builder(PointTree& tree, const CostBounds& costs, Side side, std::size_t threads)
      : tree_(tree), costs_(costs), side_(side), dimension_(tree.dimension_), workers_(threads) {}

  void build(Entries all) {
    const std::vector<std::size_t> cuts = order(all);
    auto next_cut = cuts.cbegin();
    lay_out(all, next_cut);
    tree_.centres_.resize(members_.size() * dimension_);
    tree_.lanes_.assign(tree_.leaf_count() * kLeafLanes, kNoPoint);
    tree_.offsets_.resize(tree_.leaf_count() * dimension_ * kLeafBlocks);
    const Chunks chunks{members_.size(), 64};
    workers_.for_each(chunks.count(), [&](std::size_t chunk) {
      for (std::size_t node = chunks.begin(chunk); node < chunks.end(chunk); ++node) fill(node);
    });
  }

 private:
  using Sample = std::vector<const double*>;

  const double* image(const Entry& entry) const {
    const std::uint32_t point = entry.second;
    return (side_ == Side::sites ? costs_.site_image(point) : costs_.client_image(point)).data();
  }

  Sample sample(Entries entries) const {
    Sample images(std::min(entries.size(), kLeafLanes));
    for (std::size_t k = 0; k < images.size(); ++k) {
      images[k] = image(entries[k * entries.size() / images.size()]);
    }
    return images;
  }

  std::vector<double> mean(std::span<const double* const> images) const {
    std::vector<double> sum(dimension_);
    for (const double* point : images) {
      for (std::size_t axis = 0; axis < dimension_; ++axis) sum[axis] += point[axis];
    }
    for (double& coordinate : sum) coordinate /= static_cast<double>(images.size());
    return sum;
  }

  // Two far points of a sample. In high dimension, the means of their sides: a ball that holds
  // parts of two clusters rules out nothing there, and this draws each cluster to one side.
  std::array<std::vector<double>, 2> poles(Sample images) const {
    const auto farthest_from = [&](const double* from) {
      std::pair<double, const double*> best{0, from};
      for (const double* point : images) {
        const double apart = tree_.measure(point, from);
        if (apart > best.first) best = {apart, point};
      }
      return std::vector(best.second, best.second + dimension_);
    };
    std::array<std::vector<double>, 2> ends{farthest_from(images.front())};
    ends[1] = farthest_from(ends[0].data());
    for (int again = dimension_ > 3 ? 3 : 0; again > 0; --again) {
      const auto rest = std::partition(images.begin(), images.end(), [&](const double* point) {
        return tree_.measure(point, ends[0].data()) < tree_.measure(point, ends[1].data());
      });
      if (rest == images.begin() || rest == images.end()) break;
      ends = {mean({images.begin(), rest}), mean({rest, images.end()})};
    }
    return ends;
  }

  // Orders the entries so that those before the returned index lie on one side.
  std::size_t cut(Entries entries, std::size_t multiple) const {
    const auto [start, end] = poles(sample(entries));
    std::vector<double> direction(dimension_);
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      direction[axis] = (end[axis] - start[axis]) * tree_.magnification_;
    }
    for (Entry& entry : entries) {
      const double* point = image(entry);
      double position = 0;
      for (std::size_t axis = 0; axis < dimension_; ++axis) {
        position += (point[axis] - start[axis]) * direction[axis];
      }
      entry.first = static_cast<float>(position * tree_.magnification_);
    }
    std::size_t middle = (entries.size() + multiple - 1) / multiple / 2 * multiple;
    if (multiple == kLeafLanes) middle = valley(entries).value_or(middle);
    std::nth_element(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(middle),
                     entries.end());
    return middle;
  }

  // How many entries come before a stretch where hardly any lie, if there is one away from the
  // ends.
  static std::optional<std::size_t> valley(Entries entries) {
    const std::size_t bins = std::min<std::size_t>(entries.size() / 8, 128);
    const auto [least, most] = std::minmax_element(entries.begin(), entries.end());
    const double width = (double{most->first} - least->first) / static_cast<double>(bins);
    if (!(width > 0)) return std::nullopt;
    std::vector<std::size_t> counts(bins + 1);
    for (const Entry& entry : entries) {
      ++counts[static_cast<std::size_t>((double{entry.first} - least->first) / width)];
    }
    std::optional<std::size_t> best;
    std::size_t fewest = entries.size() / bins / 16 + 1;
    for (std::size_t bin = 0, before = 0; bin < bins; before += counts[bin++]) {
      if (16 * std::min(before, entries.size() - before) < entries.size()) continue;
      if (counts[bin] >= fewest) continue;
      fewest = counts[bin];
      best = before;
    }
    return best;
  }

  void order_blocks(Entries entries) const {
    if (entries.size() <= kLanes) return;
    const std::size_t middle = cut(entries, kLanes);
    order_blocks(entries.first(middle));
    order_blocks(entries.subspan(middle));
  }

  // Returns the cuts of a subtree, in preorder.
  std::vector<std::size_t> order(Entries entries) const {
    if (entries.size() <= kLeafLanes) {
      order_blocks(entries);
      return {};
    }
    std::vector<std::size_t> cuts{cut(entries, kLeafLanes)};
    std::array<std::vector<std::size_t>, 2> below;
    const auto order_half = [&](std::size_t half) {
      below[half] = order(half == 0 ? entries.first(cuts[0]) : entries.subspan(cuts[0]));
    };
    workers_.for_halves(entries.size() > kWorthAThread, order_half);
    for (const auto& half : below) cuts.insert(cuts.end(), half.begin(), half.end());
    return cuts;
  }

  void lay_out(Entries entries, std::vector<std::size_t>::const_iterator& next_cut) {
    const std::size_t node = members_.size();
    members_.push_back(entries);
    tree_.nodes_.push_back({.leaf = static_cast<std::uint32_t>(tree_.leaf_count())});
    if (entries.size() <= kLeafLanes)
      return tree_.leaf_nodes_.push_back(static_cast<std::uint32_t>(node));
    const std::size_t middle = *next_cut++;
    lay_out(entries.first(middle), next_cut);
    tree_.nodes_[node].second = static_cast<std::uint32_t>(members_.size());
    lay_out(entries.subspan(middle), next_cut);
  }

  void fill(std::size_t node) const {
    const Entries entries = members_[node];
    const std::vector<double> centre = mean(sample(entries));
    std::copy(centre.begin(), centre.end(), &tree_.centres_[node * dimension_]);
    double farthest = 0;
    for (const Entry& entry : entries) {
      farthest = std::max(farthest, tree_.measure(image(entry), centre.data()));
    }
    Node& ball = tree_.nodes_[node];
    ball.radius = (tree_.is_manhattan_ ? farthest : std::sqrt(farthest)) * kMargin + kUnderflow;
    for (std::size_t k = 0; ball.second == 0 && k < entries.size(); ++k) {
      tree_.lanes_[ball.leaf * kLeafLanes + k] = entries[k].second;
      for (std::size_t axis = 0; axis < dimension_; ++axis) {
        lane(tree_.offsets_, (ball.leaf * dimension_ + axis) * kLeafLanes + k) =
            static_cast<float>((image(entries[k])[axis] - centre[axis]) * tree_.magnification_);
      }
    }
  }

  PointTree& tree_;
  const CostBounds& costs_;
  Side side_;
  std::size_t dimension_;
  Workers workers_;
  std::vector<Entries> members_;  // by node
};

PointTree::PointTree(const CostBounds& costs, Side side, std::vector<std::uint32_t> points,
                     std::size_t threads, LeafKernel kernel)
    : dimension_(costs.dimension()),
      is_manhattan_(costs.instance().metric() == Metric::manhattan),
      kernel_(kernel),
      magnification_(magnification_for(costs)) {
  std::vector<Builder::Entry> entries(points.size());
  for (std::size_t k = 0; k < points.size(); ++k) entries[k].second = points[k];
  Builder(*this, costs, side, points.size() > kWorthAThread ? threads : 1).build(entries);
}

// Narrowing moves the point and the place by less than 2^-23 of their distances from the centre,
// which add up to at most twice the radius plus their separation. `kept` also leaves room for the
// few roundings of a cost law.
LeafView PointTree::view(std::size_t leaf) const {
  const std::size_t node = leaf_nodes_[leaf];
  return {.dimension = dimension_,
          .is_manhattan = is_manhattan_,
          .centre = centre(node),
          .magnification = magnification_,
          .offsets = &offsets_[leaf * dimension_ * kLeafBlocks],
          .kept = std::max(0.0F, 1 - static_cast<float>(dimension_ + 16) * 0x1p-23F),
          .slack = static_cast<float>(0x1p-21 * nodes_[node].radius + 0x1p-50)};
}

NearPoints PointTree::nearest(const double* place, std::size_t count) const {
  LeastSeparations least(count);
  // Each ball waits with the separation of its centre.
  std::vector<std::pair<double, std::size_t>> waiting;
  waiting.reserve(32);
  waiting.emplace_back(0, 0);
  LeafValues separations;
  while (!waiting.empty()) {
    const auto [apart, node] = waiting.back();
    waiting.pop_back();
    const Node& ball = nodes_[node];
    if (std::max(0.0, apart / kMargin - ball.radius * kMargin) >= least.limit()) continue;
    if (ball.second == 0) {
      kernel_.measure(view(ball.leaf), {}, place, separations);
      least.offer(separations, &lanes_[ball.leaf * kLeafLanes]);
      continue;
    }
    std::pair nearer(separation(place, centre(node + 1)), node + 1);
    std::pair farther(separation(place, centre(ball.second)), std::size_t{ball.second});
    if (farther < nearer) std::swap(nearer, farther);
    waiting.push_back(farther);
    waiting.push_back(nearer);
  }
  std::vector<std::uint32_t> points = least.finish();
  return {std::move(points), least.limit() / magnification_};
}

std::vector<double> PointTree::widened(std::span<const double> reaches) const {
  std::vector<double> radii(nodes_.size());
  for (std::size_t node = nodes_.size(); node-- > 0;) {
    const Node& ball = nodes_[node];
    radii[node] =
        ball.second == 0 ? reaches[ball.leaf] : std::max(radii[node + 1], radii[ball.second]);
  }
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    const double radius = (radii[node] + nodes_[node].radius) * kMargin;
    radii[node] = is_manhattan_ ? radius : radius * radius;
  }
  return radii;
}

}  // namespace eufl::geometry
