// The ascent for small or dense cores: single precision, on a matrix with a row for each site. A
// node of a hard instance takes some fifteen iterations of about a microsecond each.
#pragma once

#include "solver/search/ascent.hpp"
#include "solver/search/dense_kernels.hpp"

namespace eufl::search {

// Each client's least cost is taken out first, which saves digits.
struct DenseCore {
  explicit DenseCore(const Core& core);

  const Block* row(std::size_t site) const { return &costs[site * blocks]; }

  std::size_t blocks;
  double least_step;
  std::vector<double> bases;
  std::vector<Block> fallbacks;
  std::vector<Block> costs;  // the fallback where there is no arc
};

std::unique_ptr<Ascent> make_dense_ascent(const Core& core, const DenseCore& matrix,
                                          const DenseKernels& kernels);

}  // namespace eufl::search
