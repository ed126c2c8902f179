#include "verify/search/tree_search.hpp"

#include <algorithm>
#include <deque>
#include <iterator>
#include <list>
#include <utility>

#include "support/workers.hpp"

namespace eufl::prover {
namespace {

constexpr std::size_t kDivesInRound = 16;
constexpr std::size_t kEffortOfDive = 256;
constexpr std::size_t kEffortBeforeThreads = 1000;
// Taylor models need far fewer boxes, but each costs more to find and to check.
constexpr std::size_t kEffortBeforeModels = 6000;
constexpr std::size_t kEffortOfRefuting = 20;
// Once a proof is out of reach, the search goes on this much longer for a counterexample.
constexpr std::size_t kEffortAfterImpasse = 20'000;

struct TreeNode {
  proof::Step step;
  TreeNode* first = nullptr;
  TreeNode* second = nullptr;
};

struct Waiting {
  Task task;
  TreeNode** slot;  // where its subtree belongs
};

// Estimates, with the allocator's overhead.
std::size_t bytes_of(const proof::Step& step) {
  return sizeof(TreeNode) + sizeof(proof::Step) + 32 +
         128 * (step.terms.size() + (step.at ? 1 : 0));
}
std::size_t bytes_of(const Task& task) {
  return sizeof(Waiting) + task.goal.box.size() * 256 + task.depth + task.goal.facts.size() * 16;
}

struct Dive {
  std::list<TreeNode> nodes;
  std::vector<Waiting> stack;
  std::optional<proof::Proof> refutation;
  std::optional<Impasse> impasse;
  std::size_t boxes = 0;
  std::size_t effort = 0;
  std::size_t bytes = 0;
  bool rewrote = false;
};

Case as_first_stated(const Task& task) {
  return {in_first_chart(*task.chart, task.goal.box), {}, task.goal.about_definedness};
}

class TreeSearch {
 public:
  TreeSearch(const claim_checker::Problem& problem, const Options& options, Repertoire repertoire,
             const Refuter& refuter)
      : problem_(problem),
        options_(options),
        repertoire_(repertoire),
        refuter_(refuter),
        roots_(problem.cases.size()) {
    for (std::size_t index = 0; index < kDivesInRound; ++index) examiners_.emplace_back(repertoire);
  }

  SearchOutcome run(unsigned precision) {
    // The problem outlives the search, so this owns nothing.
    const std::shared_ptr<const claim_checker::Graph> graph(std::shared_ptr<void>(),
                                                            &problem_.graph);
    for (std::size_t index = 0; index < roots_.size(); ++index) {
      const Case& whole = problem_.cases[index];
      enqueue({{whole, std::make_shared<const Chart>(Chart{graph, whole.box}), index, precision},
               &roots_[index]},
              false);
    }
    while (!queue_.empty() && !outcome_.proof && (refuter_ || !is_stuck_)) {
      if (const std::optional<Obstacle> limit = limit_reached()) {
        if (!is_stuck_) outcome_.impasse = {*limit, deepest_waiting()};
        return std::move(outcome_);
      }
      try {
        run_round();
      } catch (const Stopped&) {
        outcome_.impasse = {Obstacle::time_limit,
                            queue_.empty() ? problem_.cases.back() : deepest_waiting()};
        return std::move(outcome_);
      }
    }
    if (!outcome_.proof && !is_stuck_) outcome_.proof = {std::nullopt, false, take_steps()};
    return std::move(outcome_);
  }

 private:
  std::optional<Obstacle> limit_reached() const {
    if (options_.stop.reached()) return Obstacle::time_limit;
    if (effort_ >= effort_limit_) return Obstacle::box_limit;
    if (bytes_ >= options_.memory_limit) return Obstacle::memory_limit;
    return std::nullopt;
  }

  Case deepest_waiting() const {
    const auto shallower = [](const Waiting& a, const Waiting& b) {
      return a.task.depth < b.task.depth;
    };
    return as_first_stated(std::max_element(queue_.begin(), queue_.end(), shallower)->task);
  }

  void enqueue(Waiting waiting, bool is_next) {
    bytes_ += bytes_of(waiting.task);
    queue_.insert(is_next ? queue_.begin() : queue_.end(), std::move(waiting));
  }

  void run_round() {
    const std::size_t allowed = 1 + (effort_limit_ - effort_ - 1) / kEffortOfDive;
    const std::size_t effort = std::min(kEffortOfDive, effort_limit_ - effort_);
    std::vector<Dive> dives(std::min({queue_.size(), kDivesInRound, allowed}));
    for (Dive& dive : dives) {
      bytes_ -= bytes_of(queue_.front().task);
      dive.stack.push_back(std::move(queue_.front()));
      queue_.pop_front();
    }
    if (options_.threads == 1 || effort_ < kEffortBeforeThreads) {
      for (Dive& dive : dives) {
        run_dive(dive, examiners_[0], effort);
        if (dive.refutation || (dive.impasse && !refuter_)) break;
      }
    } else {
      if (!workers_) workers_.emplace(options_.threads);
      workers_->for_each(dives.size(), [&](std::size_t index) {
        run_dive(dives[index], examiners_[index], effort);
      });
    }
    for (std::size_t index = 0; index < dives.size() && !outcome_.proof; ++index) {
      // Half of the dives go on where they stopped; the others make way for older boxes.
      merge(std::move(dives[index]), index < kDivesInRound / 2);
    }
  }

