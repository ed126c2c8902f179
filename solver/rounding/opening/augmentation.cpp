#include "solver/rounding/opening/augmentation.hpp"

#include <queue>

namespace eufl::rounding {
namespace {

struct Bargain {
  SqrtSum saving;
  Rational price;
  std::size_t site = 0;
  // Multiplied out, so that a free site comes before all others.
  bool operator<(const Bargain& other) const {
    const auto order = saving * other.price <=> other.saving * price;
    return std::is_neq(order) ? std::is_lt(order) : site > other.site;
  }
};

struct Customer {
  std::size_t client = 0;
  const SqrtSum* cost = nullptr;
};

}  // namespace

std::vector<std::size_t> augment(CostTable& table, OpenSites& open) {
  std::vector<const SqrtSum*> paying(table.client_count());
  std::vector<std::vector<Customer>> customers(table.site_count());
  for (const std::size_t client : table.weighted_clients()) {
    for (std::size_t rank = 0; paying[client] == nullptr; ++rank) {
      const lp::Arc& arc = *table.arc(client, rank);
      if (open[arc.site] || table.instance().rule(arc.site) == SiteRule::open) {
        paying[client] = &arc.cost;
      } else {
        customers[arc.site].push_back({client, &arc.cost});
      }
    }
  }
  const auto appraise = [&](std::size_t site) {
    table.budget().enforce();
    std::erase_if(customers[site], [&](const Customer& c) { return *c.cost >= *paying[c.client]; });
    std::vector<SqrtSum> savings;
    for (const Customer& c : customers[site]) savings.push_back(*paying[c.client] - *c.cost);
    return Bargain{SqrtSum::sum(std::move(savings)), table.prices()[site], site};
  };

  // Savings only fall, so a site that stays ahead once it is appraised afresh is the best.
  std::priority_queue<Bargain> queue;
  for (std::size_t site = 0; site < table.site_count(); ++site) {
    Bargain bargain = appraise(site);
    if (bargain.saving > bargain.price) queue.push(std::move(bargain));
  }
  std::vector<std::size_t> added;
  while (!queue.empty()) {
    Bargain bargain = appraise(queue.top().site);
    queue.pop();
    if (bargain.saving <= bargain.price) continue;
    if (!queue.empty() && bargain < queue.top()) {
      queue.push(std::move(bargain));
      continue;
    }
    open[bargain.site] = true;
    added.push_back(bargain.site);
    for (const Customer& customer : customers[bargain.site])
      paying[customer.client] = customer.cost;
  }
  return added;
}

}  // namespace eufl::rounding
