// What interval arithmetic says about one case, in hardware floats or in MPFR behind one interface.
// The examiner decides what to do from these doubles and answers, whatever the precision.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "verify/search/multipliers.hpp"
#include "verify/search/task.hpp"

namespace eufl::prover {

/// The first-order picture of a fact that may hold on part of the box. Its numbers are the fact's,
/// times 2^-shift / scale, so that facts of any size can be compared.
struct Outline {
  std::size_t fact = 0;
  bool strict = false;
  VariableSet variables = 0;  // the free ones that it depends on
  bool bounded = false;       // if not, the rest means nothing
  LinearBound bound;
  std::vector<double> error;  // each coordinate's share of the bound's excess
  double roughness = 0;       // the share that comes from rounding and from nodes without slopes
  double trend_weight = 1;    // less where a Taylor model has cut the error
  double scale = 1;
  long shift = 0;
};

struct Survey {
  std::optional<std::size_t> false_fact;  // one that fails on the whole box; ends the survey
  std::vector<Outline> undecided;         // the others hold on the whole box
  VariableSet rough_variables = 0;
  std::uint64_t settled = 0;
  bool has_models = false;
  bool is_false_by_model = false;
};

/// The facts at one point. Ordered from best to worst for a counterexample.
enum class Probe { holds, borderline, just_fails, fails };

class Surveyor {
 public:
  /// Hardware floats need the caller to round upward, here and in every method.
  static std::unique_ptr<Surveyor> create(const claim_checker::Graph& graph, std::size_t dimension,
                                          unsigned precision);
  virtual ~Surveyor() = default;

  /// The other methods refer to the latest survey, of this same case. It skips the facts that are
  /// `settled`, as in Task.
  virtual const Survey& survey(const Case& goal, std::uint64_t settled = 0) = 0;
  virtual const Survey& latest() const = 0;
  /// Sharpens the survey by Taylor models, where they apply.
  virtual void add_models(const Case& goal) = 0;
  /// The rule by which the combination is false on the box, if there is one.
  virtual std::optional<proof::Rule> refutes(const Case& goal,
                                             const std::vector<proof::Term>& terms) = 0;
  /// `point` is in [-1, 1]^n, relative to the box.
  virtual Probe probe(const Case& goal, const std::vector<double>& point) = 0;
  /// Whether rounding alone blurs some undecided fact about as much as the box does.
  virtual bool is_blurred(const Case& goal) = 0;
  /// Whether the fact may be zero, or has a singular operation, at these ends and well inside the
  /// other sides.
  virtual bool is_critical(const Case& goal, std::size_t fact,
                           const std::vector<proof::Move>& ends) = 0;
  /// Whether the fact may be zero, or has a singular operation, at a point of the box.
  virtual bool vanishes_at(const Case& goal, std::size_t fact, const proof::Point& point) = 0;
  virtual bool is_singular_at(const Case& goal, std::size_t fact, const proof::Point& point) = 0;
  /// Moves `goal` to a face if the undecided facts are monotone. Ends the survey. A `wary` move
  /// goes to an open end only if that makes every fact strict, since they may hold there and
  /// nowhere else.
  virtual std::optional<proof::Step> move_to_face(Case& goal, bool wary) = 0;
};

}  // namespace eufl::prover
