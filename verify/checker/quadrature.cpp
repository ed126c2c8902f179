#include "verify/checker/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "verify/checker/jets.hpp"

namespace eufl::claim_checker {
namespace {

// The ends of pieces are multiples of this, so that their lengths and middles are exact.
constexpr double kFinestPiece = 0x1p-48;

// Holds the difference of any two points of x.
template <class I>
I spread_of(const I& x) {
  return x - x;  // NOLINT(misc-redundant-expression)
}

template <class I>
double width_of(const I& x) {
  const double width = spread_of(x).upper_double();
  return std::isnan(width) ? kInfinity : width;
}

template <class I>
class Quadrature {
 public:
  Quadrature(Enclosure<I>& integrand, NodeId integral)
      : inner_(integrand),
        body_(integrand.graph()[integral].left),
        own_(first_of(integrand.graph()[integrand.graph()[integral].right].variables)),
        free_(integrand.free_variables(integral)) {}

  SlopeForm<I> mean() {
    // An inner integral is computed once for each piece of the outer.
    // At the default precision doubles come first, and MPFR only serves algebra and series.
    const bool is_rough = inner_.precision() == proof::kDefaultPrecision && free_ != 0;
    const std::size_t most = is_rough                           ? 4
                             : inner_.graph()[body_].integrates ? 64
                             : inner_.precision() > 53          ? 256
                                                                : 1024;
    double reach = 0;
    for_each_variable(free_,
                      [&](std::size_t i) { reach = std::max(reach, width_of(inner_.offset(i))); });
    const double least = std::min(32.0, 1 / std::sqrt(reach + 1e-9));
    std::vector<Piece> pieces{piece(0, 1)};
    double last_error = kInfinity;
    for (int idle = 0; pieces.size() < most;) {
      double error = 0;
      double size = 0;
      for (const Piece& part : pieces) {
        error += part.error;
        size += abs(part.form.values.centre).upper_double();
      }
      if (error < kInfinity && error <= std::ldexp(size, 6 - static_cast<int>(std::min<Precision>(
                                                                 inner_.precision(), 110))))
        break;
      idle = error < 0.8 * last_error ? 0 : idle + 1;
      if (idle >= (static_cast<double>(pieces.size()) < least ? 6 : 2)) break;
      last_error = error;
      refine(pieces, error / static_cast<double>(2 * pieces.size()));
    }
    SlopeForm<I> total = std::move(pieces[0].form);
    for (std::size_t k = 1; k < pieces.size(); ++k) {
      const SlopeForm<I>& part = pieces[k].form;
      total.values = {total.values.range + part.values.range,
                      total.values.centre + part.values.centre};
      for_each_variable(free_, [&](std::size_t i) { total.slopes[i] += part.slopes[i]; });
    }
    return total;
  }

  std::vector<I> derivatives() {
    constexpr int kPieces = 16;
    std::vector<I> slopes(inner_.dimension(), exactly(0));
    for (double k = 0; k < kPieces; ++k) {
      inner_.set_side(own_, k / kPieces, (k + 1) / kPieces);
      inner_.evaluate();
      inner_.differentiate();
      for_each_variable(free_, [&](std::size_t i) {
        slopes[i] += inner_.slope(body_, i) * exactly(1.0 / kPieces);
      });
    }
    return slopes;
  }

 private:
  struct Piece {
    double from;
    double to;
    double split;       // where to divide it; not inside if that would not help
    SlopeForm<I> form;  // of the integral over it
    double error = 0;
  };

  I exactly(double value) const { return I::from_doubles(value, value, inner_.precision()); }

  void refine(std::vector<Piece>& pieces, double threshold) {
    inner_.graph().stop().throw_if_reached();
    for (std::size_t k = pieces.size(); k-- > 0;) {
      const double from = pieces[k].from;
      const double to = pieces[k].to;
      const double split = std::round(pieces[k].split / kFinestPiece) * kFinestPiece;
      if (pieces[k].error < threshold || !(from < split && split < to)) continue;
      pieces[k] = piece(from, split);
      pieces.push_back(piece(split, to));
    }
  }

