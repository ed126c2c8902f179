#include "solver/search/tree/record.hpp"

#include <iterator>

namespace eufl::search {

Slot Slot::write_fixings(certificate::FixStep step,
                         std::span<const std::int64_t> multipliers) const {
  if (step.opened.empty() && step.closed.empty()) return *this;
  write([&] {
    step.multipliers = certificate::Multipliers::pack(multipliers);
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
