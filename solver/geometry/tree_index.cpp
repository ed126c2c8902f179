// Nearest sites in low dimension, from CGAL's k-d tree. The tree holds each location once: it
// cannot split coincident points, and would grow as deep as they are many.
#include <CGAL/Orthogonal_k_neighbor_search.h>
#include <CGAL/Search_traits.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "solver/geometry/site_index.hpp"

namespace eufl::geometry {
namespace {

class TreeIndex final : public SiteIndex {
 public:
  TreeIndex(const CostBounds& costs, std::span<const std::uint32_t> sites)
      : costs_(costs), sites_(sites.begin(), sites.end()) {
    const auto place = [&](std::uint32_t site) { return padded(costs.site_image(site)); };
    std::stable_sort(sites_.begin(), sites_.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return place(a) < place(b); });
    for (std::uint32_t first = 0, last = 0; first < sites_.size(); first = last) {
      while (last < sites_.size() && place(sites_[last]) == place(sites_[first])) ++last;
      tree_.insert(Location{place(sites_[first]), first, last});
    }
    tree_.build();  // or the first query would, which threads must not race to do
  }

  std::vector<NearSites> nearest(std::span<const NearQuery> queries) const override {
    std::vector<NearSites> found;
    found.reserve(queries.size());
    for (const NearQuery& query : queries) found.push_back(nearest_to(query));
    return found;
  }

 private:
  using Coordinates = std::array<double, kLargestTreeDimension>;
  struct Location {
    Coordinates coordinates{};
    std::uint32_t first = 0;  // its range in `sites_`
    std::uint32_t last = 0;
  };
  struct CoordinateRange {
    using result_type = const double*;
    const double* operator()(const Location& at) const { return at.coordinates.data(); }
    const double* operator()(const Location& at, int) const {
      return (*this)(at) + kLargestTreeDimension;
    }
  };
  using Traits = CGAL::Search_traits<double, Location, const double*, CoordinateRange,
                                     CGAL::Dimension_tag<static_cast<int>(kLargestTreeDimension)>>;
  using Search = CGAL::Orthogonal_k_neighbor_search<Traits>;

  static Coordinates padded(std::span<const double> image) {
    Coordinates coordinates{};
    std::copy_n(image.begin(), std::min(image.size(), kLargestTreeDimension), coordinates.begin());
    return coordinates;
  }

  NearSites nearest_to(const NearQuery& query) const {
    // CGAL updates a cell's squared distance with four roundings a level, and halving doubles
    // gives fewer than 2^14 levels.
    constexpr std::size_t kRoundings = std::size_t{1} << 17;
    const Location client{padded(costs_.client_image(query.client))};
    const Search search(tree_, client, static_cast<unsigned>(query.count), 0, true, {}, false);
    std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> found;
    std::size_t site_count = 0;
    for (const auto& [location, square] : search) {
      found.emplace_back(square, location.first, location.last);
      site_count += location.last - location.first;
    }
    // Where sites coincide there are too many, and the farthest must go.
    if (site_count > query.count) std::sort(found.begin(), found.end());
    NearSites near;
    near.sites.reserve(query.count);
    double farthest = 0;
    for (const auto& [square, first, last] : found) {
      for (auto k = first; k < last && near.sites.size() < query.count; ++k) {
        near.sites.push_back(sites_[k]);
        farthest = std::max(farthest, square);
      }
    }
    near.separation = root_of_rounded_sum(farthest, kRoundings).lower;
    return near;
  }

  const CostBounds& costs_;
  std::vector<std::uint32_t> sites_;  // sorted by location
  Search::Tree tree_;
};

}  // namespace

std::unique_ptr<SiteIndex> make_tree_index(const CostBounds& costs,
                                           std::span<const std::uint32_t> sites) {
  return std::make_unique<TreeIndex>(costs, sites);
}

}  // namespace eufl::geometry
