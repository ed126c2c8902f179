#include "solver/readers/read_instance.hpp"

#include <fmt/core.h>

#include <map>

#include "solver/readers/companions.hpp"
#include "solver/readers/document.hpp"
#include "solver/readers/terms.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

// A fault often follows from a doubtful reading, so its message includes the warnings so far.
class FaultAfterWarnings : public InputError {
 public:
  FaultAfterWarnings(const InputError& fault, const std::vector<std::string>& warnings)
      : InputError(fault),
        message_(fault.what() + ("\nwarning: " + joined(warnings, "\nwarning: "))) {}
  const char* what() const noexcept override { return message_.what(); }

 private:
  std::runtime_error message_;  // unlike a string, it is copied without throwing
};

void enforce_strictness(const Reading& reading) {
  if (!reading.strict || reading.warnings.empty()) return;
  throw InputError(fmt::format("--strict makes {} an error:\n  {}",
                               reading.warnings.size() == 1 ? "this warning" : "each warning",
                               joined(reading.warnings, "\n  ")));
}

// Readers look at the options to see what else there is, and skip the columns that it replaces.
ReadOptions options_for(const Inputs& inputs, ReadOptions options) {
  if (inputs.clients) options.clients = "given";
  if (inputs.sites) options.sites = "given";
  if (!options.sheet.empty() && !is_workbook(inputs.primary)) {
    if (inputs.clients && is_workbook(*inputs.clients)) {
      std::swap(options.sheet, options.client_sheet);
    } else if (inputs.sites && is_workbook(*inputs.sites)) {
      std::swap(options.sheet, options.site_sheet);
    }
  }
  if (inputs.weights) {
    if (!is_one_of(options.weight_column, {"", "none"})) {
      throw InputError("give either the weights or --weight-column");
    }
    options.weight_column = "none";
  }
  if (inputs.opening_costs) {
    if (!options.opening_cost.empty() || !is_one_of(options.cost_column, {"", "none"})) {
      throw InputError("give the opening costs only once");
    }
    options.cost_column = "none";
  }
  require_valid(options);
  return options;
}

Job companion_job(const Job& first, Purpose purpose) {
  Job job{"", first.options, purpose, true, first.reading, first.stop};
  ReadOptions& options = job.options;
  options.format = options.rows = "";
  options.mirror = false;
  if (purpose == Purpose::sites) {
    options.sheet = options.site_sheet;
    options.columns = "";
  } else {
    options.sheet = options.client_sheet;
    options.cost_column = options.sites = "";
    if (!options.client_columns.empty()) options.columns = options.client_columns;
  }
  return job;
}

Draft read_draft(Inputs& inputs, const Job& job) {
  Document primary(std::move(inputs.primary), job);
  std::optional<Document> sites;
  std::optional<Document> clients;
  if (inputs.sites) sites.emplace(std::move(*inputs.sites), companion_job(job, Purpose::sites));
  if (inputs.clients) {
    clients.emplace(std::move(*inputs.clients), companion_job(job, Purpose::clients));
  }
  Draft draft = primary.interpret(
      {.sites = sites ? sites->sheet() : nullptr, .clients = clients ? clients->sheet() : nullptr});
  if (sites) add_sites(draft, *sites, job);
  if (clients) add_clients(draft, *clients);
  if (inputs.weights) {
    draft.data.weights = amounts_for(*inputs.weights, "weight", draft.clients, "client", job);
  }
  if (inputs.opening_costs) {
    draft.data.opening_costs =
        amounts_for(*inputs.opening_costs, "opening cost", draft.sites, "site", job);
  }
  return draft;
}

}  // namespace

InputFile load_file(const std::string& path) {
  if (path.empty()) throw InputError("the name of the instance file is empty");
  return {path == "-" ? "standard input" : path, read_file(path)};
}

LoadedInstance load_instance(Inputs inputs, const ReadOptions& options, const StopCondition& stop) {
  if (!inputs.clients && !options.clients.empty()) inputs.clients = load_file(options.clients);
  if (!inputs.sites && !options.sites.empty()) inputs.sites = load_file(options.sites);
  Reading reading{.file = std::visit([](const auto& input) { return input.name; }, inputs.primary),
                  .strict = options.strict};
  const Job job{reading.file,
                options_for(inputs, options),
                inputs.clients ? Purpose::sites : Purpose::sites_and_clients,
                false,
                reading,
                stop};
  const Terms terms(options);

  Draft draft;
  try {
    draft = read_draft(inputs, job);
    terms.apply(draft, job);
  } catch (const InputError& fault) {
    if (reading.warnings.empty()) throw;
    throw FaultAfterWarnings(fault, reading.warnings);
  }
  reading.format = draft.format;
  reading.capacities = std::move(draft.capacities);
  enforce_strictness(reading);
  return {Instance(std::move(draft.data)), std::move(reading)};
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options,
                             const StopCondition& stop) {
  if ((path == "-") + (options.clients == "-") + (options.sites == "-") > 1) {
    throw InputError("only one file can come from standard input");
  }
  return load_instance({load_file(path)}, options, stop);
}

LoadedInstance parse_instance(InputFile file, const ReadOptions& options,
                              std::optional<InputFile> clients, std::optional<InputFile> sites) {
  return load_instance({std::move(file), std::move(clients), std::move(sites)}, options);
}

std::vector<std::string> review_solution(const Instance& instance, Reading& reading,
                                         std::span<const std::size_t> assignment) {
  const NumberArray& limits = reading.capacities.limits;
  if (limits.empty()) return {};
  const NumberArray& listed_demands = reading.capacities.demands;
  const NumberArray& demands =
      listed_demands.size() == assignment.size() ? listed_demands : instance.given_weights();
  std::map<std::size_t, Rational> loads;
  for (std::size_t client = 0; client < assignment.size(); ++client) {
    if (!limits.is_missing(assignment[client])) loads[assignment[client]] += demands.exact(client);
  }
  std::erase_if(loads, [&](const auto& load) { return load.second <= limits.exact(load.first); });
  if (loads.empty()) return {};

  const auto& [site, load] = *loads.begin();
  const std::vector<std::string>& names = instance.data().site_names;
  reading.warnings.push_back(fmt::format(
      "{}: capacities are ignored, and the solution exceeds {}: site {}{} has a load of {} on a "
      "capacity of {}",
      printable(reading.file), loads.size() == 1 ? "one" : fmt::format("{}", loads.size()),
      site + 1, names.empty() ? "" : " " + quote(names[site]), to_plain_decimal(load),
      to_plain_decimal(limits.exact(site))));
  enforce_strictness(reading);
  return {reading.warnings.back()};
}

}  // namespace eufl::readers
