// Upper bounds on the load, the sum over clients of max(0, v_j - floor(c_ij)), of all the sites in
// a ball at once, in vector arithmetic and with no stored pair.
//
// A cost is convex in the place x of the site, so it lies above its tangent at the ball's centre.
// Then a client's gain v_j - c_ij is at most g - t, where t is linear in x and at most T in size.
// On [-T, T] the convex function max(0, g - t) lies below its chord, max(g, qT) - qt, where q is
// (g + T) / 2T held to [0, 1]. Summing the chords gives one plane above the loads of the whole
// ball. It is too high only by terms in the square of the radius.
//
// Rounding is covered by one relative `slack`, eight times the most roundings that any result
// meets. It is added to each gain, on each of its terms, and to the plane's height. The error in
// the plane's slope, times the radius, is below the slack on the sum of qT, which the height
// exceeds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/checker/ball_tree.hpp"

namespace eufl::solution_checker {

inline constexpr std::size_t kBlockClients = 32;
struct alignas(64) Lanes : std::array<double, kBlockClients> {};

// Clients that lie close together, with their multipliers. Unused lanes gain nothing.
struct ClientBlock {
  Lanes budgets{};  // a client's gain is at most budget - weight * shape(true separation)
  Lanes weights{};
  std::vector<Lanes> axes;  // their images
  double image_error = 0;
  double farthest = 0;  // a site farther than this from a client gains nothing from it
  Ball ball;
  std::span<const std::uint32_t> clients;
};

// load(x) <= height - <slope, x - centre>
struct Plane {
  double height = 0;
  std::vector<double> slope;
};

class LoadCeiling {
 public:
  using Blocks = std::vector<const ClientBlock*>;

  // `clients` must outlive this object; neighbours in it should be neighbours in space.
  // `multipliers` is by client.
  LoadCeiling(const CostBounds& costs, std::span<const std::uint32_t> clients,
              std::span<const std::int64_t> multipliers);

  Blocks all_blocks() const;
  // These two drop from `blocks` some that load no site in the ball.
  void keep_near(const Ball& ball, Blocks& blocks) const;
  Plane plane_over(const Ball& ball, Blocks& blocks) const;

  // Upper bounds on the load of a site in the ball; on those of some sites; and on what each client
  // of a block adds to that of one.
  double load_under(const Plane& plane, const Ball& ball, std::uint32_t site) const;
  std::vector<double> loads_of(std::span<const std::uint32_t> sites, const Blocks& blocks) const;
  Lanes gains_at(std::uint32_t site, const ClientBlock& block) const;

 private:
  // Adds each client's part of the height, and, given room for it, of the slope.
  using Kernel = void (*)(const ClientBlock& block, const double* centre, double radius,
                          double slack, Lanes& heights, Lanes* slopes);

  const CostBounds& costs_;
  double slack_;
  Kernel kernel_;
  std::vector<ClientBlock> blocks_;
};

}  // namespace eufl::solution_checker
