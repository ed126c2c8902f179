#include "solver/lp/guide.hpp"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <numeric>

namespace eufl::lp {
namespace {

constexpr double kFarthestBound = 1e9;
constexpr double kOpeningTolerance = 1e-9;
constexpr std::int64_t kTypicalCostBits = 10;  // Opening costs are scaled to about 2^10.

// A power of two that brings a positive number near 1.
Rational normaliser(const Rational& value) {
  return power_of_two(static_cast<std::int64_t>(value.denominator().bit_length()) -
                      static_cast<std::int64_t>(value.numerator().bit_length()));
}

struct Ascent {
  Basis basis;
  Rational largest_blocking_cost;
};

// Erlenkotter's dual ascent by whole rungs: the clients take turns to climb while there is room.
Ascent ascend(Ladders& ladders) {
  const Rational& dearest = *std::ranges::max_element(ladders.opening_costs);
  const Rational scale = dearest.is_zero() ? 1 : normaliser(dearest);
  std::vector<double> room;
  for (const Rational& cost : ladders.opening_costs) room.push_back((cost * scale).to_double());

  Ascent ascent{Basis(ladders), 0};
  std::vector<std::size_t> climbing(ladders.clients.size());
  std::iota(climbing.begin(), climbing.end(), 0);
  for (std::size_t rung = 0; !climbing.empty(); ++rung) {
    std::erase_if(climbing, [&](std::size_t client) {
      ladders.budget.enforce();
      Ladder& ladder = ladders.clients[client];
      const bool is_last = !ladder.reaches(rung + 1);
      const double width = (ladder.rungs()[rung].width * scale).to_double();
      const std::span<const Arc> arcs = ladder.below(rung);
      const std::size_t fullest =
          std::ranges::min_element(arcs, {}, [&](const Arc& arc) { return room[arc.site]; })->site;
      if (is_last || width >= room[fullest]) {
        ascent.largest_blocking_cost =
            std::max(ascent.largest_blocking_cost, ladders.opening_costs[fullest]);
        return true;
      }
      for (const Arc& arc : arcs) room[arc.site] -= width;
      ascent.basis.set_fill({client, rung}, Fill::full);
      return false;
    });
  }
  return ascent;
}

class StopHandler : public ClpEventHandler {
 public:
  explicit StopHandler(const Budget& budget) : budget_(&budget) {}
  int event(Event which) override {
    constexpr int kCarryOn = -1;
    return which == endOfIteration && budget_->is_spent() ? 0 : kCarryOn;
  }
  ClpEventHandler* clone() const override { return new StopHandler(*this); }

 private:
  const Budget* budget_;
};

// Clp sees a window of each client's rungs; those below it are full and those above are empty.
// A window grows while the openings say that the client's dual would leave it.
class WindowedSimplex {
 public:
  WindowedSimplex(Ladders& ladders, const Vertex& origin, Rational scale)
      : ladders_(ladders), origin_(origin), scale_(std::move(scale)) {
    const StopHandler handler(ladders.budget);
    model_.passInEventHandler(&handler);
    model_.setLogLevel(0);
    model_.scaling(0);
    model_.setDualTolerance(kOpeningTolerance);
    add_rows();
    for (std::size_t client = 0; client < ladders.clients.size(); ++client) open_window(client);
  }

  std::optional<Basis> solve(bool origin_is_settled) {
    for (bool use_dual = origin_is_settled; add_pending_columns();) {
      const int status = use_dual ? model_.dual() : model_.primal();
      ladders_.budget.enforce();
      use_dual = model_.isProvenPrimalInfeasible();
      if (status != 0 && !use_dual) return std::nullopt;
      for (std::size_t client = 0; client < windows_.size(); ++client) {
        use_dual ? lower_window(client) : follow_openings(client);
      }
    }
    return model_.isProvenOptimal() ? std::optional(read_basis()) : std::nullopt;
  }

 private:
  struct Window {
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  double magnified(const SqrtSum& value) const {
    ladders_.budget.enforce();
    return std::clamp((value * scale_).to_double(), -kFarthestBound, kFarthestBound);
  }

  void add_rows() {
    model_.resize(static_cast<int>(ladders_.site_count()), 0);
    model_.createStatus();
    for (std::size_t site = 0; site < ladders_.site_count(); ++site) {
      const int row = static_cast<int>(site);
      model_.setRowBounds(row, -COIN_DBL_MAX, magnified(origin_.slack(site)));
      model_.setRowStatus(
          row, origin_.basis().is_tight(site) ? ClpSimplex::atUpperBound : ClpSimplex::basic);
    }
  }

