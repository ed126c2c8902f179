#include "api/solve_request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::api {
namespace {

[[noreturn]] void refuse_flag(const std::string& flag, const std::string& value, const char* kind) {
  throw InputError(fmt::format("--{}: {} is not {}", flag, quote(value), kind));
}

std::uint64_t whole_number(const std::string& flag, const std::string& value) {
  std::uint64_t number = 0;
  const char* end = value.data() + value.size();
  const std::from_chars_result read = std::from_chars(value.data(), end, number);
  if (read.ec != std::errc() || read.ptr != end) refuse_flag(flag, value, "a whole number");
  return number;
}

double seconds(const std::string& flag, const std::string& value) {
  const ParsedNumber number = parse_rational(value);
  if (!number || number.value.sign() < 0) refuse_flag(flag, value, "a number of seconds");
  return number.value.to_double_down();
}

bool is_switched_on(const std::string& flag, const std::string& value) {
  if (value == "true" || value == "yes" || value == "1") return true;
  if (value == "false" || value == "no" || value == "0") return false;
  refuse_flag(flag, value, "true or false");
}

void set_flag(SolveRequest& request, std::string flag, const std::string& value) {
  std::replace(flag.begin(), flag.end(), '_', '-');
  cli::SolveSettings& settings = request.settings;
  if (flag == "algorithm") {
    settings.algorithm = value;
  } else if (flag == "gap") {
    settings.gap = value;
  } else if (flag == "gamma") {
    settings.gamma = value;
  } else if (flag == "params") {
    settings.params = value;
  } else if (flag == "seed") {
    settings.seed = whole_number(flag, value);
  } else if (flag == "threads") {
    settings.threads = whole_number(flag, value);
  } else if (flag == "memory-limit") {
    settings.memory_limit = whole_number(flag, value);
  } else if (flag == "derandomize") {
    settings.derandomize = is_switched_on(flag, value);
  } else if (flag == "explain") {
    settings.explain = is_switched_on(flag, value);
  } else if (flag == "sparse-lp") {
    request.sparse_lp = is_switched_on(flag, value);
  } else if (flag == "time-limit") {
    request.time_limit = seconds(flag, value);
  } else {
    readers::set_option(request.reading, flag, value);
  }
}

readers::Input reader_input(const Problem::Data& data, const std::string& role) {
  if (const auto* file = std::get_if<Problem::File>(&data)) return readers::load_file(file->path);
  if (const auto* text = std::get_if<Problem::Text>(&data)) {
    return readers::InputFile{role, text->content};
  }
  if (const auto* array = std::get_if<Problem::Array>(&data)) {
    if (array->columns == 0 || array->values.size() % array->columns != 0) {
      throw InputError({role}, fmt::format("{} values do not fill rows of {} columns",
                                           array->values.size(), array->columns));
    }
    return readers::InputArray{role, array->values, array->values.size() / array->columns,
                               array->columns};
  }
  readers::InputTable table{role};
  for (const Problem::Column& column : std::get<Problem::Table>(data).columns) {
    std::visit(
        [&](const auto& cells) {
          table.columns.push_back({column.heading, cells});
        },
        column.cells);
  }
  return table;
}

}  // namespace

SolveRequest::SolveRequest(const SolveOptions& options)
    : reading{.format = options.format,
              .opening_cost = options.opening_cost,
              .metric = options.metric,
              .clients = options.clients,
              .columns = options.columns,
              .open = options.open,
              .closed = options.closed},
      settings{.threads = options.threads,
               .for_certificate = options.certificate,
               .for_vipr = options.vipr},
      time_limit(options.time_limit),
      interrupt(options.interrupt) {
  if (!options.gap.empty()) settings.gap = options.gap;
  for (const auto& [flag, value] : options.flags) set_flag(*this, flag, value);
  cli::require_sensible(settings);
}

readers::LoadedInstance SolveRequest::read(const Problem& problem) const {
  if ((problem.clients && !reading.clients.empty()) || (problem.sites && !reading.sites.empty())) {
    throw InputError("the clients or sites are given twice: in the problem, and as an option");
  }
  readers::Inputs inputs{reader_input(problem.data, name_of(problem.data))};
  if (problem.clients) inputs.clients = reader_input(*problem.clients, "clients");
  if (problem.sites) inputs.sites = reader_input(*problem.sites, "sites");
  if (problem.weights) inputs.weights = *problem.weights;
  if (problem.opening_costs) inputs.opening_costs = *problem.opening_costs;

  readers::ReadOptions options = reading;
  if (std::holds_alternative<Problem::Array>(problem.data)) {
    if (options.format.empty()) options.format = "points";
    if (options.format == "matrix" && options.rows.empty()) options.rows = "sites";
  }
  return readers::load_instance(std::move(inputs), options, StopCondition(std::nullopt, interrupt));
}

std::vector<std::string> SolveRequest::files_read(const Problem& problem) const {
  std::vector<std::string> paths{name_of(problem.data, ""), reading.clients, reading.sites,
                                 settings.params.value_or("")};
  if (problem.clients) paths.push_back(name_of(*problem.clients, ""));
  if (problem.sites) paths.push_back(name_of(*problem.sites, ""));
  std::erase(paths, "");
  return paths;
}

std::string name_of(const Problem::Data& data, const std::string& role) {
  const auto* file = std::get_if<Problem::File>(&data);
  return file != nullptr ? file->path : role;
}

}  // namespace eufl::api
