#include "solver/search/tree/record.hpp"

#include <iterator>
#include <utility>

namespace eufl::search {

void Slot::write_bound(const Dual& dual) const {
  write([&] {
    return certificate::BoundStep{certificate::Multipliers::pack(dual.multipliers, dual.price)};
  });
}

Slot Slot::write_fixings(certificate::FixStep step, const Dual& dual) const {
  if (step.opened.empty() && step.closed.empty()) return *this;
  write([&] {
    step.multipliers = certificate::Multipliers::pack(dual.multipliers, dual.price);
    return std::move(step);
  });
  return child(0);
}

std::vector<certificate::Step> in_preorder(Record root) {
  std::vector<certificate::Step> steps;
  std::vector<Record> pending;
  pending.push_back(std::move(root));
  while (!pending.empty()) {
    Record record = std::move(pending.back());
    pending.pop_back();
    steps.push_back(std::move(record.step));
    std::move(record.children.rbegin(), record.children.rend(), std::back_inserter(pending));
  }
  return steps;
}

}  // namespace eufl::search
