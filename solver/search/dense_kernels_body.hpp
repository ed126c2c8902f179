// Included by dense_kernels.cpp once for each instruction set, in a namespace that defines kWidth,
// with EUFL_KERNEL as the attribute that selects the set. A template would not do: compilers settle
// how to compare vectors where a function is written, not where it is instantiated.

using Vector [[gnu::vector_size(sizeof(float) * kWidth), gnu::may_alias]] = float;
using Quad [[gnu::vector_size(sizeof(float) * 4), gnu::may_alias]] = float;
constexpr std::size_t kParts = kLanes / kWidth;

EUFL_KERNEL inline const Vector* vectors(const Block* blocks) {
  return reinterpret_cast<const Vector*>(blocks);
}

EUFL_KERNEL inline Vector* vectors(Block* blocks) {
  return reinterpret_cast<Vector*>(blocks);
}

EUFL_KERNEL inline Vector lesser(Vector a, Vector b) {
  return a < b ? a : b;
}

EUFL_KERNEL inline Vector greater(Vector a, Vector b) {
  return a > b ? a : b;
}

EUFL_KERNEL inline float add_lanes(const Vector (&parts)[kParts]) {
  const auto* quads = reinterpret_cast<const Quad*>(parts);
  const Quad sum = (quads[0] + quads[2]) + (quads[1] + quads[3]);
  return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

EUFL_KERNEL void minimise(Rows rows, std::size_t blocks, Block* least) {
  for (const Block* row : rows) {
    for (std::size_t k = 0; k < blocks * kParts; ++k) {
      vectors(least)[k] = lesser(vectors(least)[k], vectors(row)[k]);
    }
  }
}

EUFL_KERNEL void loads(Rows rows, std::size_t blocks, const Block* multipliers, float* sums) {
  for (const Block* row : rows) {
    Vector parts[kParts] = {};
    for (std::size_t block = 0; block < blocks; ++block) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < kParts; ++part) {
        const Vector excess = vectors(multipliers + block)[part] - vectors(row + block)[part];
        parts[part] += greater(excess, Vector{});
      }
    }
    *sums++ = add_lanes(parts);
  }
}

EUFL_KERNEL void weights(Rows rows, std::size_t blocks, const Block* multipliers,
                         const Block* lengths, float* sums) {
  for (const Block* row : rows) {
    Vector parts[kParts] = {};
    for (std::size_t block = 0; block < blocks; ++block) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < kParts; ++part) {
        const Vector length = vectors(lengths + block)[part];
        const Vector reach = vectors(multipliers + block)[part] + 0.25F * length;
        parts[part] += vectors(row + block)[part] <= reach ? length : Vector{};
      }
    }
    *sums++ = add_lanes(parts);
  }
}

EUFL_KERNEL float step(Rows rows, std::size_t blocks, const float* openings,
                       const MultiplierStep& step) {
  Vector parts[kParts] = {};
  for (std::size_t k = 0; k < blocks * kParts; ++k) {
    const Vector level = vectors(step.from)[k];
    Vector previous = vectors(step.lowest)[k];
    Vector next = vectors(step.highest)[k];
    Vector below{};
    Vector within{};
    Vector count{};
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Vector cost = vectors(rows[row])[k];
      below = cost < level ? below + openings[row] : below;
      previous = cost < level ? greater(previous, cost) : previous;
      within = cost <= level ? within + openings[row] : within;
      count = cost <= level ? count + 1.0F : count;
      next = cost <= level ? next : lesser(next, cost);
    }
    const Vector slope = greater(1.0F - within, Vector{}) + lesser(1.0F - below, Vector{});
    const Vector move = slope * vectors(step.lengths)[k] / greater(count, Vector{} + 2.0F);
    const Vector moved = lesser(next, greater(previous, level + move));
    vectors(step.to)[k] = moved;
    parts[k % kParts] += moved;
  }
  return add_lanes(parts);
}

constexpr DenseKernels kKernels{minimise, loads, weights, step};
