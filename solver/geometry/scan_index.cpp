// Nearest sites in high dimension. A batch of clients passes over the sites panel by panel, so that
// each panel is read from memory once a batch. Single precision only selects; its error is bounded.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "solver/geometry/site_index.hpp"

namespace eufl::geometry {
namespace {

// Keeps the `count` least of a stream of squares. Whatever it drops is at least limit().
class LeastSquares {
 public:
  explicit LeastSquares(std::size_t count) : count_(count) {}

  float limit() const { return limit_; }

  void offer(std::span<const float> squares, const std::uint32_t* sites) {
    std::size_t size = kept_.size();
    kept_.resize(size + squares.size());
    for (std::size_t k = 0; k < squares.size(); ++k) {
      kept_[size] = {squares[k], sites[k]};
      size += squares[k] < limit_ ? 1U : 0U;
    }
    kept_.resize(size);
    if (size > 2 * count_) trim();
  }

  std::vector<std::uint32_t> finish() {
    if (kept_.size() > count_) trim();
    std::vector<std::uint32_t> sites;
    sites.reserve(kept_.size());
    for (const auto& entry : kept_) sites.push_back(entry.second);
    return sites;
  }

 private:
  void trim() {
    std::nth_element(kept_.begin(), kept_.begin() + static_cast<std::ptrdiff_t>(count_),
                     kept_.end());
    limit_ = kept_[count_].first;
    kept_.resize(count_);
  }

  std::size_t count_;
  float limit_ = std::numeric_limits<float>::max();
  std::vector<std::pair<float, std::uint32_t>> kept_;
};

class ScanIndex final : public SiteIndex {
 public:
  ScanIndex(const CostBounds& costs, std::span<const std::uint32_t> sites, DistanceKernel kernel)
      : costs_(costs), dimension_(costs.dimension()), kernel_(kernel) {
    // In a scattered order the limits fall quickly even if the file is sorted by cluster.
    sites_.assign(sites.begin(), sites.end());
    std::sort(sites_.begin(), sites_.end(),
              [](std::uint32_t a, std::uint32_t b) { return a * 0x9E3779B1U < b * 0x9E3779B1U; });
    choose_frame();
    const std::size_t panels = (sites_.size() + kPanelSites - 1) / kPanelSites;
    panels_.resize(panels * kPanelSites * dimension_);
    for (std::size_t k = 0; k < sites_.size(); ++k) {
      const std::size_t lane = k % kPanelSites;
      narrow(costs.site_image(sites_[k]), &panels_[(k - lane) * dimension_ + lane], kPanelSites);
    }
  }

  std::vector<NearSites> nearest(std::span<const NearQuery> queries) const override {
    std::vector<float> clients((queries.size() + kKernelClients) * dimension_);
    std::vector<LeastSquares> least;
    for (std::size_t k = 0; k < queries.size(); ++k) {
      narrow(costs_.client_image(queries[k].client), &clients[k * dimension_], 1);
      least.emplace_back(queries[k].count);
    }
    scan(clients, least);
    std::vector<NearSites> found(queries.size());
    for (std::size_t k = 0; k < queries.size(); ++k) {
      found[k].sites = least[k].finish();
      found[k].separation = separation({&clients[k * dimension_], dimension_}, least[k].limit());
    }
    return found;
  }

 private:
  // Centres the points, and scales them by a power of two so that no sum of squares overflows.
  void choose_frame() {
    std::vector<double> sample(std::min<std::size_t>(sites_.size(), 63));
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      for (std::size_t k = 0; k < sample.size(); ++k)
        sample[k] = costs_.site_image(sites_[k])[axis];
      std::sort(sample.begin(), sample.end());
      centre_.push_back(sample[sample.size() / 2]);
    }
    double reach = 0x1p-500;
    const auto include = [&](std::span<const double> point) {
      for (std::size_t axis = 0; axis < dimension_; ++axis) {
        reach = std::max(reach, std::abs(point[axis] - centre_[axis]));
      }
    };
    for (const std::uint32_t site : sites_) include(costs_.site_image(site));
    for (std::size_t client = 0; client < costs_.instance().client_count(); ++client) {
      include(costs_.client_image(client));
    }
    magnification_ = std::ldexp(1.0, 40 - std::ilogb(reach));
  }

  void narrow(std::span<const double> point, float* out, std::size_t stride) const {
    for (std::size_t axis = 0; axis < dimension_; ++axis) {
      out[axis * stride] = static_cast<float>((point[axis] - centre_[axis]) * magnification_);
    }
  }

  void scan(const std::vector<float>& clients, std::vector<LeastSquares>& least) const {
    std::vector<float> limits(least.size() + kKernelClients, 0);  // padding is never below 0
    std::fill_n(limits.begin(), least.size(), std::numeric_limits<float>::max());
    std::array<float, kKernelClients * kPanelSites> squares{};
    for (std::size_t first = 0; first < sites_.size(); first += kPanelSites) {
      const std::size_t width = std::min(kPanelSites, sites_.size() - first);
      for (std::size_t group = 0; group < least.size(); group += kKernelClients) {
        unsigned below = kernel_(&panels_[first * dimension_], &clients[group * dimension_],
                                 dimension_, &limits[group], squares.data());
        for (std::size_t k = 0; below != 0; ++k, below >>= 1U) {
          if ((below & 1U) == 0) continue;
          least[group + k].offer({&squares[k * kPanelSites], width}, &sites_[first]);
          limits[group + k] = least[group + k].limit();
        }
      }
    }
  }

  // How far the images are at least apart, if the kernel gave at least `square`. Narrowing moves a
  // point by less than 2^-23 of its norm, and a site's norm is at most the client's plus their
  // distance. kUnderflow covers whatever fell below the range of floats.
  double separation(std::span<const float> client, float square) const {
    constexpr double kFloatError = 0x1p-23;
    constexpr double kUnderflow = 0x1p-50;
    double norm_squared = 0;
    for (const double coordinate : client) norm_squared += coordinate * coordinate;
    const Magnitude norm = root_of_rounded_sum(norm_squared, dimension_);
    const double kept = std::max(0.0, 1 - static_cast<double>(dimension_ + 4) * kFloatError);
    const Magnitude narrowed = sqrt(Magnitude::exactly(square)) * Magnitude::exactly(kept);
    const Magnitude error =
        norm * Magnitude::exactly(2 * kFloatError) + Magnitude::exactly(kUnderflow);
    return (excess(narrowed, error) / Magnitude::exactly(magnification_)).lower;
  }

  const CostBounds& costs_;
  std::size_t dimension_;
  DistanceKernel kernel_;
  std::vector<std::uint32_t> sites_;
  std::vector<double> centre_;
  double magnification_ = 1;
  std::vector<float> panels_;
};

}  // namespace

std::unique_ptr<SiteIndex> make_scan_index(const CostBounds& costs,
                                           std::span<const std::uint32_t> sites,
                                           DistanceKernel kernel) {
  return std::make_unique<ScanIndex>(costs, sites, kernel);
}

}  // namespace eufl::geometry
