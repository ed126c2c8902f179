// Walks the trees of a proof and applies the rules. A step at the default precision is tried in
// intervals of doubles first, and in MPFR only if those are too wide.
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include "support/floating_point.hpp"
#include "support/workers.hpp"
#include "verify/checker/check.hpp"
#include "verify/checker/exact.hpp"
#include "verify/checker/models.hpp"
#include "verify/checker/rewrite.hpp"
#include "verify/checker/rules.hpp"
#include "verify/checker/series/expansion.hpp"
#include "verify/language/expand.hpp"

namespace eufl::claim_checker {
namespace {

using proof::Rule;
using proof::Step;

void require(bool condition, const char* fault) {
  if (!condition) throw std::runtime_error(fault);
}

// For each step, the position just past its subtree.
std::vector<std::size_t> subtree_ends(const std::vector<Step>& steps) {
  std::vector<std::size_t> ends(steps.size());
  for (std::size_t position = steps.size(); position-- > 0;) {
    std::size_t end = position + 1;
    for (int child = subtree_count(steps[position].rule); child > 0; --child) {
      require(end < steps.size(), "a branch of the proof is missing");
      end = ends[end];
    }
    ends[position] = end;
  }
  return ends;
}

void require_well_formed(const Step& step, const Case& goal) {
  if (step.rule == Rule::split) {
    require(step.variable < goal.box.size(), "no such variable");
    const Side& side = goal.box[step.variable];
    const bool is_inside = step.at ? (side.no_lower || side.lower < *step.at) &&
                                         (side.no_upper || *step.at < side.upper)
                                   : side.is_bounded() && !side.is_fixed();
    return require(is_inside, "the split is not inside the box");
  }
  require(step.precision >= 2 && step.precision <= proof::kHighestPrecision, "no such precision");
  require(!step.terms.empty() || step.rule == Rule::peel || is_cut(step.rule), "no fact is used");
  std::size_t least = 0;
  for (const proof::Term& term : step.terms) {
    require(term.fact >= least && term.fact < goal.facts.size(), "no such fact, or out of order");
    require(term.weight.sign() > 0, "a weight is not positive");
    least = term.fact + 1;
  }
  VariableSet moved = 0;
  for (const proof::Move& move : step.moves) {
    require(move.variable < goal.box.size() && (moved & only(move.variable)) == 0,
            "no such variable, or it moves twice");
    moved |= only(move.variable);
  }
  if (step.rule != Rule::peel) return;
  require(step.moves.size() == 1, "one end is peeled at a time");
  const Side& side = goal.box[step.moves[0].variable];
  require(!side.is_fixed() && !side.is_infinite(step.moves[0].to_upper), "there is no end to peel");
}

struct Subtree {
  Case goal;
  std::size_t position;
  std::size_t depth;
  std::shared_ptr<const Graph> graph;
  std::size_t rewrites = 0;
};

// Applies a face or an enclose step, and says whether it holds. Not inlined, so that none of its
// arithmetic can move past a change of the rounding mode.
template <class I>
[[gnu::noinline]] bool apply_in(Enclosure<I>& enclosure, const Step& step, Case& goal) {
  evaluate_facts(goal, step.terms, enclosure);
  if (step.rule == Rule::enclose) return contradicts_by_enclosure(goal, step.terms, enclosure);
  enclosure.differentiate();
  std::optional<Case> face = move_to_face(goal, step, enclosure);
  if (face) goal = std::move(*face);
  return face.has_value();
}

class Replay {
 public:
  Replay(const std::vector<Step>& steps, const std::vector<std::size_t>& ends,
         const StopCondition& stop)
      : steps_(steps), ends_(ends), stop_(stop) {}

  // Replays the subtrees, but hands back unchecked those of at most `postponed_size` steps.
  std::vector<Subtree> run(std::vector<Subtree> waiting, std::size_t postponed_size) {
    std::vector<Subtree> postponed;
    while (!waiting.empty()) {
      Subtree next = std::move(waiting.back());
      waiting.pop_back();
      const std::size_t position = next.position;
      try {
        require(!stop_.reached(), "the check was stopped");
        if (ends_[position] - position <= postponed_size) {
          postponed.push_back(std::move(next));
        } else {
          apply_step(std::move(next), waiting);
        }
      } catch (const std::runtime_error& fault) {
        throw std::runtime_error("step " + std::to_string(position + 1) + ": " + fault.what());
      }
    }
    return postponed;
  }

 private:
  void apply_step(Subtree tree, std::vector<Subtree>& waiting) {
    const Step& step = steps_[tree.position];
    const std::size_t child = tree.position + 1;
    Case& goal = tree.goal;
    require(tree.depth < proof::kDeepestTree, "the tree is too deep");
    require_well_formed(step, goal);
    if (subtree_count(step.rule) == 2) {
      Case second = divide(tree, step);
      waiting.push_back(
          {std::move(second), ends_[child], tree.depth + 1, tree.graph, tree.rewrites});
    } else {
      use_graph(tree.graph);
      conclude(goal, step);
    }
    if (subtree_count(step.rule) > 0) {
      waiting.push_back(
          {std::move(goal), child, tree.depth + 1, std::move(tree.graph), tree.rewrites});
    }
  }

