#include "cli/solve/answer/find_answer.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "cli/solve/answer/rounding/output.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::cli {
namespace {

Rational gap_of(const SolveSettings& settings) {
  if (!settings.gap) return 0;
  const std::string_view text = *settings.gap;
  const bool percent = text.ends_with('%');
  const ParsedNumber number = parse_rational(text.substr(0, text.size() - (percent ? 1 : 0)));
  Rational value = percent ? number.value / 100 : number.value;
  if (!number || value < 0 || value > 1) {
    throw InputError("--gap: " + quote(text) + " is not a fraction such as 0.001, or 0.1%");
  }
  return value;
}

std::optional<Rational> gamma_of(const SolveSettings& settings) {
  if (!settings.gamma) return std::nullopt;
  const ParsedNumber number = parse_rational(*settings.gamma);
  if (!number)
    throw InputError("--gamma: " + quote(*settings.gamma) + " " + describe(number.fault));
  return number.value;
}

std::size_t memory_limit_in_bytes(const SolveSettings& settings) {
  constexpr std::uint64_t kMegabyte = 1'000'000;
  return std::min(settings.memory_limit, SIZE_MAX / kMegabyte) * kMegabyte;
}

void search_exactly(const SolveSettings& settings, const StopCondition& stop, Answer& answer) {
  search::Result result =
      search::solve(answer.instance, {.stop = stop,
                                      .gap = gap_of(settings),
                                      .threads = settings.threads,
                                      .record_proof = settings.for_certificate || settings.for_vipr,
                                      .merge_equal_points = !settings.for_vipr,
                                      .memory_limit = memory_limit_in_bytes(settings),
                                      .on_progress = settings.on_progress});
  answer.status = result.status;
  answer.ending = result.ending;
  answer.open = std::move(result.open);
  answer.assignment = std::move(result.assignment);
  answer.objective = std::move(result.objective);
  answer.lower_bound = std::move(result.lower_bound);
  answer.nodes = result.nodes;
  answer.proof = std::move(result.proof);
  answer.obstacle = result.obstacle;
  answer.unservable_client = result.unservable_client;
  answer.sites_needed = result.sites_needed;
}

void approximate(const SolveSettings& settings, rounding::Algorithm algorithm,
                 const StopCondition& stop, Answer& answer) {
  rounding::Options options{.algorithm = algorithm,
                            .gamma = gamma_of(settings),
                            .seed = settings.seed,
                            .derandomize = settings.derandomize,
                            .explain = settings.explain,
                            .stop = stop,
                            .memory_limit = memory_limit_in_bytes(settings)};
  rounding::choose_parameters(options, settings.params, ledger::certifies);
  rounding::require_supported(answer.instance, options);
  if (const std::optional<std::size_t> client = answer.instance.unservable_client()) {
    answer.status = search::Status::infeasible;
    answer.unservable_client = *client;
    return;
  }
  try {
    answer.rounded = rounding::approximate(answer.instance, options);
  } catch (const std::bad_alloc&) {
    answer.ending = search::Ending::memory_limit;
    return;
  }
  if (!answer.rounded || answer.rounded->ending == rounding::Ending::stopped) {
    answer.ending = stop.interrupted() ? search::Ending::interrupted : search::Ending::time_limit;
  }
  if (!answer.rounded) return;
  const rounding::Result& result = *answer.rounded;
  if (result.ending == rounding::Ending::out_of_memory)
    answer.ending = search::Ending::memory_limit;
  answer.status = result.is_optimal() ? search::Status::optimal : search::Status::feasible;
  answer.open = result.open;
  answer.assignment = result.assignment;
  answer.objective = result.cost.total();
  answer.lower_bound = result.lp.value();
  answer.warnings = rounding_warnings(result);
}

}  // namespace

std::vector<std::string> solve_algorithm_names() {
  std::vector<std::string> names = rounding::algorithm_names();
  names.insert(names.begin(), "exact");
  return names;
}

void require_sensible(const SolveSettings& settings) {
  const bool exact = settings.algorithm == "exact";
  if (!exact && !rounding::algorithm_named(settings.algorithm)) {
    throw InputError("--algorithm: " + quote(settings.algorithm) + " is not one of " +
                     joined(solve_algorithm_names(), ", "));
  }
  const auto require = [](bool given, bool fits, const std::string& flag, const char* need) {
    if (given && !fits) throw InputError(flag + " needs " + need);
  };
  const char* approximation = "an approximation algorithm, such as --algorithm bifactor";
  require(settings.gamma.has_value(), !exact, "--gamma", approximation);
  require(settings.params.has_value(), !exact, "--params", approximation);
  require(settings.derandomize, !exact, "--derandomize", approximation);
  require(settings.explain, !exact, "--explain", approximation);
  require(settings.gap.has_value(), exact, "--gap", "--algorithm exact");
  require(settings.for_certificate, exact, "--certificate", "--algorithm exact");
  require(settings.for_vipr, exact, "--export-vipr", "--algorithm exact");
  gap_of(settings);
  gamma_of(settings);
}

Answer find_answer(std::string file, const Instance& instance, readers::Reading reading,
                   const SolveSettings& settings, const StopCondition& stop) {
  require_sensible(settings);
  Answer answer{std::move(file), instance, std::move(reading), settings.algorithm,
                settings.threads};
  if (const auto algorithm = rounding::algorithm_named(settings.algorithm)) {
    approximate(settings, *algorithm, stop, answer);
  } else {
    search_exactly(settings, stop, answer);
  }
  if (answer.has_solution()) {
    const std::vector<std::string> more =
        readers::review_solution(instance, answer.reading, answer.assignment);
    answer.warnings.insert(answer.warnings.end(), more.begin(), more.end());
  }
  return answer;
}

}  // namespace eufl::cli
