// The best solution and the best proved bound so far. Every phase of the search reports here, and
// what stands here is complete at all times, so it survives a stop or a failed allocation.
#pragma once

#include <optional>

#include "solver/search/bounds/lagrangian.hpp"
#include "solver/search/context.hpp"
#include "solver/search/solutions/best_solution.hpp"
#include "solver/search/tree/record.hpp"

namespace eufl::search {

class Standing {
 public:
  // `context` must outlive this object. With a `budget`, a whole cost, the only question is
  // whether some solution keeps within it.
  Standing(const Context& context, Solution solution, std::optional<std::size_t> budget);

  BestSolution& best();
  // Offers a solution, but leaves the work of pricing it until someone asks for the best.
  void propose(States solution) { proposed_ = std::move(solution); }

  // A bound this high ends the search.
  Scaled cutoff();
  bool is_settled();
  bool should_end() { return context_.options.stop.reached() || is_settled(); }

  // A place for the root of a proof, if one is wanted.
  Slot slot(Record& record) {
    return context_.options.record_proof ? Slot(record, spool_) : Slot();
  }
  // Bounds include the forced sites. After `narrow` they speak of the sites that it leaves.
  void offer_bound(Scaled bound, const Dual& dual);
  bool would_raise(const SqrtSum& bound) const;
  void offer_proof(SqrtSum bound, Record record);
  // The step closes sites that only solutions of at least the cutoff use.
  void narrow(certificate::FixStep step, const Dual& dual);

  void add_nodes(std::uint64_t nodes) { nodes_ += nodes; }
  // Shows the progress, with a bound or a cost that has not been offered yet.
  void report(Scaled bound = 0, Scaled cost = kCeiling) const;
  Result conclude();

 private:
  const Context& context_;
  const Scaling& scaling_;
  std::optional<std::size_t> budget_;
  BestSolution best_;
  std::optional<States> proposed_;
  certificate::Spool spool_;
  SqrtSum proved_;  // by `record_`
  Record record_;
  std::optional<certificate::FixStep> narrowing_;
  Scaled narrowed_at_ = 0;
  std::uint64_t nodes_ = 1;
};

Scaled cost_of_open_sites(const Scaling& scaling, const States& states);

}  // namespace eufl::search
