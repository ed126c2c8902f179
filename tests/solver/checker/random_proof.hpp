// Random proofs that follow the rules, with the value that the specification gives them, worked out
// naively over all pairs. It shares no code with the checker, and reaches shapes of proof that the
// search seldom makes.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <random>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "solver/certificate/certificate.hpp"
#include "solver/instance/solution_cost.hpp"

namespace eufl::testing {

class RandomProof {
 public:
  using Bound = std::optional<SqrtSum>;  // empty is infinite

  // A `thorough` proof branches on every site, and so reaches the optimum.
  RandomProof(const Instance& instance, std::uint64_t seed, bool thorough = false)
      : instance_(instance), random_(seed), thorough_(thorough) {
    SqrtSum dearest = 0;
    Rational divisor = 0;
    bool rational = true;
    const auto note = [&](const SqrtSum& cost) {
      const Rational& part = cost.rational_part();
      dearest = std::max(dearest, cost);
      rational = rational && cost.is_rational();
      divisor = {gcd(divisor.numerator(), part.numerator()),
                 lcm(divisor.denominator(), part.denominator())};
    };
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      note(instance.opening_cost(site));
      auto& row = costs_.emplace_back(instance.client_count());
      for (std::size_t client = 0; client < row.size(); ++client) {
        if (instance.allows(site, client)) note(row[client].emplace(instance.cost(site, client)));
      }
    }
    largest_multiplier_ = std::uint64_t{1} << (3 + below(58));
    if (!dearest.is_zero()) {
      proof.scale = largest_multiplier_ / rational_bound(dearest, Rounding::up, 1);
    }
    if (rational && below(2) == 0) proof.granularity = divisor;

    Node root{instance.data().site_rules, std::vector<std::uint32_t>(instance.client_count())};
    std::iota(root.clients.begin(), root.clients.end(), 0U);
    bound = step(root, 0);
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      if (instance.rule(site) == SiteRule::open) bound = plus(bound, opening(site));
    }
  }

  certificate::Proof proof;
  Bound bound;

 private:
  struct Node {
    std::vector<SiteRule> states;
    std::vector<std::uint32_t> clients;
  };
  struct Lagrangian {
    SqrtSum value;
    std::vector<SqrtSum> reduced_costs;
  };

  std::uint64_t below(std::uint64_t limit) { return random_() % limit; }
  SqrtSum opening(std::size_t site) const { return instance_.opening_cost(site); }
  static Bound plus(const Bound& a, const Bound& b) { return a && b ? Bound(*a + *b) : Bound(); }
  static Bound least(const Bound& a, const Bound& b) { return !a || (b && *b < *a) ? b : a; }
  static SqrtSum positive_part(const SqrtSum& value) { return value.sign() > 0 ? value : 0; }

  Bound step(const Node& node, int depth) {
    std::vector<std::uint32_t> free;
    for (std::uint32_t site = 0; site < node.states.size(); ++site) {
      if (node.states[site] == SiteRule::free) free.push_back(site);
    }
    std::uint64_t kind = below(depth < 4 ? 9 : 3);
    if (thorough_) kind = 8;
    if (instance_.open_limit() && (kind == 5 || kind == 6)) kind = 0;
    if (kind > 6 && free.empty()) kind = 2;
    Bound value;
    if (kind == 0) value = bound_step(node);
    if (kind == 1) value = exact_step(node);
    if (kind == 2) proof.steps.emplace_back(certificate::NearestStep{});
    if (kind == 2 && can_keep_limit(node, free.size())) value = nearest(node, node.clients);
    if (kind == 3 || kind == 4) value = fix_step(node, free, depth);
    if (kind == 5 || kind == 6) value = split_step(node, free, depth);
    if (kind > 6) value = branch_step(node, free[below(free.size())], depth);
    if (!value || proof.granularity.is_zero()) return value;
    return ceil(value->rational_part() / proof.granularity) * proof.granularity;
  }

  static std::int64_t open_sites(const Node& node) {
    return std::count(node.states.begin(), node.states.end(), SiteRule::open);
  }

  bool can_keep_limit(const Node& node, std::size_t free) const {
    const std::optional<OpenLimit>& limit = instance_.open_limit();
    for (std::size_t more = 0; limit && more <= free; ++more) {
      if (limit->admits(static_cast<std::size_t>(open_sites(node)) + more)) return true;
    }
    return !limit;
  }

  Lagrangian lagrangian(const Node& node, const std::vector<SqrtSum>& v, const SqrtSum& price,
                        bool rounded) const {
    const auto priced = [&](const SqrtSum& cost) {
      return rounded ? SqrtSum(floor(cost * proof.scale) / proof.scale) : cost;
    };
    Lagrangian result{SqrtSum::sum(v), {}};
    if (const auto& limit = instance_.open_limit(); limit && (limit->exact || price > 0)) {
      result.value -= price * (static_cast<std::int64_t>(limit->count) - open_sites(node));
    }
    for (std::size_t site = 0; site < node.states.size(); ++site) {
      SqrtSum reduced = node.states[site] == SiteRule::open ? 0 : priced(opening(site)) + price;
      for (std::size_t k = 0; k < v.size(); ++k) {
        const Bound& cost = costs_[site][node.clients[k]];
        if (cost) reduced -= positive_part(v[k] - priced(*cost));
      }
      if (node.states[site] != SiteRule::closed) result.value -= positive_part(-reduced);
      result.reduced_costs.push_back(reduced);
    }
    return result;
  }

  Lagrangian draw_multipliers(const Node& node, certificate::Multipliers& packed) {
    std::vector<std::int64_t> units;
    std::vector<SqrtSum> values;
    const std::uint64_t limit = 2 * largest_multiplier_ >> below(4);
    for (std::size_t k = 0; k < node.clients.size(); ++k) {
      units.push_back(static_cast<std::int64_t>(below(limit)));
      values.emplace_back(units.back() / proof.scale);
    }
    const std::int64_t count =
        instance_.open_limit() ? static_cast<std::int64_t>(below(limit) - limit / 3) : 0;
    packed = certificate::Multipliers::pack(units, count);
    return lagrangian(node, values, count / proof.scale, true);
  }

  Bound bound_step(const Node& node) {
    certificate::BoundStep step;
    const Lagrangian result = draw_multipliers(node, step.multipliers);
    proof.steps.emplace_back(step);
    return result.value;
  }

  Bound exact_step(const Node& node) {
    std::vector<SqrtSum> values;
    for (const std::uint32_t client : node.clients) {
      values.push_back(costs_[below(costs_.size())][client].value_or(-1));
    }
    SqrtSum price;
    if (instance_.open_limit()) price = values[below(values.size())] * (below(3) == 0 ? -1 : 1);
    proof.steps.emplace_back(certificate::ExactStep{values, price});
    return lagrangian(node, values, price, false).value;
  }

  Bound nearest(const Node& node, const std::vector<std::uint32_t>& clients) const {
    Bound total = 0;
    for (const std::uint32_t client : clients) {
      Bound cheapest;
      for (std::size_t site = 0; site < costs_.size(); ++site) {
        if (node.states[site] != SiteRule::closed) cheapest = least(cheapest, costs_[site][client]);
      }
      total = plus(total, cheapest);
    }
    return total;
  }

  Bound fix_step(Node node, const std::vector<std::uint32_t>& free, int depth) {
    certificate::FixStep fix;
    const Lagrangian result = draw_multipliers(node, fix.multipliers);
    Bound value;
    SqrtSum paid = 0;
    for (const std::uint32_t site : free) {
      if (below(3) != 0) continue;
      const bool open = below(2) == 0;
      (open ? fix.opened : fix.closed).push_back(site);
      node.states[site] = open ? SiteRule::open : SiteRule::closed;
      if (open) paid += opening(site);
      value =
          least(value, result.value + positive_part(result.reduced_costs[site] * (open ? -1 : 1)));
    }
    proof.steps.emplace_back(fix);
    return least(value, plus(step(node, depth + 1), paid));
  }

  Bound branch_step(Node node, std::uint32_t site, int depth) {
    proof.steps.emplace_back(certificate::BranchStep{site});
    node.states[site] = SiteRule::open;
    const Bound if_open = plus(step(node, depth + 1), opening(site));
    node.states[site] = SiteRule::closed;
    return least(if_open, step(node, depth + 1));
  }

  Bound split_step(Node node, const std::vector<std::uint32_t>& free, int depth) {
    std::vector<certificate::Piece> pieces(below(3) + 1);  // the last holds what is left out
    for (const std::uint32_t site : free) pieces[below(pieces.size())].sites.push_back(site);
    for (const auto client : node.clients) pieces[below(pieces.size())].clients.push_back(client);
    Bound total = nearest(node, pieces.back().clients);
    pieces.pop_back();
    proof.steps.emplace_back(certificate::SplitStep{pieces});
    for (const std::uint32_t site : free) node.states[site] = SiteRule::open;
    for (const certificate::Piece& piece : pieces) {
      Node child{node.states, piece.clients};
      for (const std::uint32_t site : piece.sites) child.states[site] = SiteRule::free;
      total = plus(total, step(child, depth + 1));
    }
    return total;
  }

  const Instance& instance_;
  std::mt19937_64 random_;
  bool thorough_;
  std::vector<std::vector<Bound>> costs_;  // [site][client]
  std::uint64_t largest_multiplier_ = 0;
};

