#include "solver/search/solutions/summary.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace eufl::search {
namespace {

// A group's clients would pay at most that part of an open site's takings to reach their mean. In
// the plane, both give a site forty groups or more.
constexpr double kSpreadShare = 1.0 / 250;
constexpr double kSquaredSpreadShare = 1.0 / 1500;
constexpr std::size_t kLeastSaving = 6;  // clients for each group

class Grouping {
 public:
  Grouping(const PointProblem& whole, const PointSolution& solution)
      : whole_(whole), mean_(whole.bounds().dimension()) {
    const FloorCurve curve = whole.bounds().floor_curve();
    is_square_ = curve.shape == FloorCurve::Shape::square;
    unit_ = curve.factor * whole.scan().factor();
    widest_ = (is_square_ ? kSquaredSpreadShare : kSpreadShare) * solution.nearest.cost /
              static_cast<double>(solution.sites.size());
    data_.dimension = mean_.size();
    data_.metric = is_square_ ? Metric::squared : Metric::euclidean;
    if (whole.instance().metric() == Metric::manhattan) data_.metric = Metric::manhattan;
  }

  // Near clients are near in the lanes, so a group that is too wide is halved.
  void add_clients(std::span<const std::uint32_t> clients) {
    while (!clients.empty() && clients.back() == geometry::kNoPoint)
      clients = clients.first(clients.size() - 1);
    const double weight = find_mean(clients);
    if (!std::isnormal(weight)) return;
    if (clients.size() == 1 || spread(clients) <= widest_)
      return add_point(mean_, weight, SiteRule::free);
    const std::size_t half = std::bit_ceil(clients.size()) / 2;
    add_clients(clients.first(half));
    add_clients(clients.subspan(half));
  }

  void add_point(std::span<const double> place, double weight, SiteRule rule) {
    for (const double coordinate : place) data_.site_coordinates.push_double(coordinate);
    data_.weights.push_double(weight);
    data_.opening_costs.push_decimal(0);
    data_.site_rules.push_back(rule);
  }

  std::size_t size() const { return data_.weights.size(); }
  InstanceData finish() { return std::move(data_); }

 private:
  double weight_of(std::uint32_t client) const {
    return whole_.bounds().step_cost(client).lower * unit_;
  }

  double find_mean(std::span<const std::uint32_t> clients) {
    double weight = 0;
    for (const std::uint32_t client : clients) weight += weight_of(client);
    std::fill(mean_.begin(), mean_.end(), 0);
    for (const std::uint32_t client : clients) {
      const double share = weight_of(client) / weight;
      const std::span<const double> image = whole_.bounds().client_image(client);
      for (std::size_t axis = 0; axis < image.size(); ++axis) mean_[axis] += share * image[axis];
    }
    return weight;
  }

  double spread(std::span<const std::uint32_t> clients) const {
    const CostBounds& bounds = whole_.bounds();
    double sum = 0;
    for (const std::uint32_t client : clients) {
      const double apart = bounds.separation(bounds.client_image(client), mean_).lower;
      sum += weight_of(client) * (is_square_ ? apart * apart : apart);
    }
    return sum;
  }

  const PointProblem& whole_;
  bool is_square_;
  double unit_;
  double widest_;
  std::vector<double> mean_;
  InstanceData data_;
};

}  // namespace

std::unique_ptr<Summary> Summary::of(const PointProblem& whole, const PointSolution& solution) {
  const std::size_t most = whole.instance().client_count() / kLeastSaving;
  if (solution.sites.empty() || 16 * solution.sites.size() > most) return nullptr;
  Grouping groups(whole, solution);
  const std::span<const std::uint32_t> clients = whole.scan().clients();
  for (std::size_t first = 0; first < clients.size(); first += geometry::kLeafLanes) {
    groups.add_clients(clients.subspan(first, geometry::kLeafLanes));
    if (groups.size() > most) return nullptr;
  }
  if (groups.size() < 4 * solution.sites.size()) return nullptr;
  for (const std::uint32_t site : open_sites(whole.instance().data().site_rules)) {
    groups.add_point(whole.bounds().site_image(site), 0, SiteRule::open);
  }
  return std::make_unique<Summary>(groups.finish());
}

Summary::Summary(InstanceData data)
    : instance_(std::move(data)), bounds_(instance_), points_(bounds_, 1) {
  points_.set_factor(1);
}

}  // namespace eufl::search
