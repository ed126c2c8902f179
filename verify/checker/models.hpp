// Encloses nodes by quadratic Taylor models: a polynomial of degree two in the box's coordinates,
// scaled to [-1, 1], and a bound on the rest. Their error shrinks with the cube of the box. Like
// FastInterval, this is for use inside a RoundingScope that rounds upward.
#pragma once

#include <cstddef>
#include <vector>

#include "verify/checker/enclosure.hpp"

namespace eufl::claim_checker {

inline constexpr std::size_t kMostModelled = 10;  // free coordinates

struct Model {
  /// The constant, the linear coefficients, then those of y_i y_j for i <= j, row by row.
  std::vector<double> terms;
  double error = 0;  // wherever the node is defined; infinite or NaN if nothing is known
  double size = 0;   // at least the sum of the terms' sizes
};

class Models {
 public:
  explicit Models(const Graph& graph) : graph_(graph), models_(graph.size()) {}

  /// `enclosure` has the box, and has selected the nodes. Says whether the box can have models.
  [[gnu::noinline]] bool evaluate(const Enclosure<FastInterval>& enclosure, const Box& box);

  const Model& of(NodeId id) const { return models_[id]; }
  /// The place of a free coordinate's linear coefficient among the terms.
  std::size_t place_of(std::size_t variable) const;
  /// An upper bound on a model without its linear terms.
  double bound_of_rest(const Model& model) const;
  /// Whether the weighted sum of the facts is negative on the box.
  [[gnu::noinline]] bool contradicts(const Case& goal, const std::vector<proof::Term>& terms);

 private:
  struct Sizes {
    double linear = 0;
    double quadratic = 0;
  };

  const Model& operand(NodeId id, const Enclosure<FastInterval>& enclosure);
  void compute(const Node& node, const Model& u, const Model& v, Model& result);
  Sizes sizes_of(const Model& u) const;
  FastInterval range_of(const Model& u) const;
  void set_constant(FastInterval value, Model& result) const;
  void add(const Model& u, const Model& v, double sign, Model& result) const;
  void scale(const Model& u, FastInterval factor, Model& result) const;
  void multiply(const Model& u, const Model& v, Model& result) const;
  bool compose(Operation operation, const Model& u, FastInterval exponent, Model& result);
  double upper_bound(Model model) const;

  const Graph& graph_;
  std::vector<Model> models_;
  VariableSet free_ = 0;
  std::size_t count_ = 0;   // of free coordinates
  std::size_t length_ = 1;  // of the terms
  Model rest_;
  Model factor_;
};

}  // namespace eufl::claim_checker
