#include "verify/checker/series/expansion.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <utility>

#include "verify/checker/rules.hpp"

namespace eufl::claim_checker {
namespace {

// Turns nodes into series. It visits only nodes that are defined wherever the root is, since the
// symbols that they make are shared.
class NodeExpander {
 public:
  NodeExpander(SeriesRing& ring, NormalForm& forms, const Enclosure<Interval>& enclosure,
               std::map<std::size_t, Series> coordinates, VariableSet small, bool in_integral)
      : ring_(ring),
        forms_(forms),
        enclosure_(enclosure),
        graph_(enclosure.graph()),
        coordinates_(std::move(coordinates)),
        small_(small),
        in_integral_(in_integral) {}

  const Series& of(NodeId root) {
    for (const NodeId id : graph_.below({root}, Reach::unconditional)) {
      if (!done_.contains(id) && (id == root || !is_plain(id))) done_[id] = expand(id);
    }
    return done_.at(root);
  }

 private:
  // The enclosure has its range, and it does not depend on the distances.
  bool is_plain(NodeId id) const {
    return graph_[id].is_constant() || (!in_integral_ && (graph_[id].variables & small_) == 0);
  }

  const Series& operand(NodeId id) {
    const auto known = done_.find(id);
    return known != done_.end() ? known->second : done_[id] = expand(id);
  }

  Series expand(NodeId id) {
    graph_.stop().throw_if_reached();
    const Node& node = graph_[id];
    if (is_plain(id))
      return SeriesRing::constant(Coefficient(forms_, forms_.of(id), enclosure_.range(id)));
    if (node.op == Op::variable) return coordinates_.at(first_of(node.variables));
    if (node.op == Op::integral) return mean(node);
    if (node.op != Op::select) return ring_.apply(node, operand(node.left), operand(node.right));
    if (ring_.has_sign(operand(node.test), 1, false)) return of(node.left);
    if (ring_.has_sign(operand(node.test), -1, true)) return of(node.right);
    return SeriesRing::constant(ring_.somewhere_in(
        in_integral_ ? Interval::entire(enclosure_.precision()) : enclosure_.range(id)));
  }

  // Integrates the coefficients over a few pieces, in each of which the variable is a new symbol.
  Series mean(const Node& node) {
    constexpr int kPieces = 4;
    Series total;
    for (int k = 0; k < kPieces; ++k) {
      const Side piece{Rational(k, kPieces), Rational(k + 1, kPieces)};
      const std::size_t symbol = forms_.add_coordinate(piece);
      std::map<std::size_t, Series> coordinates = coordinates_;
      coordinates[first_of(graph_[node.right].variables)] = SeriesRing::constant(Coefficient(
          forms_, symbol_polynomial(symbol), piece.range<Interval>(enclosure_.precision())));
      Series part = NodeExpander(ring_, forms_, enclosure_, std::move(coordinates), small_, true)
                        .of(node.left);
      for (SeriesTerm& term : part) {
        for (const auto& rate : term.scale.growth) {
          if (involves(rate.second.exact().value(), symbol, symbol))
            throw TooLarge("an integrand has no series");
        }
        term.coefficient = {forms_, exact_mean(term.coefficient.exact(), symbol, piece),
                            term.coefficient.range()};
      }
      total = ring_.sum(std::move(total), part, Rational(1, kPieces));
    }
    return total;
  }

  // Whether the polynomial has a symbol from `first` on that is `symbol`, or is a function of it.
  bool involves(const Polynomial& polynomial, std::size_t symbol, std::size_t first) {
    forms_.algebra().spend(polynomial.size());
    for (const auto& term : polynomial) {
      for (std::size_t index = first; index < term.first.size(); ++index) {
        const Symbol& used = forms_.symbols()[index];
        if (term.first[index] != 0 && (index == symbol || involves(used.left, symbol, symbol) ||
                                       involves(used.right, symbol, symbol)))
          return true;
      }
    }
    return false;
  }

