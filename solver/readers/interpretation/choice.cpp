// Flags decide, or exclude the readings that they cannot apply to. Among the rest the one with the
// most evidence wins: silently if it leads clearly, and else with a warning that offers the others.
// Points are the documented default, so they win a tie. Any other tie is put to the user.
#include "solver/readers/interpretation/choice.hpp"

#include <fmt/core.h>

#include "solver/readers/interpretation/cost_review.hpp"
#include "solver/readers/interpretation/table_readers.hpp"

namespace eufl::readers {
namespace {

constexpr int kClearLead = 3;

int score(const Proposal& proposal) {
  int sum = 0;
  for (const Evidence& evidence : proposal.evidence) sum += evidence.weight;
  return sum;
}

const std::string& best_reason(const Proposal& proposal) {
  return std::max_element(proposal.evidence.begin(), proposal.evidence.end(),
                          [](const Evidence& a, const Evidence& b) { return a.weight < b.weight; })
      ->fact;
}

void weigh_flags(Proposal& proposal, const Job& job) {
  const ReadOptions& options = job.options;
  if (proposal.format != "points") {
    if (!options.metric.empty() || !options.role_column.empty())
      proposal.add(kExcluded, "a flag is for points");
    return;
  }
  if (!options.rows.empty() || options.mirror) proposal.add(kExcluded, "a flag is for costs");
  // Named coordinates outlast this, so that the mistake is reported.
  if (!options.sites.empty()) proposal.add(-kNamed, "--sites is given");
}

// The first proposal is for points.
std::string choose(std::vector<Proposal> proposals, const Job& job, std::size_t line) {
  for (Proposal& proposal : proposals) weigh_flags(proposal, job);
  std::stable_sort(proposals.begin(), proposals.end(),
                   [](const Proposal& a, const Proposal& b) { return score(a) > score(b); });
  const Proposal& best = proposals.front();
  std::vector<Advice> advice;
  for (const Proposal& rival : proposals) {
    const bool plausible = score(rival) > 0 && score(best) - score(rival) < kClearLead;
    if (plausible && &rival != &best) advice.push_back(rival.advice);
  }
  if (advice.empty()) return best.format;

  const Proposal& second = proposals[1];
  advice.push_back(best.advice);
  if (score(second) == score(best) && best.format != "points") {
    job.ask(fmt::format("the table has two readings, since {}, but {}", best_reason(best),
                        best_reason(second)),
            advice, line);
  }
  job.warn(best.format == "points"
               ? fmt::format("read as {}, though {}", best.advice.meaning, best_reason(second))
               : fmt::format("read as {}, since {}", best.advice.meaning, best_reason(best)),
           advice);
  return best.format;
}

// Empty unless the flags leave one reading.
std::string stated_format(const Job& job) {
  if (job.is_companion) return "points";
  return is_one_of(job.options.format, {"csv", "npy"}) ? "" : job.options.format;
}

Draft finished(Draft draft, const std::string& format, const Job& job) {
  draft.format = format;
  if (format == "points") {
    job.refuse(job.options.rows, "--rows", "a table of points");
    job.refuse(job.options.mirror ? "yes" : "", "--mirror", "a table of points");
  } else {
    job.refuse(job.options.role_column, "--role-column", "listed costs");
    review_costs(draft, job);
  }
  return draft;
}

}  // namespace

Draft interpret_sheet(const Sheet& sheet, const Companions& companions) {
  const Job& job = sheet.job();
  std::string format = stated_format(job);
  if (format.empty() && sheet.form() == Table::Form::places) format = "points";
  if (format.empty() && sheet.form() == Table::Form::costs) format = "matrix";
  if (format.empty()) {
    format = choose({propose_points(sheet, companions), propose_matrix(sheet, companions),
                     propose_pairs(sheet, companions)},
                    job, sheet.top_line());
  }
  return finished(format == "points"   ? read_point_table(sheet)
                  : format == "matrix" ? read_cost_matrix(sheet, companions)
                                       : read_pair_list(sheet, companions),
                  format, job);
}

Draft interpret_array(const Array& array, const Job& job, const Companions& companions) {
  std::string format = stated_format(job);
  if (format.empty()) format = choose(propose_for_array(array, job), job, 0);
  return finished(format == "points" ? read_array_points(array, job)
                                     : read_array_matrix(array, job, companions),
                  format, job);
}

}  // namespace eufl::readers
