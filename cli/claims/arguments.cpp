#include "cli/claims/arguments.hpp"

#include <algorithm>

#include "support/names.hpp"
#include "support/words.hpp"

namespace eufl::cli {

void LedgerArguments::add_to(Command& command) {
  command.option("--params", "NAME|FILE", request.parameters,
                 "A .params file, or one of " + joined(paper::shipped_parameter_sets(), ", ") +
                     "; the first is the default");
  command.option("--set", "NAME=VALUE", request.settings,
                 "Change one parameter, or a constant of the claim file; may be repeated");
  command.time_limit_option(time_limit);
  command.option("--box-limit", "N", box_limit, "Give up on a claim after this many boxes", 1);
  command.threads_option(threads);
  command.json_flag(json);
}

prover::Options LedgerArguments::start() {
  request.only = split_at_commas(request.only);
  request.stop = StopCondition(time_limit, catch_interrupt());
  prover::Options options;
  options.stop = request.stop;
  options.threads = threads;
  options.box_limit = box_limit;
  return options;
}

std::vector<std::string> split_at_commas(const std::vector<std::string>& lists) {
  std::vector<std::string> names;
  for (const std::string& list : lists) {
    for (std::size_t start = 0; start <= list.size();) {
      const std::size_t end = std::min(list.find(',', start), list.size());
      names.push_back(canonical_name(list.substr(start, end - start)));
      start = end + 1;
    }
  }
  return names;
}

}  // namespace eufl::cli
