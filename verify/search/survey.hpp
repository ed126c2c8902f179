// What interval arithmetic says about one case, in hardware floats or in MPFR behind one interface.
// The examiner decides what to do from these doubles and answers, whatever the precision.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "verify/checker/cases.hpp"
#include "verify/search/multipliers.hpp"

namespace eufl::prover {

using claim_checker::Case;
using claim_checker::VariableSet;

inline constexpr unsigned kHardware = 0;  // in place of a precision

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
  double scale = 1;
  long shift = 0;
};

struct Survey {
  std::optional<std::size_t> false_fact;  // one that fails on the whole box; ends the survey
  std::vector<Outline> undecided;         // the others hold on the whole box
  VariableSet rough_variables = 0;
};

/// The facts at one point. Ordered from best to worst for a counterexample.
enum class Probe { holds, borderline, just_fails, fails };

class Surveyor {
 public:
  /// Hardware floats need the caller to round upward, here and in every method.
  static std::unique_ptr<Surveyor> create(const claim_checker::Problem& problem,
                                          unsigned precision);
  virtual ~Surveyor() = default;

  /// The other methods refer to the latest survey, of this same case.
  virtual const Survey& survey(const Case& goal) = 0;
  virtual const Survey& latest() const = 0;
  virtual bool refutes(const Case& goal, const std::vector<proof::Term>& terms) = 0;
  /// `point` is in [-1, 1]^n, relative to the box.
  virtual Probe probe(const Case& goal, const std::vector<double>& point) = 0;
  /// Whether rounding alone blurs some undecided fact about as much as the box does.
  virtual bool is_blurred(const Case& goal) = 0;
  /// Moves `goal` to a face if the undecided facts are monotone. Ends the survey.
  virtual std::optional<proof::Step> move_to_face(Case& goal) = 0;
};

}  // namespace eufl::prover