  std::optional<Polynomial> exact_mean(const std::optional<Polynomial>& exact, std::size_t symbol,
                                       const Side& piece) {
    if (!exact || involves(*exact, symbol, symbol + 1)) return std::nullopt;
    return forms_.algebra().mean(*exact, symbol, piece.lower, piece.upper);
  }

  SeriesRing& ring_;
  NormalForm& forms_;
  const Enclosure<Interval>& enclosure_;
  const Graph& graph_;
  std::map<std::size_t, Series> coordinates_;
  VariableSet small_;
  bool in_integral_;
  std::map<NodeId, Series> done_;
};

std::vector<std::size_t> rivals_in(const Series& heads, std::size_t count) {
  std::vector<std::size_t> rivals;
  for (std::size_t i = 0; i < count && heads.size() > 1; ++i) {
    const Powers& first = heads[0].scale.powers;
    const Powers& second = heads[1].scale.powers;
    if (first.of_distance[i] != second.of_distance[i] ||
        first.of_logarithm[i] != second.of_logarithm[i])
      rivals.push_back(i);
  }
  return rivals;
}

}  // namespace

std::optional<Rational> reach_of(const Side& side, bool to_upper) {
  if (!side.is_open(to_upper) || side.is_infinite(!to_upper)) return std::nullopt;
  if (side.is_bounded())
    return side.upper - side.lower < 1 ? std::optional(side.upper - side.lower) : std::nullopt;
  const Rational nearest = to_upper ? side.lower : -side.upper;
  return nearest > 1 ? std::optional(1 / nearest) : std::nullopt;
}

Expansion expand_at_ends(const Case& goal, const proof::Step& step,
                         const Enclosure<Interval>& enclosure, Algebra& algebra) {
  if (step.moves.empty() || step.moves.size() > kMostDistances || step.detail == 0 ||
      step.detail > kHighestOrder) {
    throw std::runtime_error("a series has 1 to 4 ends, and an order from 1 to 24");
  }
  std::vector<Rational> reaches;
  for (const proof::Move& move : step.moves) {
    const std::optional<Rational> reach = reach_of(goal.box[move.variable], move.to_upper);
    if (!reach) throw std::runtime_error("an end of a series is closed, or its side too long");
    reaches.push_back(*reach);
  }
  NormalForm forms(goal.box, enclosure, algebra, true);
  SeriesRing ring(forms, reaches, step.detail, enclosure.precision());
  std::map<std::size_t, Series> coordinates;
  for (std::size_t i = 0; i < goal.box.size(); ++i) {
    const Side& side = goal.box[i];
    const Polynomial value =
        side.is_fixed() ? constant_polynomial(side.lower) : symbol_polynomial(i);
    coordinates[i] = SeriesRing::constant(
        Coefficient(forms, value, side.range<Interval>(enclosure.precision())));
  }
  VariableSet small = 0;
  for (std::size_t k = 0; k < step.moves.size(); ++k) {
    const auto [variable, to_upper] = step.moves[k];
    const Side& side = goal.box[variable];
    const bool is_far = side.is_infinite(to_upper);
    const Series distance{
        {{Powers::distance(k, is_far ? -1 : 1)}, ring.number(is_far == to_upper ? 1 : -1)}};
    coordinates[variable] =
        is_far ? distance : ring.sum(ring.constant(side.end(to_upper)), distance);
    small |= only(variable);
  }
  NodeExpander expander(ring, forms, enclosure, std::move(coordinates), small, false);
  Series sum;
  for (const proof::Term& term : step.terms)
    sum = ring.sum(std::move(sum), expander.of(goal.facts[term.fact].node), term.weight);

  Expansion result{ring.has_sign(sum, -1, has_strict_fact(goal, step.terms))};
  if (!sum.empty()) {
    result.lead = sum[0].coefficient.range();
    result.lead_powers = sum[0].scale.powers;
    result.lead_is_exact = sum[0].coefficient.exact().has_value();
    std::erase_if(sum, [](const SeriesTerm& term) { return !term.coefficient.exact(); });
    result.rivals = rivals_in(ring.heads(sum), step.moves.size());
  }
  return result;
}

}  // namespace eufl::claim_checker
