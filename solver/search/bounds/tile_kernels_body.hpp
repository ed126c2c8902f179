// Included by tile_kernels.cpp once for each instruction set, in a namespace that defines kWidth,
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

EUFL_KERNEL void minimise(Rows rows, Block* least) {
  for (const Row& row : rows) {
    for (std::size_t tile = 0; tile < row.size; ++tile) {
      Vector* parts = vectors(least + row.blocks[tile]);
      for (std::size_t part = 0; part < kParts; ++part) {
        parts[part] = lesser(parts[part], vectors(row.costs + tile)[part]);
      }
    }
  }
}

EUFL_KERNEL void loads(Rows rows, const Block* levels, float* sums) {
  for (const Row& row : rows) {
    Vector parts[kParts] = {};
    for (std::size_t tile = 0; tile < row.size; ++tile) {
      const Vector* level = vectors(levels + row.blocks[tile]);
#pragma GCC unroll 4
      for (std::size_t part = 0; part < kParts; ++part) {
        parts[part] += greater(level[part] - vectors(row.costs + tile)[part], Vector{});
      }
    }
    *sums++ = add_lanes(parts);
  }
}

EUFL_KERNEL void weights(Rows rows, const Block* levels, const Block* lengths, float* sums) {
  for (const Row& row : rows) {
    Vector parts[kParts] = {};
    for (std::size_t tile = 0; tile < row.size; ++tile) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < kParts; ++part) {
        const Vector length = vectors(lengths + row.blocks[tile])[part];
        const Vector reach = vectors(levels + row.blocks[tile])[part] + 0.25F * length;
        parts[part] += vectors(row.costs + tile)[part] <= reach ? length : Vector{};
      }
    }
    *sums++ = add_lanes(parts);
  }
}

EUFL_KERNEL inline void look(Row row, float opening, const Block* levels, View* views) {
  for (std::size_t tile = 0; tile < row.size; ++tile) {
    const std::uint32_t block = row.blocks[tile];
    for (std::size_t part = 0; part < kParts; ++part) {
      const Vector cost = vectors(row.costs + tile)[part];
      const Vector level = vectors(levels + block)[part];
      View& view = views[block];
      const Vector below = vectors(&view.below)[part];
      const Vector within = vectors(&view.within)[part];
      const Vector count = vectors(&view.count)[part];
      const Vector previous = vectors(&view.previous)[part];
      const Vector next = vectors(&view.next)[part];
      vectors(&view.below)[part] = cost < level ? below + opening : below;
      vectors(&view.within)[part] = cost <= level ? within + opening : within;
      vectors(&view.count)[part] = cost <= level ? count + 1.0F : count;
      vectors(&view.previous)[part] = cost < level ? greater(previous, cost) : previous;
      vectors(&view.next)[part] = cost <= level ? next : lesser(next, cost);
    }
  }
}

EUFL_KERNEL double step(Rows rows, const float* openings, const LevelStep& step) {
  for (std::size_t block = 0; block < step.blocks; ++block) {
    View& view = step.scratch[block];
    for (std::size_t part = 0; part < kParts; ++part) {
      for (Block* sum : {&view.below, &view.within, &view.count}) vectors(sum)[part] = Vector{};
      vectors(&view.previous)[part] = vectors(step.lowest + block)[part];
      vectors(&view.next)[part] = vectors(step.highest + block)[part];
    }
  }
  for (const Row& row : rows) look(row, *openings++, step.from, step.scratch);
  double sum = 0;
  for (std::size_t block = 0; block < step.blocks; ++block) {
    const View& view = step.scratch[block];
    Vector moved[kParts];
    for (std::size_t part = 0; part < kParts; ++part) {
      const Vector slope = greater(1.0F - vectors(&view.within)[part], Vector{}) +
                           lesser(1.0F - vectors(&view.below)[part], Vector{});
      const Vector count = greater(vectors(&view.count)[part], Vector{} + step.least_count);
      const Vector level =
          vectors(step.from + block)[part] + slope * vectors(step.lengths + block)[part] / count;
      moved[part] =
          lesser(vectors(&view.next)[part], greater(vectors(&view.previous)[part], level));
      vectors(step.to + block)[part] = moved[part];
    }
    sum += add_lanes(moved);
  }
  return sum;
}

constexpr TileKernels kKernels{minimise, loads, weights, step};