  void run_dive(Dive& dive, Examiner& examiner, std::size_t effort) const {
    while (!dive.stack.empty() && dive.effort < effort && !options_.stop.reached()) {
      Task& task = dive.stack.back().task;
      Decision decision = examiner.examine(
          task, repertoire_ != Repertoire::first_version && effort_ >= kEffortBeforeModels);
      ++dive.boxes;
      dive.effort += decision.effort;
      if (decision.suspect && !task.goal.about_definedness && refuter_) {
        dive.effort += kEffortOfRefuting * (decision.suspect->likely ? 5 : 1);
        dive.refutation = refute(task, std::move(*decision.suspect));
        if (dive.refutation) return;
      } else if (decision.suspect && decision.suspect->likely) {
        const proof::Point& point = decision.suspect->point;
        for (std::size_t i = 0; i < point.size(); ++i) task.goal.box[i] = {point[i], point[i]};
        decision.kind = Decision::Kind::hopeless;
      }
      carry_out(std::move(decision), dive);
      if (dive.impasse && !refuter_) return;
    }
  }

  std::optional<proof::Proof> refute(const Task& task, Suspect suspect) const {
    std::optional<proof::Point> point = in_first_chart(*task.chart, std::move(suspect.point));
    if (!point) return std::nullopt;
    suspect.point = std::move(*point);
    return refuter_(suspect, problem_.cases[task.origin]);
  }

  static void carry_out(Decision decision, Dive& dive) {
    using Kind = Decision::Kind;
    Waiting& current = dive.stack.back();
    for (proof::Step& step : decision.steps) {
      dive.bytes += bytes_of(step);
      *current.slot = &dive.nodes.emplace_back(TreeNode{std::move(step)});
      current.slot = &dive.nodes.back().first;
      ++current.task.depth;
    }
    if (decision.kind == Kind::changed) return;
    if (decision.kind == Kind::divided) {
      TreeNode& node = dive.nodes.back();
      Waiting upper{divide(current.task, node.step), &node.second};
      if (node.step.rule > proof::Rule::peel) {
        dive.bytes += upper.task.chart->graph->size() * 256;
        dive.rewrote = true;
      }
      if (!decision.upper_first) std::swap(current, upper);
      dive.stack.push_back(std::move(upper));
      return;
    }
    if (decision.kind != Kind::closed && !dive.impasse) {
      dive.impasse = {Obstacle::too_tight, as_first_stated(current.task),
                      decision.kind == Kind::hopeless};
    }
    dive.stack.pop_back();
  }

  void merge(Dive dive, bool goes_on) {
    outcome_.boxes += dive.boxes;
    outcome_.rewrote |= dive.rewrote;
    outcome_.proof = std::move(dive.refutation);
    effort_ += dive.effort;
    bytes_ += dive.bytes;
    nodes_.splice(nodes_.end(), dive.nodes);
    if (dive.impasse && !is_stuck_)
      effort_limit_ = std::min(effort_limit_, effort_ + kEffortAfterImpasse);
    if (dive.impasse && (!is_stuck_ || tells_more(*dive.impasse, outcome_.impasse))) {
      outcome_.impasse = std::move(*dive.impasse);
      is_stuck_ = true;
    }
    for (Waiting& waiting : dive.stack) {
      const bool is_next = goes_on && !dive.impasse && &waiting == &dive.stack.back();
      enqueue(std::move(waiting), is_next);
    }
  }

  // An undefined expression is the cause of whatever else goes wrong near it.
  static bool tells_more(const Impasse& a, const Impasse& b) {
    return std::pair(a.goal.about_definedness, a.facts_hold) >
           std::pair(b.goal.about_definedness, b.facts_hold);
  }

  std::vector<proof::Step> take_steps() {
    std::vector<proof::Step> steps;
    steps.reserve(nodes_.size());
    std::vector<TreeNode*> pending(roots_.rbegin(), roots_.rend());
    while (!pending.empty()) {
      TreeNode* node = pending.back();
      pending.pop_back();
      steps.push_back(std::move(node->step));
      if (node->second != nullptr) pending.push_back(node->second);
      if (node->first != nullptr) pending.push_back(node->first);
    }
    return steps;
  }

  const claim_checker::Problem& problem_;
  const Options& options_;
  Repertoire repertoire_;
  const Refuter& refuter_;
  std::vector<TreeNode*> roots_;
  std::list<TreeNode> nodes_;
  std::deque<Waiting> queue_;
  std::deque<Examiner> examiners_;
  std::optional<Workers> workers_;
  SearchOutcome outcome_;
  bool is_stuck_ = false;
  std::size_t effort_ = 0;
  std::size_t effort_limit_ = options_.box_limit;
  std::size_t bytes_ = 0;
};

}  // namespace

SearchOutcome search_tree(const claim_checker::Problem& problem, const Options& options,
                          unsigned precision, Repertoire repertoire, const Refuter& refuter) {
  return TreeSearch(problem, options, repertoire, refuter).run(precision);
}

}  // namespace eufl::prover
