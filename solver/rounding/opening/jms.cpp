#include "solver/rounding/opening/jms.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <optional>
#include <queue>

#include "interval/directed.hpp"

namespace eufl::rounding {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

struct Bid {
  std::size_t client = 0;
  SqrtSum distance;
};

// No later than the time at which the site is paid for.
struct Forecast {
  SqrtSum time;
  std::size_t site = 0;
  bool operator<(const Forecast& other) const {
    const auto order = time <=> other.time;
    return std::is_neq(order) ? std::is_gt(order) : site > other.site;
  }
};

// Time runs up to a horizon, which doubles, so that only pairs within it are ever listed. Opening
// a site only lowers offers, so an old forecast stays a lower bound.
class Auction {
 public:
  Auction(CostTable& table, const Rational& price_scale)
      : table_(table),
        open_(table.site_count()),
        bids_(table.site_count()),
        bids_made_(table.client_count()),
        nearest_open_(table.client_count()) {
    for (const Rational& price : table.prices()) prices_.emplace_back(price * price_scale);
    for (std::size_t client = 0; client < table.client_count(); ++client) {
      weight_bounds_.push_back(table.weight(client).to_double_up());
    }
  }

  OpenSites run() {
    do {
      advance_horizon();
      open_paid_sites();
    } while (horizon_);
    return open_;
  }

 private:
  bool is_improvement(const Bid& bid) const {
    const std::optional<SqrtSum>& nearest = nearest_open_[bid.client];
    return !nearest || bid.distance < *nearest;
  }

  std::optional<Bid> next_bid(std::size_t client) {
    if (nearest_open_[client]) return std::nullopt;  // It has bid for every nearer site.
    const lp::Arc* arc = table_.arc(client, bids_made_[client]);
    if (arc == nullptr) return std::nullopt;
    return Bid{client, arc->cost / table_.weight(client)};
  }

  // Once no client has a bid left to make, there is no horizon.
  void advance_horizon() {
    std::optional<SqrtSum> soonest;
    for (const std::size_t client : table_.weighted_clients()) {
      const std::optional<Bid> bid = next_bid(client);
      if (bid && (!soonest || bid->distance < *soonest)) soonest = bid->distance;
    }
    if (!soonest) return horizon_.reset();
    const Rational horizon =
        std::max(horizon_.value_or(0) * 2, rational_bound(*soonest, Rounding::up, 3));
    for (const std::size_t client : table_.weighted_clients()) make_bids(client, horizon);
    horizon_ = horizon;
  }

  void make_bids(std::size_t client, const SqrtSum& horizon) {
    for (auto bid = next_bid(client); bid && bid->distance <= horizon; bid = next_bid(client)) {
      const std::size_t site = table_.arc(client, bids_made_[client]++)->site;
      if (open_[site]) nearest_open_[client] = bid->distance;
      bids_[site].push_back(std::move(*bid));
    }
  }

  void open_paid_sites() {
    std::priority_queue<Forecast> queue;
    for (std::size_t site = 0; site < bids_.size(); ++site) {
      if (!open_[site] && !bids_[site].empty()) queue.push({0, site});
    }
    while (!queue.empty()) {
      table_.budget().enforce();
      const Forecast old = queue.top();
      queue.pop();
      const std::optional<SqrtSum> time = improved_time(old);
      if (!time || (horizon_ && *time > *horizon_)) continue;
      if (*time == old.time) {
        open_site(old.site);
      } else {
        queue.push({*time, old.site});
      }
    }
  }

  // A later bound if doubles can show one; otherwise the exact time. Empty means never.
  std::optional<SqrtSum> improved_time(const Forecast& old) const {
    const double unpaid = last_time_surely_unpaid(old.site);
    if (unpaid == kNever) return std::nullopt;
    if (unpaid > old.time.upper_double()) return Rational::from_double(unpaid);
    return time_paid(old.site);
  }

  bool is_surely_unpaid(std::size_t site, double time) const {
    double offers = 0;
    for (const Bid& bid : bids_[site]) {
      const std::optional<SqrtSum>& nearest = nearest_open_[bid.client];
      const double budget = nearest ? std::min(time, nearest->upper_double()) : time;
      if (budget <= bid.distance.lower_double()) continue;
      const double offer = next_up(budget - bid.distance.lower_double());
      offers = next_up(offers + next_up(offer * weight_bounds_[bid.client]));
    }
    return offers < prices_[site].lower_double();
  }

  // Non-negative doubles are ordered as their bits are, so this sets the leading bits in turn.
  double last_time_surely_unpaid(std::size_t site) const {
    constexpr int kLastBit = 28;
    if (is_surely_unpaid(site, horizon_ ? horizon_->to_double_up() : kNever)) return kNever;
    std::uint64_t bits = 0;
    for (int bit = 62; bit >= kLastBit; --bit) {
      const std::uint64_t trial = bits | (std::uint64_t{1} << bit);
      const auto time = std::bit_cast<double>(trial);
      if (time < kNever && is_surely_unpaid(site, time)) bits = trial;
    }
    return std::bit_cast<double>(bits);
  }

  // Between two changes of slope the offers are slope * t - offset.
  std::optional<SqrtSum> time_paid(std::size_t site) const {
    if (prices_[site].is_zero()) return 0;
    std::vector<std::pair<const SqrtSum*, Rational>> changes;
    for (const Bid& bid : bids_[site]) {
      if (!is_improvement(bid)) continue;
      const std::optional<SqrtSum>& nearest = nearest_open_[bid.client];
      changes.emplace_back(&bid.distance, table_.weight(bid.client));
      if (nearest) changes.emplace_back(&*nearest, -table_.weight(bid.client));
    }
    std::sort(changes.begin(), changes.end(),
              [](const auto& a, const auto& b) { return *a.first < *b.first; });
    Rational slope;
    SqrtSum price_and_offset = prices_[site];
    for (const auto& [time, change] : changes) {
      if (slope.sign() > 0 && *time * slope >= price_and_offset) break;
      slope += change;
      price_and_offset += *time * change;
    }
    if (slope.is_zero()) return std::nullopt;
    return price_and_offset / slope;
  }

  void open_site(std::size_t site) {
    open_[site] = true;
    for (const Bid& bid : bids_[site]) {
      if (is_improvement(bid)) nearest_open_[bid.client] = bid.distance;
    }
  }

  CostTable& table_;
  std::vector<SqrtSum> prices_;
  std::vector<double> weight_bounds_;
  std::optional<Rational> horizon_;
  OpenSites open_;
  std::vector<std::vector<Bid>> bids_;                // Per site.
  std::vector<std::size_t> bids_made_;                // Per client.
  std::vector<std::optional<SqrtSum>> nearest_open_;  // Per client, among its bids.
};

}  // namespace

OpenSites jms(CostTable& table, const Rational& price_scale) {
  return Auction(table, price_scale).run();
}

}  // namespace eufl::rounding