  void open_window(std::size_t client) {
    std::size_t first_open = 0;
    while (origin_.basis().fill({client, first_open}) == Fill::full) ++first_open;
    windows_.push_back({first_open, first_open});
    widen(client, first_open == 0 ? 0 : first_open - 1, origin_.basis().height(client) + 2);
  }

  void widen(std::size_t client, std::size_t begin, std::size_t end) {
    Window& window = windows_[client];
    while (window.begin > begin) pending_.push_back({client, --window.begin});
    while (window.end < end && ladders_.clients[client].reaches(window.end)) {
      pending_.push_back({client, window.end++});
    }
  }

  void lower_window(std::size_t client) {
    const Window window = windows_[client];
    widen(client, window.begin - std::min(window.begin, window.end - window.begin), window.end);
  }

  // Moves toward the rung below which the client's demand is open, at most doubling the window.
  void follow_openings(std::size_t client) {
    ladders_.budget.enforce();
    const Window window = windows_[client];
    const std::size_t size = window.end - window.begin;
    Ladder& ladder = ladders_.clients[client];
    double excess = -static_cast<double>(ladder.demand());
    for (std::size_t rung = 0; rung < window.end + size && ladder.reaches(rung); ++rung) {
      for (const Arc& arc : ladder.first_loaded_by(rung)) excess -= model_.getRowPrice()[arc.site];
      if (excess < -kOpeningTolerance) {
        if (rung >= window.end) widen(client, window.begin, rung + 1);
      } else if (rung >= window.begin) {
        return;
      } else if (excess > kOpeningTolerance && rung + size >= window.begin) {
        return widen(client, rung, window.end);
      }
    }
  }

  bool add_pending_columns() {
    if (pending_.empty()) return false;
    std::vector<double> lower;
    std::vector<double> upper;
    std::vector<double> objective;
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> rows;
    for (const RungId id : pending_) {
      const Ladder& ladder = ladders_.clients[id.client];
      const SqrtSum climbed = origin_.climbed(id);
      objective.push_back(-static_cast<double>(ladder.demand()));
      lower.push_back(-magnified(climbed));
      upper.push_back(std::max(lower.back(), magnified(ladder.rungs()[id.rung].width - climbed)));
      for (const Arc& arc : ladder.below(id.rung)) rows.push_back(static_cast<int>(arc.site));
      starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    const std::vector<double> ones(rows.size(), 1);
    model_.addColumns(static_cast<int>(pending_.size()), lower.data(), upper.data(),
                      objective.data(), starts.data(), rows.data(), ones.data());
    for (const RungId id : pending_) {
      const int column = static_cast<int>(columns_.size());
      model_.setColumnStatus(column, status_of(origin_.basis().fill(id)));
      model_.primalColumnSolution()[column] = 0;
      columns_.push_back(id);
    }
    pending_.clear();
    return true;
  }

  static ClpSimplex::Status status_of(Fill fill) {
    if (fill == Fill::basic) return ClpSimplex::basic;
    return fill == Fill::full ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
  }

  Basis read_basis() const {
    Basis basis = origin_.basis();
    for (std::size_t site = 0; site < ladders_.site_count(); ++site) {
      basis.set_tight(site, model_.getRowStatus(static_cast<int>(site)) != ClpSimplex::basic);
    }
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const ClpSimplex::Status status = model_.getColumnStatus(static_cast<int>(column));
      const Fill bound = status == ClpSimplex::atUpperBound ? Fill::full : Fill::empty;
      basis.set_fill(columns_[column], status == ClpSimplex::basic ? Fill::basic : bound);
    }
    return basis;
  }

  Ladders& ladders_;
  const Vertex& origin_;
  Rational scale_;
  ClpSimplex model_;
  std::vector<Window> windows_;
  std::vector<RungId> columns_;
  std::vector<RungId> pending_;
};

}  // namespace

std::optional<Basis> first_basis(Ladders& ladders) {
  if (ladders.clients.empty()) return std::nullopt;
  Ascent ascent = ascend(ladders);
  const std::optional<Vertex> origin = Vertex::of(ladders, std::move(ascent.basis));
  if (!origin) return std::nullopt;
  const Rational& typical = ascent.largest_blocking_cost;
  const Rational scale = typical.is_zero() ? 1 : normaliser(typical);
  return WindowedSimplex(ladders, *origin, scale * power_of_two(kTypicalCostBits)).solve(false);
}

std::optional<Basis> refined_basis(Ladders& ladders, const Vertex& vertex,
                                   const std::vector<Violation>& violations) {
  Rational worst;
  for (const Violation& violation : violations) {
    ladders.budget.enforce();
    worst = std::max(worst, rational_bound(violation.amount, Rounding::up, 3));
  }
  return WindowedSimplex(ladders, vertex, normaliser(worst)).solve(true);
}

}  // namespace eufl::lp
