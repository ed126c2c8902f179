#include "verify/search/crossings.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "interval/decimal.hpp"
#include "verify/search/evaluate.hpp"

namespace eufl::prover {
namespace {

using RationalRows = std::vector<std::vector<Rational>>;

constexpr std::size_t kWorkingDigits = 50;

// Those written with `=`, and those whose sides are compared twice, as `!=` is.
std::vector<std::size_t> equations_among(const std::vector<const language::Formula*>& comparisons) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < comparisons.size(); ++k) {
    const auto has_same_sides = [&](const language::Formula* other) {
      return std::minmax(other->left, other->right) ==
             std::minmax(comparisons[k]->left, comparisons[k]->right);
    };
    const auto first = static_cast<std::size_t>(std::ranges::find_if(comparisons, has_same_sides) -
                                                comparisons.begin());
    const bool is_equation = comparisons[k]->relation == language::Relation::equal || first < k;
    if (is_equation && std::ranges::count(found, first) == 0) found.push_back(first);
  }
  return found;
}

class Newton {
 public:
  Newton(const std::vector<language::ExprPtr>& excesses, proof::Point start)
      : evaluator_(excesses, start.size()), count_(excesses.size()), point_(std::move(start)) {}

  // Moves the first of the `movable` variables that the equations determine.
  bool solve(std::vector<std::size_t> movable) {
    for (int round = 0; round < 24; ++round) {
      const std::optional<std::vector<Rational>> excess = values_at(point_);
      if (!excess || !invert(*excess, movable)) return false;
      movable = moved_;
      bool has_settled = true;
      for (std::size_t k = 0; k < count_; ++k) {
        Rational step;
        for (std::size_t j = 0; j < count_; ++j) step += inverse_[k][j] * (*excess)[j];
        Rational& value = point_[moved_[k]];
        has_settled =
            has_settled && abs(step) <= abs(value) * power_of_ten(-35) + power_of_ten(-60);
        value = round_to_places(round_to_digits(value - step, kWorkingDigits, Rounding::nearest),
                                200, Rounding::nearest);
        if (abs(value) > power_of_ten(200)) return false;
      }
      if (has_settled) return true;
    }
    return false;
  }

  proof::Proof box(const std::vector<std::size_t>& equations, std::int64_t digits) const {
    proof::Proof proof{point_};
    proof.equations = equations;
    proof::Point corner = point_;
    for (std::size_t k = 0; k < count_; ++k) {
      const Rational& value = point_[moved_[k]];
      const std::int64_t places =
          digits - (abs(value) < power_of_ten(-50) ? 0 : decimal_exponent(value));
      const Rational middle = round_to_places(value, places, Rounding::nearest);
      corner[moved_[k]] = middle - power_of_ten(-places);
      proof.crossings.push_back({moved_[k], middle + power_of_ten(-places), {}});
      for (const Rational& weight : inverse_[k]) {
        proof.crossings.back().weights.push_back(
            count_ == 1 ? weight.sign() : round_to_digits(weight, 12, Rounding::nearest));
      }
    }
    proof.witness = std::move(corner);
    return proof;
  }

 private:
  std::optional<std::vector<Rational>> values_at(const proof::Point& point) {
    std::vector<Rational> values;
    for (const std::optional<Range>& range : evaluator_.enclose(point)) {
      if (!range) return std::nullopt;
      values.push_back(range->lower);
    }
    return values;
  }

  // Gauss-Jordan on the Jacobian, one column at a time. A column without a pivot is passed over.
  bool invert(const std::vector<Rational>& excess, const std::vector<std::size_t>& movable) {
    moved_.clear();
    inverse_.assign(count_, std::vector<Rational>(count_));
    for (std::size_t k = 0; k < count_; ++k) inverse_[k][k] = 1;
    for (const std::size_t variable : movable) {
      if (moved_.size() == count_) break;
      const Rational step = power_of_ten(-20);
      proof::Point beside = point_;
      beside[variable] += step;
      const std::optional<std::vector<Rational>> further = values_at(beside);
      std::vector<Rational> column(count_);
      for (std::size_t k = 0; further && k < count_; ++k) {
        for (std::size_t j = 0; j < count_; ++j)
          column[k] += inverse_[k][j] * ((*further)[j] - excess[j]) / step;
      }
      if (eliminate(column)) moved_.push_back(variable);
    }
    return moved_.size() == count_;
  }

  bool eliminate(std::vector<Rational>& column) {
    const std::size_t row = moved_.size();
    std::size_t pivot = row;
    for (std::size_t k = row; k < count_; ++k)
      pivot = abs(column[k]) > abs(column[pivot]) ? k : pivot;
    if (abs(column[pivot]) < power_of_ten(-12)) return false;
    std::swap(column[row], column[pivot]);
    std::swap(inverse_[row], inverse_[pivot]);
    for (std::size_t j = 0; j < count_; ++j) {
      inverse_[row][j] =
          round_to_digits(inverse_[row][j] / column[row], kWorkingDigits, Rounding::nearest);
      for (std::size_t k = 0; k < count_; ++k) {
        if (k != row) inverse_[k][j] -= column[k] * inverse_[row][j];
      }
    }
    return true;
  }

  PointEvaluator evaluator_;
  std::size_t count_;
  proof::Point point_;
  std::vector<std::size_t> moved_;
  RationalRows inverse_;
};

}  // namespace

std::vector<proof::Proof> boxes_near(const language::Claim& claim, const proof::Point& start) {
  const std::vector<const language::Formula*> comparisons = comparisons_in(claim);
  const std::vector<std::size_t> all =
      comparisons.size() <= 64 ? equations_among(comparisons) : std::vector<std::size_t>{};
  if (all.empty() || all.size() > 8) return {};
  // Some may belong to other alternatives, or to `show`.
  std::vector<std::vector<std::size_t>> systems{all};
  if (all.size() > 2) systems.emplace_back(all.begin(), all.end() - 1);
  for (std::size_t k = 0; all.size() > 1 && k < all.size(); ++k) systems.push_back({all[k]});
  std::vector<std::size_t> movable;
  for (std::size_t i = start.size(); i-- > 0;) {
    if (!claim.variables[i].is_integer) movable.push_back(i);
  }

  std::vector<proof::Proof> boxes;
  for (const std::vector<std::size_t>& system : systems) {
    std::vector<language::ExprPtr> excesses;
    excesses.reserve(system.size());
    for (const std::size_t k : system) {
      excesses.push_back(
          make_operation(language::Op::subtract, {comparisons[k]->left, comparisons[k]->right}));
    }
    for (std::size_t turn = 0; turn < 3 && turn + system.size() <= movable.size(); ++turn) {
      Newton newton(excesses, start);
      if (newton.solve(movable))
        boxes.insert(boxes.end(), {newton.box(system, 6), newton.box(system, 24)});
      std::rotate(movable.begin(), movable.begin() + 1, movable.end());
    }
  }
  return boxes;
}

}  // namespace eufl::prover
