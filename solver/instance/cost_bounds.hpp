// Exact costs take microseconds. This gives, in nanoseconds, two doubles that enclose one, and a
// bound on all sites beyond a given distance, which is what lets a spatial search conclude.
//
// Every metric is a rising function of the straight-line distance between *images* of the points:
// the points themselves, or their places on the unit sphere. Images are held as doubles with a
// known error. Objects are immutable, and threads may share them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "interval/magnitude.hpp"
#include "solver/instance/instance.hpp"

namespace eufl {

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
  // Instance::cost, not scaled; quicker where the bounds already settle a rounded distance.
  SqrtSum exact_cost(std::size_t site, std::size_t client) const;

  // The rest is for instances with points.
  std::size_t dimension() const { return dimension_; }
  std::span<const double> site_image(std::size_t site) const { return image(site); }
  std::span<const double> client_image(std::size_t client) const {
    return image(first_client_ + client);
  }
  // A lower bound for every site whose image is at least `separation` from the client's.
  double lower_beyond(std::size_t client, double separation) const;

 private:
  std::span<const double> image(std::size_t point) const {
    return {images_.data() + point * dimension_, dimension_};
  }
  Rational embed_in_space();
  void embed_on_sphere();
  Magnitude chord(std::size_t site, std::size_t client) const;
  Magnitude steps_for(Magnitude chord) const;
  Magnitude estimate(std::size_t site, std::size_t client) const;

  const Instance* instance_;
  Rational scale_;
  std::size_t dimension_ = 0;
  std::size_t first_client_ = 0;     // images of the sites come first, then the clients' if other
  std::vector<double> images_;       // [point * dimension + axis]
  std::vector<double> residuals_;    // true image minus image; kept in low dimension only
  std::vector<double> image_error_;  // by client; see lower_beyond
  Magnitude unit_;                   // the length of one unit of the images
  std::vector<Magnitude> factors_;   // by client: the scaled cost of one step of distance
};

// A rounded metric takes only whole multiples of this. It is 0 for the others.
Rational distance_step(Metric metric);

}  // namespace eufl
