#include "solver/search/tree/split.hpp"

#include <algorithm>
#include <utility>

namespace eufl::search {
namespace {

template <class T>
std::vector<T> pick(const std::vector<T>& values, const std::vector<std::uint32_t>& indices) {
  std::vector<T> picked;
  picked.reserve(indices.size());
  for (const std::uint32_t index : indices) picked.push_back(values[index]);
  return picked;
}

}  // namespace

Split::Split(const Tree& parent, const Task& task, const Partition& partition,
             const States& solution)
    : context_(parent.context()), states_(task.states), settled_cost_(partition.settled_cost()) {
  task.slot.write([&] {
    certificate::SplitStep step;
    for (const Members& piece : partition.pieces()) {
      step.pieces.push_back({pick(parent.problem().sites(), piece.sites),
                             pick(parent.problem().clients(), piece.clients)});
    }
    return step;
  });
  const Iterate& iterate = task.duals->iterate;
  for (const Members& piece : partition.pieces()) {
    Duals duals{{pick(task.duals->proved.multipliers, piece.clients)},
                {pick(iterate.multipliers, piece.clients), pick(iterate.openings, piece.sites), 0,
                 iterate.pace}};
    if (!task.duals->probes.empty()) duals.probes = pick(task.duals->probes, piece.sites);
    const Slot slot = task.slot.child(trees_.size());
    trees_.push_back(std::make_unique<Tree>(context_, partition.extract(piece), std::move(duals),
                                            pick(solution, piece.sites), slot));
    sites_.push_back(piece.sites);
  }
}

Effort Split::advance(Work budget, Scaled threshold) {
  // A piece that rises by the whole gap finishes the subproblem, whatever the others do.
  const Scaled gap = threshold - lower_bound();
  std::vector<Tree*> unfinished;
  for (const auto& tree : trees_) {
    tree->lower_cutoff(tree->lower_bound() + gap);
    if (!tree->is_finished()) unfinished.push_back(tree.get());
  }
  std::vector<Effort> efforts(unfinished.size());
  context_.workers.for_each(unfinished.size(), [&](std::size_t index) {
    efforts[index] = unfinished[index]->advance(budget / unfinished.size());
  });
  Effort total{.work = 100 * trees_.size()};
  for (const Effort& effort : efforts) total += effort;
  return total;
}

void Split::abandon() {
  for (const auto& tree : trees_) tree->abandon();
}

bool Split::is_solved() const {
  return std::all_of(trees_.begin(), trees_.end(),
                     [](const auto& tree) { return tree->is_finished(); });
}

Scaled Split::lower_bound() const {
  Wide sum = settled_cost_;
  for (const auto& tree : trees_) sum += tree->lower_bound();
  return saturate(sum);
}

std::size_t Split::bytes() const {
  std::size_t sum = 0;
  for (const auto& tree : trees_) sum += tree->bytes();
  return sum;
}

States Split::solution() const {
  States solution = states_;
  for (std::size_t piece = 0; piece < trees_.size(); ++piece) {
    const States& part = trees_[piece]->incumbent().solution();
    for (std::size_t k = 0; k < part.size(); ++k) solution[sites_[piece][k]] = part[k];
  }
  return solution;
}

}  // namespace eufl::search