// `bound` as a statement, with a poor solution: of the feasible sets of sites the one that is last
// in binary order, each client at the last site that may serve it. Needs a small, feasible
// instance.
inline certificate::Statement statement_of_bound(const Instance& instance, const SqrtSum& bound) {
  for (std::size_t subset = (std::size_t{1} << instance.site_count()) - 1; subset > 0; --subset) {
    std::vector<std::size_t> open;
    std::vector<std::size_t> assignment(instance.client_count(), instance.site_count());
    bool keeps_rules = true;
    for (std::size_t site = 0; site < instance.site_count(); ++site) {
      const bool is_open = (subset >> site & 1U) != 0;
      keeps_rules =
          keeps_rules && instance.rule(site) != (is_open ? SiteRule::closed : SiteRule::open);
      if (is_open) open.push_back(site);
    }
    const std::optional<OpenLimit>& limit = instance.open_limit();
    if (!keeps_rules || (limit && !limit->admits(open.size()))) continue;
    for (std::size_t client = 0; client < assignment.size(); ++client) {
      for (const std::size_t site : open) {
        if (instance.allows(site, client)) assignment[client] = site;
      }
    }
    if (std::ranges::max(assignment) == instance.site_count()) continue;
    const SqrtSum objective = solution_cost(instance, open, assignment).total();
    return certificate::make_statement(open, assignment, objective, bound);
  }
  throw std::logic_error("the instance is infeasible");
}

inline std::string certificate_text(const Instance& instance,
                                    const certificate::Statement& statement,
                                    const certificate::Proof& proof) {
  std::ostringstream out;
  certificate::write_certificate(out, instance, statement, proof);
  return out.str();
}

}  // namespace eufl::testing
