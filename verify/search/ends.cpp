#include "verify/search/ends.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "verify/checker/exact.hpp"
#include "verify/checker/rules.hpp"
#include "verify/checker/series/expansion.hpp"
#include "verify/search/rewriting.hpp"

namespace eufl::prover {
namespace {

using Ends = std::vector<proof::Move>;

constexpr std::size_t kMostFactsExpanded = 3;

// For each side, the end at which something is likelier to happen.
Ends anchors_of(const Task& task, VariableSet variables) {
  Ends anchors;
  claim_checker::for_each_variable(variables, [&](std::size_t i) {
    const claim_checker::Side& side = task.goal.box[i];
    const claim_checker::Side& whole = task.chart->whole[i];
    const auto rank = [&](bool is_upper) {
      const bool is_edge =
          !whole.is_infinite(is_upper) && whole.end(is_upper) == side.end(is_upper);
      return std::tuple(side.is_infinite(is_upper), side.is_open(is_upper), is_edge,
                        -side.end(is_upper).denominator());
    };
    if (!side.whole || !side.is_bounded()) anchors.push_back({i, rank(true) > rank(false)});
  });
  return anchors;
}

// Keeps an end if it is critical alone, or if the rest are not critical without it.
Ends critical_ends(const Task& task, Surveyor& surveyor, std::size_t fact, const Ends& anchors) {
  if (anchors.empty() || !surveyor.is_critical(task.goal, fact, anchors)) return {};
  Ends kept = anchors;
  for (const proof::Move& end : anchors) {
    Ends others = kept;
    std::erase(others, end);
    if (!others.empty() && surveyor.is_critical(task.goal, fact, others) &&
        !surveyor.is_critical(task.goal, fact, {end}))
      kept = std::move(others);
  }
  return kept;
}

VariableSet variables_of(const Ends& ends) {
  VariableSet variables = 0;
  for (const proof::Move& end : ends) variables |= claim_checker::only(end.variable);
  return variables;
}

class EndExaminer {
 public:
  EndExaminer(const Task& task, claim_checker::Enclosure<Interval>& enclosure, bool may_cut)
      : task_(task), enclosure_(enclosure), may_cut_(may_cut) {}

  void examine(const Outline& outline, const Ends& ends, const Ends& anchors) {
    const std::optional<claim_checker::Expansion> result = expand(outline.fact, ends);
    if (!result || advice.step) return;
    const bool is_open_question = result->lead_is_exact && !result->lead.is_nonzero();
    if (is_open_question) advice.to_split = outline.variables & ~variables_of(ends);
    if (result->lead.is_positive() && result->rivals.empty()) advice.suspect = ends[0];
    if (may_cut_ && result->rivals.size() >= 2) {
      advice.step = cut_through(task_, ends[result->rivals[0]], ends[result->rivals[1]]);
    }
    // The leading coefficient may vanish at another end.
    if (!advice.step && is_open_question && anchors.size() > ends.size()) {
      const VariableSet to_split = advice.to_split;
      examine(outline, anchors, anchors);
      advice.to_split = to_split;
    }
  }

  EndAdvice advice;

 private:
  // Raises the order for as long as cancellation leaves only a remainder.
  std::optional<claim_checker::Expansion> expand(std::size_t fact, const Ends& ends) {
    advice.effort += 1;
    advice.to_split = variables_of(ends);
    Case opened = task_.goal;
    VariableSet too_long = 0;
    for (const auto& [variable, to_upper] : ends) {
      claim_checker::Side& side = opened.box[variable];
      (to_upper ? side.upper_open : side.lower_open) = true;
      if (!reach_of(side, to_upper)) too_long |= claim_checker::only(variable);
    }
    if (too_long != 0) advice.to_split = too_long;
    if (too_long != 0 || ends.size() > claim_checker::kMostDistances) return std::nullopt;

    const RoundingScope as_in_the_checker(FE_TONEAREST);
    proof::Step step{proof::Rule::series, task_.checked_precision(), 0, {}, {{fact}}, ends};
    claim_checker::evaluate_facts(opened, step.terms, enclosure_);
    std::optional<claim_checker::Expansion> result;
    for (const std::size_t order : {2U, 4U, 7U, 12U, 20U}) {
      if (order > 7 && ends.size() > 1) break;
      step.detail = order;
      claim_checker::Algebra algebra(claim_checker::kAlgebraBudget / 8);
      bool is_too_large = false;
      try {
        result = expand_at_ends(opened, step, enclosure_, algebra);
      } catch (const claim_checker::TooLarge&) {
        is_too_large = true;
      }
      advice.effort += 4 + algebra.spent() / 32;
      if (is_too_large || !result) break;
      if (result->contradicts) advice.step = step;
      if (result->contradicts || result->lead_is_exact) break;
      // A remainder that is no smaller at a higher order comes from something else.
      if (order >= 4 && result->lead_powers == last_powers_) break;
      last_powers_ = result->lead_powers;
    }
    return result;
  }

  const Task& task_;
  claim_checker::Enclosure<Interval>& enclosure_;
  bool may_cut_;
  claim_checker::Powers last_powers_;
};

// The claim's own comparisons come last.
std::vector<Outline> likeliest(const Survey& survey) {
  std::vector<Outline> chosen;
  for (auto outline = survey.undecided.rbegin(); outline != survey.undecided.rend(); ++outline) {
    const bool is_linear =
        outline->bounded &&
        std::accumulate(outline->error.begin(), outline->error.end(), outline->roughness) < 1e-12;
    if (chosen.empty() || (!is_linear && chosen.size() < kMostFactsExpanded))
      chosen.push_back(*outline);
  }
  return chosen;
}

}  // namespace

bool has_critical_end(const Task& task, Surveyor& surveyor) {
  return std::ranges::any_of(likeliest(surveyor.latest()), [&](const Outline& outline) {
    const Ends anchors = anchors_of(task, outline.variables);
    return !anchors.empty() && surveyor.is_critical(task.goal, outline.fact, anchors);
  });
}

EndAdvice examine_ends(const Task& task, Surveyor& surveyor,
                       claim_checker::Enclosure<Interval>& enclosure, bool may_cut) {
  EndAdvice chosen;
  std::size_t effort = 0;
  for (const Outline& outline : likeliest(surveyor.latest())) {
    const Ends anchors = anchors_of(task, outline.variables);
    const Ends ends = critical_ends(task, surveyor, outline.fact, anchors);
    if (ends.empty()) continue;
    // A condition may close the box, but says nothing about where the trouble is.
    const bool leads = outline.fact + 1 == task.goal.facts.size();
    EndExaminer examiner(task, enclosure, may_cut && leads);
    examiner.examine(outline, ends, anchors);
    effort += examiner.advice.effort;
    // Of the two halves of an equation, one holds next to any end.
    const bool is_other_half = task.goal.about_definedness && chosen.suspect;
    if (leads || is_other_half || examiner.advice.step) chosen = std::move(examiner.advice);
    if (chosen.step && chosen.step->rule == proof::Rule::series) break;
  }
  chosen.effort = effort;
  return chosen;
}

}  // namespace eufl::prover
