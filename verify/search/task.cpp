#include "verify/search/task.hpp"

#include "verify/checker/rewrite.hpp"
#include "verify/checker/rules.hpp"

namespace eufl::prover {

using claim_checker::Box;
using claim_checker::Side;

Task divide(Task& task, const proof::Step& step) {
  using proof::Rule;
  task.is_new_chart = false;
  Case goal = std::move(task.goal);
  Task second = task;
  task.planned.reset();
  if (step.rule == Rule::split || step.rule == Rule::peel) {
    second.goal =
        step.rule == Rule::split ? split(goal, step.variable, step.at) : peel(goal, step.moves[0]);
    task.goal = std::move(goal);
    if (step.rule == Rule::peel)
      task.next_attempt = task.next_series = task.patience = task.failed_series = 0;
    return second;
  }
  const std::shared_ptr<const Chart> parent = task.chart;
  const auto graph = std::make_shared<claim_checker::Graph>(*parent->graph);
  std::array<claim_checker::Part, 2> parts = rewrite(*graph, goal, step);
  const auto task_for = [&](claim_checker::Part& part) {
    Chart chart{graph,         part.goal.box,        parent,
                part.replaced, parent->rewrites + 1, parent->cuts + (is_cut(step.rule) ? 1 : 0)};
    chart.cut_coordinates =
        parent->cut_coordinates |
        (part.replaced && is_cut(step.rule) ? claim_checker::only(part.replaced->first) : 0);
    return Task{std::move(part.goal), std::make_shared<const Chart>(chart), task.origin,
                task.precision, task.depth};
  };
  task = task_for(parts[0]);
  return task_for(parts[1]);
}

Side near_part(const Side& side) {
  if (side.is_bounded()) return side;
  const Rational middle = side.middle();
  const Rational length = 2 + 2 * abs(middle);
  Side part = side;
  if (side.no_lower) part.narrow(false, middle - length, false);
  if (side.no_upper) part.narrow(true, middle + length, false);
  return part;
}

proof::Point point_in(const Box& box, const std::vector<double>& relative) {
  proof::Point point;
  for (std::size_t i = 0; i < box.size(); ++i) {
    const Side side = near_part(box[i]);
    const Rational value =
        side.lower + (Rational::from_double(relative[i]) + 1) / 2 * (side.upper - side.lower);
    point.push_back(side.whole ? Rational(floor(value + Rational(1, 2))) : value);
  }
  return point;
}

std::optional<proof::Point> in_first_chart(const Chart& chart, proof::Point point) {
  Box box;
  for (const Rational& value : point) box.push_back({value, value});
  box = in_first_chart(chart, std::move(box));
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (!box[i].is_bounded()) return std::nullopt;
    point[i] = box[i].middle();
  }
  return point;
}

Box in_first_chart(const Chart& chart, Box box) {
  if (chart.replaced) {
    const auto [coordinate, value] = *chart.replaced;
    claim_checker::Enclosure<Interval> enclosure(*chart.graph, box.size(), 1023);
    enclosure.select({value});
    enclosure.set_box(box);
    enclosure.evaluate();
    box[coordinate] = claim_checker::side_around(enclosure.range(value));
  }
  return chart.parent ? in_first_chart(*chart.parent, std::move(box)) : box;
}

}  // namespace eufl::prover
