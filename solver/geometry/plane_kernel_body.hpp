// Included by leaf_kernel_body.hpp. One plane above the gains, max(0, level - cost), of a leaf's
// clients, for every site x within `radius` of `place`.
//
// Let a be a client's separation from the place, and n its direction. Its cost is convex, so its
// gain is at most max(0, g + t): g is the gain at the place, t = rate * <n, x - place>, and the
// rate is the cost's slope at a. As |t| <= T = rate * radius, for any q in [0, 1] that is at most
// max(qT, g + (1 - q)T) + qt, since the difference is convex in t and holds at both ends. The best
// q is (g + T) / 2T, but no rounding of q can do harm.
//
// `error` is several times what all roundings come to, relative to the terms that they meet. It is
// added to g and to the height, which is at least qT and so also pays for the error in the slope.
// An overflow makes the result infinite or no number. Underflow loses less than 2^-50 a client.

// Of arc_of.
EUFL_KERNEL inline Vector slope_of_arc(Vector chord, float curvature) {
  const Vector sine = chord * curvature;
  Vector slope = Vector{} + 1.0F;
#pragma GCC unroll 12
  for (int odd = kLastArcPower - 2; odd > 0; odd -= 2) {
    slope = 1.0F + sine * sine * (static_cast<float>(odd) / static_cast<float>(odd + 1)) * slope;
  }
  return slope;
}

EUFL_KERNEL void cover(const LeafView& leaf, const CostLaw& law, const double* place, float radius,
                       Plane& plane) {
  constexpr float kLeast = 0x1p-50F;  // keeps a direction from dividing by 0
  const float error = static_cast<float>(leaf.dimension + 64) * 0x1p-22F;
  const float doubt = leaf.slack + 4 * kLeast;  // in a separation
  const float steepness = law.slope > 0 ? law.slope : 1;
  const float rounding = law.slope > 0 ? 1 - law.offset : 0;

  Vector sums[kVectors] = {};
  add_axes(leaf, place, sums);
  Vector pulls[kVectors];
  Vector heights[kParts] = {};
#pragma GCC unroll 16
  for (std::size_t k = 0; k < kVectors; ++k) {
    const Vector apart = (leaf.is_manhattan ? sums[k] : root(sums[k])) + kLeast;
    const Vector weight = vectors(leaf.factors)[k] * steepness;
    Vector cost = weight * apart;
    Vector rate = weight;
    if (law.shape == CostLaw::Shape::square) {
      rate = 2.0F * cost;
      cost *= apart;
    } else if (law.shape == CostLaw::Shape::arc) {
      rate = weight * slope_of_arc(apart, law.curvature);
      cost = weight * arc_of(apart, law.curvature);
    }
    const Vector budget = vectors(leaf.levels)[k] + vectors(leaf.factors)[k] * rounding;
    const Vector swing = rate * radius;
    const Vector unsure = rate * doubt;
    const Vector terms = budget + cost + rate * apart + swing + unsure;
    const Vector gain = (budget - cost) + unsure + error * terms;
    const Vector best_share = positive_part((gain + swing) / (2.0F * swing));
    const Vector share = best_share < 1 ? best_share : Vector{} + 1.0F;
    const Vector far_end = share * swing;
    const Vector near_end = gain + (1.0F - share) * swing;
    heights[k % kParts] += far_end > near_end ? far_end : near_end;
    pulls[k] = leaf.is_manhattan ? share * rate : share * rate / apart;
  }
  plane.height += sum_of(heights) * (1 + error);

  for (std::size_t axis = 0; axis < leaf.dimension; ++axis) {
    const float at = narrowed(leaf, place, axis);
    Vector slopes[kParts] = {};
#pragma GCC unroll 16
    for (std::size_t k = 0; k < kVectors; ++k) {
      const Vector step = vectors(leaf.offsets)[axis * kVectors + k] - at;
      slopes[k % kParts] += leaf.is_manhattan ? (step < 0 ? -pulls[k] : pulls[k]) : pulls[k] * step;
    }
    plane.slope[axis] += sum_of(slopes);
  }
}
