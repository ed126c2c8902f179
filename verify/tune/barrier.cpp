#include "verify/tune/barrier.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>

namespace eufl::tune {
namespace {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

constexpr double kSmallestMargin = 1e-11;  // below it the barrier is a quadratic
constexpr double kDifferenceStep = 1e-5;   // well inside the gap between the paper's K's
constexpr double kLongestStep = 4;
constexpr int kMostIterations = 200;

struct Penalty {
  double value;
  double slope;
  double curvature;
};

Penalty penalty_of(double margin) {
  const double edge = std::max(margin, kSmallestMargin);
  const double beyond = (edge - margin) / edge;
  return {-std::log(edge) + beyond + beyond * beyond / 2, -(1 + beyond) / edge, 1 / (edge * edge)};
}

// A constraint's margin to first order.
struct Tangent {
  std::size_t constraint;
  double margin;
  Vector slope;
};

struct Model {
  Vector gradient;
  Matrix hessian;
  std::vector<Tangent> tangents;
};

// Adds one constraint's penalty to the model, by finite differences in the logarithms.
void add_constraint(Model& model, Constraints& constraints, std::size_t c,
                    const BarrierProblem& problem, const Values& values) {
  const double here = constraints.margin(c, values);
  if (!std::isfinite(here)) return;
  std::vector<std::size_t> inputs = constraints.inputs(c);
  std::erase_if(inputs, [&](std::size_t input) { return problem.is_fixed[input]; });
  const auto change = [&](std::initializer_list<std::size_t> moved, double step) {
    Values shifted = values;
    for (const std::size_t input : moved) shifted[input] *= std::exp(step);
    const double difference = constraints.margin(c, shifted) - here;
    return std::isfinite(difference) ? difference : 0;
  };
  constexpr double h = kDifferenceStep;
  Vector up(values.size()), down(values.size());
  for (const std::size_t i : inputs) {
    up[i] = change({i}, h);
    down[i] = change({i}, -h);
  }
  const auto first = [&](std::size_t i) { return (up[i] - down[i]) / (2 * h); };
  const auto second = [&](std::size_t i, std::size_t j) {
    if (!constraints.is_smooth(c) || up[i] == 0 || up[j] == 0) return 0.0;
    return (i == j ? up[i] + down[i] : change({i, j}, h) - up[i] - up[j]) / (h * h);
  };
  const Penalty penalty = penalty_of(here);
  Tangent& tangent = model.tangents.emplace_back(Tangent{c, here, Vector(values.size())});
  for (const std::size_t i : inputs) {
    tangent.slope[i] = first(i);
    model.gradient[i] += problem.weight * penalty.slope * first(i);
    for (const std::size_t j : inputs) {
      if (j > i) break;
      model.hessian[i][j] +=
          problem.weight * (penalty.curvature * first(i) * first(j) + penalty.slope * second(i, j));
    }
  }
}

// Solves (hessian + damping) step = -gradient by Cholesky, from the lower triangle. Empty unless
// that matrix is positive definite.
std::optional<Vector> damped_step(const Model& model, double damping) {
  const std::size_t n = model.gradient.size();
  Matrix lower = model.hessian;
  Vector step(n);
  for (std::size_t i = 0; i < n; ++i) {
    lower[i][i] += damping * (1 + std::abs(lower[i][i]) * 1e-3);
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::size_t k = 0; k < j; ++k) lower[i][j] -= lower[i][k] * lower[j][k];
      if (j == i && !(lower[i][i] > 0)) return std::nullopt;
      lower[i][j] = j == i ? std::sqrt(lower[i][i]) : lower[i][j] / lower[j][j];
    }
    step[i] = -model.gradient[i];
    for (std::size_t k = 0; k < i; ++k) step[i] -= lower[i][k] * step[k];
    step[i] /= lower[i][i];
  }
  for (std::size_t i = n; i-- > 0;) {
    for (std::size_t k = i + 1; k < n; ++k) step[i] -= lower[k][i] * step[k];
    step[i] /= lower[i][i];
  }
  return step;
}

// The least damped Newton step that descends and is not too long.
Vector newton_step(const Model& model) {
  for (int exponent = -24; exponent < 100; ++exponent) {
    const std::optional<Vector> step = damped_step(model, std::ldexp(1.0, exponent));
    const auto is_short = [](double length) { return std::abs(length) <= kLongestStep; };
    if (step && std::all_of(step->begin(), step->end(), is_short)) return *step;
  }
  return Vector(model.gradient.size());
}

// At the fraction t of a step, on the parabola t step + t^2 bend.
Values moved_along(Values values, const Vector& step, const Vector& bend, double t) {
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] *= std::exp(t * (step[i] + t * bend[i]));
  return values;
}

// A straight step soon leaves a tight constraint that is curved. This is the second-order term that
// brings each margin back to what its tangent promised.
Vector bend_of(const Vector& step, Model model, Constraints& constraints,
               const BarrierProblem& problem, const Values& values) {
  constexpr double kTrial = 0.25;
  const Values trial = moved_along(values, step, Vector(step.size()), kTrial);
  model.gradient.assign(step.size(), 0);
  for (const auto& [constraint, margin, slope] : model.tangents) {
    const double promised =
        margin + kTrial * std::inner_product(step.begin(), step.end(), slope.begin(), 0.0);
    const double excess = (constraints.margin(constraint, trial) - promised) / (kTrial * kTrial);
    if (!std::isfinite(excess)) continue;
    for (std::size_t i = 0; i < step.size(); ++i) {
      model.gradient[i] += problem.weight * penalty_of(margin).curvature * excess * slope[i];
    }
  }
  return newton_step(model);
}

}  // namespace

double merit(Constraints& constraints, const BarrierProblem& problem, const Values& values) {
  double sum = -std::log(values[problem.target]);
  for (std::size_t c = 0; c < constraints.size(); ++c) {
    const double margin = constraints.margin(c, values);
    if (std::isfinite(margin)) {
      sum += problem.weight * penalty_of(margin).value;
    } else if (margin < 0) {
      return std::numeric_limits<double>::infinity();
    }
  }
  return sum;
}

void centre(Constraints& constraints, const BarrierProblem& problem, Values& values,
            const StopCondition& stop) {
  const std::size_t n = values.size();
  double current = merit(constraints, problem, values);
  for (int iteration = 0; iteration < kMostIterations && !stop.reached(); ++iteration) {
    Model model{Vector(n), Matrix(n, Vector(n))};
    model.gradient[problem.target] = -1;
    for (std::size_t c = 0; c < constraints.size(); ++c) {
      add_constraint(model, constraints, c, problem, values);
    }
    const Vector step = newton_step(model);
    const double promised =
        -std::inner_product(step.begin(), step.end(), model.gradient.begin(), 0.0);
    if (promised < problem.weight / 100) return;

    const Vector bend = bend_of(step, model, constraints, problem, values);
    const double before = current;
    for (int halvings = 0; halvings < 30 && current == before; ++halvings) {
      const Values moved = moved_along(values, step, bend, std::ldexp(1.0, -halvings));
      const double reached = merit(constraints, problem, moved);
      if (reached >= current) continue;
      current = reached;
      values = moved;
    }
    if (current == before) return;
  }
}

}  // namespace eufl::tune