  // Leaves the first case in the tree, and returns the second.
  static Case divide(Subtree& tree, const Step& step) {
    if (step.rule == Rule::split) return split(tree.goal, step.variable, step.at);
    if (step.rule == Rule::peel) return peel(tree.goal, step.moves[0]);
    require(++tree.rewrites <= proof::kMostRewrites, "the tree rewrites its facts too often");
    auto graph = std::make_shared<Graph>(*tree.graph);
    std::array<Part, 2> parts = rewrite(*graph, tree.goal, step);
    tree.graph = std::move(graph);
    tree.goal = std::move(parts[0].goal);
    return std::move(parts[1].goal);
  }

  void conclude(Case& goal, const Step& step) {
    if (step.rule == Rule::model)
      return require(holds_in_doubles(goal, step), "the model gives no contradiction");
    const bool is_numeric = step.rule == Rule::face || step.rule == Rule::enclose;
    if (is_numeric && step.precision == proof::kDefaultPrecision && holds_in_doubles(goal, step))
      return;
    if (enclosures_.size() > 4) enclosures_.clear();
    Enclosure<Interval>& enclosure =
        enclosures_.try_emplace(step.precision, *graph_, goal.box.size(), step.precision)
            .first->second;
    if (is_numeric) {
      return require(apply_in(enclosure, step, goal), step.rule == Rule::face
                                                          ? "a fact is not shown to be monotone"
                                                          : "intervals give no contradiction");
    }
    evaluate_facts(goal, step.terms, enclosure);
    Algebra algebra(kAlgebraBudget);
    if (step.rule == Rule::series) {
      return require(expand_at_ends(goal, step, enclosure, algebra).contradicts,
                     "the series gives no contradiction");
    }
    require(contradicts_exactly(goal, step.terms, has_strict_fact(goal, step.terms), enclosure,
                                algebra, step.rule == Rule::algebra),
            "algebra gives no contradiction");
  }

  bool holds_in_doubles(Case& goal, const Step& step) {
    const RoundingScope upward(FE_UPWARD);
    if (!fast_) fast_.emplace(*graph_, goal.box.size(), FastInterval::precision());
    if (step.rule != Rule::model) return apply_in(*fast_, step, goal);
    if (!models_) models_.emplace(*graph_);
    select_facts(goal, step.terms, *fast_);
    return models_->evaluate(*fast_, goal.box) && models_->contradicts(goal, step.terms);
  }

  void use_graph(const std::shared_ptr<const Graph>& graph) {
    if (graph == graph_) return;
    fast_.reset();
    models_.reset();
    enclosures_.clear();
    graph_ = graph;
  }

  const std::vector<Step>& steps_;
  const std::vector<std::size_t>& ends_;
  const StopCondition& stop_;
  std::shared_ptr<const Graph> graph_;
  std::optional<Enclosure<FastInterval>> fast_;
  std::optional<Models> models_;
  std::map<unsigned, Enclosure<Interval>> enclosures_;
};

void replay_proof(const language::Claim& claim, const proof::Proof& proof, const Options& options) {
  Problem problem = cases_of(claim, proof, options.stop);
  const auto graph = std::make_shared<const Graph>(std::move(problem.graph));

  const std::vector<std::size_t> ends = subtree_ends(proof.steps);
  std::vector<Subtree> trees;
  std::size_t position = 0;
  for (Case& goal : problem.cases) {
    require(position < ends.size(), "a case has no proof");
    trees.push_back({std::move(goal), position, 0, graph});
    position = ends[position];
  }
  require(position == ends.size(), "there are more proofs than cases");

  const auto replay = [&](std::vector<Subtree> some, std::size_t postponed_size) {
    return Replay(proof.steps, ends, options.stop).run(std::move(some), postponed_size);
  };
  const bool shared = options.threads != 1 && ends.size() > 500;
  std::vector<Subtree> postponed = replay(std::move(trees), shared ? 100 + ends.size() / 256 : 0);
  if (postponed.empty()) return;
  Workers(options.threads).for_each(postponed.size(), [&](std::size_t index) {
    replay({std::move(postponed[index])}, 0);
  });
}

}  // namespace

std::optional<std::string> find_fault(const language::Claim& claim, const proof::Proof& proof,
                                      const Options& options) {
  const StandardFloatingPoint standard;
  try {
    replay_proof(language::expand(claim, {}, options.stop), proof, options);
    return std::nullopt;
  } catch (const Stopped&) {
    return "the check was stopped";
  } catch (const std::runtime_error& fault) {
    return fault.what();
  }
}

}  // namespace eufl::claim_checker