  Piece piece(double from, double to) {
    inner_.set_side(own_, from, to);
    inner_.evaluate();
    const I length = exactly(to - from);
    const I& own_slope = inner_.slope(body_, own_);
    Piece result{from, to, (from + to) / 2, {{}, std::vector<I>(inner_.dimension())}};
    Values<I>& values = result.form.values;
    // The slope in the integral's own coordinate acts on the two halves with opposite signs.
    values = {length * inner_.trimmed_range(body_),
              length * (inner_.centre(body_) + spread_of(own_slope) * length * exactly(0.125))};
    for_each_variable(
        free_, [&](std::size_t i) { result.form.slopes[i] = length * inner_.slope(body_, i); });
    if (const std::optional<NodeId> test = open_test()) {
      follow_jump(*test, result);
    } else if (free_ == 0) {
      values.centre = intersect(values.centre, by_taylor(result)).value_or(values.centre);
    }
    if (free_ == 0)
      values.range = values.centre = intersect(values.range, values.centre).value_or(values.range);
    result.error = width_of(values.centre);
    for_each_variable(free_, [&](std::size_t i) {
      result.error +=
          width_of((result.form.slopes[i] - result.form.slopes[i]) * inner_.offset(i)) / 2;
    });
    if (result.error == kInfinity) result.error = width_of(values.range);
    return result;
  }

  // Taylor's formula about the middle, where the odd terms integrate to zero.
  I by_taylor(const Piece& part) {
    const std::size_t degree = inner_.precision() > 53 ? 16 : 8;
    const std::vector<I> over_piece =
        jet_of(inner_, body_, own_, inner_.coordinate(own_).range, degree + 1);
    I anything = I::from_doubles(-kInfinity, kInfinity, inner_.precision());
    if (!over_piece.back().is_bounded()) return anything;
    const std::vector<I> at_middle =
        jet_of(inner_, body_, own_, inner_.coordinate(own_).centre, degree - 1);
    const I length = exactly(part.to - part.from);
    const I step = square(length * exactly(0.5));
    I sum = exactly(0);
    for (std::size_t k = degree + 2; k >= 2;) {
      k -= 2;
      sum = sum * step +
            (k == degree ? over_piece : at_middle)[k] / exactly(static_cast<double>(k + 1));
    }
    return sum.is_defined() ? length * sum : anything;
  }

  std::optional<NodeId> open_test() const {
    for (const NodeId id : inner_.schedule()) {
      const Node& node = inner_.graph()[id];
      if (node.op == Op::select && !inner_.chosen_branch(id) &&
          inner_.slope(node.test, own_).is_nonzero())
        return node.test;
    }
    return std::nullopt;
  }

  // The test's slope form places its change of sign, as a slope form in the other coordinates. If
  // that is within the piece, the integral is each branch's range times its share of the length.
  void follow_jump(NodeId test, Piece& part) {
    const I own_slope = inner_.slope(test, own_);
    const I root = -inner_.centre(test) / own_slope;
    std::vector<I> drift(inner_.dimension());
    I roots = root;
    for_each_variable(free_, [&](std::size_t i) {
      drift[i] = -inner_.slope(test, i) / own_slope;
      roots += drift[i] * inner_.offset(i);
    });
    if (!roots.is_bounded()) return;
    const double length = part.to - part.from;
    const double room_below = length / 2 + roots.lower_double();
    const double room_above = length / 2 - roots.upper_double();
    const bool is_inside =
        roots.lower_double() >= -length / 2 && roots.upper_double() <= length / 2;
    if (std::max(room_below, room_above) > length / 4) {
      const double trim = 15.0 / 16 * std::min(std::max(room_below, room_above), length);
      part.split = room_below > room_above ? part.from + trim : part.to - trim;
    } else if (is_inside) {
      part.split = part.from;
    }
    if (!is_inside) return;
    const auto range_if = [&](bool positive) {
      inner_.evaluate_assuming(test, positive);
      return inner_.trimmed_range(body_);
    };
    const I above = range_if(own_slope.is_positive());
    const I change = range_if(own_slope.is_negative()) - above;
    part.form.values.centre = exactly(length) * above + (exactly(length / 2) + root) * change;
    for_each_variable(free_, [&](std::size_t i) { part.form.slopes[i] = drift[i] * change; });
  }

  Enclosure<I>& inner_;
  NodeId body_;
  std::size_t own_;
  VariableSet free_;
};

}  // namespace

template <class I>
SlopeForm<I> mean_of(Enclosure<I>& integrand, NodeId integral) {
  return Quadrature<I>(integrand, integral).mean();
}

template <class I>
std::vector<I> mean_derivatives(Enclosure<I>& integrand, NodeId integral) {
  return Quadrature<I>(integrand, integral).derivatives();
}

template SlopeForm<Interval> mean_of(Enclosure<Interval>&, NodeId);
template SlopeForm<FastInterval> mean_of(Enclosure<FastInterval>&, NodeId);
template std::vector<Interval> mean_derivatives(Enclosure<Interval>&, NodeId);
template std::vector<FastInterval> mean_derivatives(Enclosure<FastInterval>&, NodeId);

}  // namespace eufl::claim_checker
