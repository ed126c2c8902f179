// Walks the trees of a proof and applies the rules in MPFR intervals.
#include <map>
#include <stdexcept>
#include <utility>

#include "support/workers.hpp"
#include "verify/checker/check.hpp"
#include "verify/checker/exact.hpp"
#include "verify/checker/rules.hpp"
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
    const Rule rule = steps[position].rule;
    std::size_t end = position + 1;
    for (int child = rule == Rule::split ? 2 : rule == Rule::face ? 1 : 0; child > 0; --child) {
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
    return require(step.at ? side.lower < *step.at && *step.at < side.upper : !side.is_fixed(),
                   "the split is not inside the box");
  }
  require(step.precision >= 2 && step.precision <= proof::kHighestPrecision, "no such precision");
  require(!step.terms.empty(), "no fact is used");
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
}

struct Subtree {
  Case goal;
  std::size_t position;
  std::size_t depth;
};

class Replay {
 public:
  Replay(const Graph& graph, const std::vector<Step>& steps, const std::vector<std::size_t>& ends,
         const StopCondition& stop)
      : graph_(graph), steps_(steps), ends_(ends), stop_(stop) {}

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
    if (step.rule == Rule::split) {
      waiting.push_back({split(goal, step.variable, step.at), ends_[child], tree.depth + 1});
      waiting.push_back({std::move(goal), child, tree.depth + 1});
      return;
    }
    Enclosure<Interval>& enclosure = enclosure_for(step.precision, goal.box.size());
    evaluate_facts(goal, step.terms, enclosure);
    if (step.rule == Rule::face) {
      enclosure.differentiate();
      std::optional<Case> face = move_to_face(goal, step, enclosure);
      if (!face) throw std::runtime_error("a fact is not shown to be monotone");
      waiting.push_back({std::move(*face), child, tree.depth + 1});
    } else if (step.rule == Rule::enclose) {
      require(contradicts_by_enclosure(goal, step.terms, enclosure),
              "intervals give no contradiction");
    } else {
      Algebra algebra(kAlgebraBudget);
      require(contradicts_exactly(goal, step.terms, has_strict_fact(goal, step.terms), enclosure,
                                  algebra),
              "algebra gives no contradiction");
    }
  }

  Enclosure<Interval>& enclosure_for(unsigned precision, std::size_t dimension) {
    if (enclosures_.size() > 4) enclosures_.clear();
    return enclosures_.try_emplace(precision, graph_, dimension, precision).first->second;
  }

  const Graph& graph_;
  const std::vector<Step>& steps_;
  const std::vector<std::size_t>& ends_;
  const StopCondition& stop_;
  std::map<unsigned, Enclosure<Interval>> enclosures_;
};

void replay_proof(const language::Claim& claim, const proof::Proof& proof, const Options& options) {
  require(!proof.witness || proof.witness->size() == claim.variables.size(),
          "the witness does not have one value for each variable");
  Problem problem = proof.witness ? cases_against(claim, *proof.witness) : cases_against(claim);
  if (proof.by_branches) separate_branches(problem);

  const std::vector<std::size_t> ends = subtree_ends(proof.steps);
  std::vector<Subtree> trees;
  std::size_t position = 0;
  for (Case& goal : problem.cases) {
    require(position < ends.size(), "a case has no proof");
    trees.push_back({std::move(goal), position, 0});
    position = ends[position];
  }
  require(position == ends.size(), "there are more proofs than cases");

  const auto replay = [&](std::vector<Subtree> some, std::size_t postponed_size) {
    return Replay(problem.graph, proof.steps, ends, options.stop)
        .run(std::move(some), postponed_size);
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
  try {
    replay_proof(language::expand(claim), proof, options);
    return std::nullopt;
  } catch (const std::runtime_error& fault) {
    return fault.what();
  }
}

}  // namespace eufl::claim_checker
