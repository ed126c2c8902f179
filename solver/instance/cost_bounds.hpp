// Exact costs take microseconds. This gives, in nanoseconds, two doubles that enclose one, and a
// bound on all sites beyond a given distance, which is what lets a spatial search conclude.
//
// Every metric is a rising function of the *separation* of the points' *images*. The images are the
// points themselves, or their places on the unit sphere (on the globe, and for the cosine), held as
// doubles with a known error. Separation is the straight-line distance, or for the Manhattan metric
// the Manhattan distance. Objects are immutable, and threads may share them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "interval/magnitude.hpp"
#include "solver/instance/instance.hpp"

namespace eufl {

// A smooth and convex floor under a metric: steps >= factor * shape(true separation) - offset.
struct FloorCurve {
  enum class Shape { line, square, arc };  // s, s^2, 2 asin(s / 2)
  Shape shape = Shape::line;
  double factor = 1;
  double offset = 0;
};

class CostBounds {
 public:
  // All bounds are on scale * weight * distance. A positive `scale` brings costs that lie beyond
  // the range of doubles into it. `instance` must outlive this object.
  explicit CostBounds(const Instance& instance, const Rational& scale = 1);

  const Instance& instance() const { return *instance_; }
  const Rational& scale() const { return scale_; }

  // Within the range of normal doubles, upper <= lower * (1 + 2^-40); so lower is 0 only for a
  // cost of 0. Beyond it the bounds still hold. Both are infinite just for a forbidden pair.
  Magnitude of(std::size_t site, std::size_t client) const;
  // As `of`, but in a fixed time, so not always as tight, and blind to the maximum distance. It
  // needs Instance::has_distance.
  Magnitude estimate(std::size_t site, std::size_t client) const;
  // Those of Instance, not scaled, but quicker where the bounds settle them.
  bool allows(std::size_t site, std::size_t client) const;
  SqrtSum exact_distance(std::size_t site, std::size_t client) const;
  SqrtSum exact_cost(std::size_t site, std::size_t client) const;

  // The rest is for instances with points.
  std::size_t dimension() const { return dimension_; }
  std::span<const double> site_image(std::size_t site) const { return image(site); }
  std::span<const double> client_image(std::size_t client) const {
    return image(first_client_ + client);
  }
  // Of any two vectors. It is never less than their straight-line distance.
  Magnitude separation(std::span<const double> a, std::span<const double> b) const;
  // The true images of a client and a site are at most image_error(client) + 2^-50 s nearer or
  // farther apart than the separation s of their doubles.
  double image_error(std::size_t client) const { return image_error_[client]; }
  // The distance, in steps, between points whose true images are that far apart; and the scaled
  // cost of a step. A step is Instance::distance_step if there is one.
  Magnitude steps_for(Magnitude true_separation) const;
  Magnitude step_cost(std::size_t client) const { return step_costs_[client]; }
  FloorCurve floor_curve() const;
  // The steps in one unit of the images, or for `squared` in its square. For `tsplib_att`, the
  // length of that unit.
  Magnitude image_unit() const { return unit_; }
  // The maximum distance in steps; infinite if there is none.
  Magnitude reach() const { return reach_; }
  // A site whose image is farther than this from the client's lies beyond the maximum distance.
  double farthest_separation(std::size_t client) const;
  // A lower bound for every site whose image is at least `separation` from the client's. Infinite
  // if they all lie beyond the maximum distance.
  double lower_beyond(std::size_t client, double separation) const;

 private:
  std::span<const double> image(std::size_t point) const {
    return {images_.data() + point * dimension_, dimension_};
  }
  Rational embed_in_space();
  void embed_directions();
  void embed_globe();
  void bound_image_errors();
  double least_forbidden_separation() const;
  template <class Difference>
  Magnitude norm(Difference difference) const;
  Magnitude true_separation(std::size_t site, std::size_t client) const;
  Magnitude steps_between(std::size_t site, std::size_t client) const;

  const Instance* instance_;
  Rational scale_;
  std::size_t dimension_ = 0;
  std::size_t first_client_ = 0;     // images of the sites come first, then the clients' if other
  std::vector<double> images_;       // [point * dimension + axis]
  std::vector<double> residuals_;    // true image minus image; in low dimension, and for the cosine
  std::vector<double> image_error_;  // by client
  double residual_error_ = 0x1p-48;  // the part of that error which the residuals leave
  double forbidden_separation_;      // of true images
  Magnitude unit_ = Magnitude::exactly(1);
  Magnitude reach_;
  std::vector<Magnitude> step_costs_;  // by client
};

}  // namespace eufl
