#include "solver/readers/read_instance.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "solver/readers/any_format.hpp"
#include "solver/readers/formats.hpp"
#include "solver/readers/sheet.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

void require_choice(const std::string& flag, const std::string& value,
                    const std::vector<std::string>& choices) {
  if (value.empty() || std::find(choices.begin(), choices.end(), value) != choices.end()) return;
  throw InputError(fmt::format("{}: {} is not one of {}", flag, quote(value), listed(choices)));
}

void require_valid(const ReadOptions& options) {
  require_choice("--format", options.format, format_names());
  require_choice("--metric", options.metric, {"euclidean", "tsplib", "great-circle"});
  require_choice("--delimiter", options.delimiter, {"comma", "semicolon", "tab", "pipe", "space"});
  require_choice("--decimal", options.decimal, {"point", "comma"});
  require_choice("--header", options.header, {"yes", "no"});
  require_choice("--rows", options.rows, {"sites", "clients"});
  if (!options.opening_cost.empty() && !is_one_of(options.cost_column, {"", "none"})) {
    throw InputError("give either --opening-cost or --cost-column");
  }
  if (!options.client_columns.empty() && options.clients.empty()) {
    throw InputError("--client-columns needs --clients");
  }
}

std::optional<Rational> uniform_opening_cost(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const ParsedNumber cost = parse_rational(trim(text));
  if (!cost) throw InputError("--opening-cost: " + quote(text) + " " + describe(cost.fault));
  if (cost.value.sign() < 0) throw InputError("--opening-cost: " + quote(text) + " is negative");
  return cost.value;
}

// Two files may list the same headed coordinates in different orders.
NumberArray in_axis_order(Draft& clients, const std::vector<std::string>& axes) {
  std::unordered_map<std::string, std::size_t> position;
  for (const std::string& heading : clients.axes)
    position.emplace(plain_letters(heading), position.size());
  std::vector<std::size_t> order;
  for (const std::string& heading : axes) {
    const auto found = position.extract(plain_letters(heading));
    if (!found.empty()) order.push_back(found.mapped());
  }
  NumberArray& coordinates = clients.data.site_coordinates;
  if (order.size() != clients.data.dimension || std::is_sorted(order.begin(), order.end())) {
    return std::move(coordinates);
  }
  NumberArray ordered;
  for (std::size_t start = 0; start < coordinates.size(); start += order.size()) {
    for (const std::size_t axis : order) ordered.push_copy(coordinates, start + axis);
  }
  return ordered;
}

void add_client_points(Draft& draft, std::string bytes, const Job& job) {
  InstanceData& data = draft.data;
  if (!data.client_coordinates.empty()) job.fail("--clients: the instance has its own clients");
  Draft clients = read_any_format(std::move(bytes), job).draft;
  if (clients.data.metric == Metric::matrix || !clients.data.client_coordinates.empty()) {
    job.fail("--clients needs a plain list of points");
  }
  if (clients.data.dimension != data.dimension) {
    job.fail(fmt::format("the clients have {}, but the sites have {}; see --client-columns",
                         counted(clients.data.dimension, "coordinate"), data.dimension),
             1);
  }
  if ((clients.data.metric == Metric::great_circle) != (data.metric == Metric::great_circle)) {
    job.fail("only one of the two files has latitudes and longitudes; choose with --metric", 1);
  }
  if (draft.axes_reordered && !draft.axes.empty() && clients.axes.empty() &&
      !clients.axes_reordered) {
    job.warn(fmt::format(
        "the columns have no headings, and are read in the order {}; see --client-columns",
        printable(listed(draft.axes))));
  }
  draft.clients = clients.sites;
  data.client_coordinates = data.metric == Metric::great_circle
                                ? std::move(clients.data.site_coordinates)
                                : in_axis_order(clients, draft.axes);
  data.client_names = std::move(clients.data.site_names);
  data.weights = std::move(clients.data.weights);
}

void add_clients(Draft& draft, InputFile file, const Job& main_job) {
  ReadOptions options = main_job.options;
  options.format = options.rows = options.cost_column = options.sites = "";
  if (!options.client_columns.empty()) options.columns = options.client_columns;
  const Job job{file.name, options, Purpose::clients, main_job.reading};
  if (draft.data.metric != Metric::matrix)
    return add_client_points(draft, std::move(file.bytes), job);
  const Source source = decode_source(std::move(file.bytes), job);
  join_client_table(Sheet(source, job), draft);
}

void add_sites(Draft& draft, InputFile file, const Job& main_job) {
  if (draft.data.metric != Metric::matrix) {
    main_job.fail("--sites goes with a cost matrix or a list of pairs, and this file holds points");
  }
  const Job job{file.name, main_job.options, Purpose::sites, main_job.reading};
  const Source source = decode_source(std::move(file.bytes), job);
  join_site_table(Sheet(source, job), draft);
}

void settle_opening_costs(Draft& draft, const std::optional<Rational>& uniform, const Job& job) {
  NumberArray& costs = draft.data.opening_costs;
  if (uniform) {
    if (!costs.empty()) job.note("--opening-cost replaces the opening costs of the file");
    costs = NumberArray(draft.sites, *uniform);
  } else if (costs.empty()) {
    const bool table = is_one_of(job.reading.format, {"points", "matrix", "pairs"});
    job.fail(fmt::format("no opening costs; give --opening-cost X{}{}",
                         table ? ", or name their column with --cost-column" : "",
                         draft.data.metric == Metric::matrix ? ", or list them with --sites" : ""));
  }
}

void apply_site_rules(Draft& draft, const Job& job) {
  InstanceData& data = draft.data;
  const Choices sites{job, "site", draft.sites, data.site_names};
  data.site_rules.assign(draft.sites, SiteRule::free);
  for (const std::size_t site : sites.select("--open", job.options.open)) {
    data.site_rules[site] = SiteRule::open;
  }
  for (const std::size_t site : sites.select("--closed", job.options.closed)) {
    if (data.site_rules[site] == SiteRule::open) {
      job.fail(fmt::format("site {} is in both --open and --closed", site + 1));
    }
    data.site_rules[site] = SiteRule::closed;
  }
}

// A table of distances often leaves out the zeros, or half of the pairs, without meaning to forbid.
void report_forbidden_pairs(const Draft& draft, const Job& job) {
  const InstanceData& data = draft.data;
  std::size_t forbidden = 0;
  for (std::size_t index = 0; index < data.matrix.size(); ++index) {
    if (data.matrix.is_missing(index)) ++forbidden;
  }
  if (forbidden == 0) return;
  job.note(fmt::format("forbidden, having no cost: {} of {}", forbidden,
                       counted(data.matrix.size(), "pair")));
  std::unordered_map<std::string_view, std::size_t> site_named;
  for (const std::string& name : data.site_names) {
    site_named.emplace(name, static_cast<std::size_t>(&name - data.site_names.data()));
  }
  for (std::size_t client = 0; client < data.client_names.size(); ++client) {
    const std::string& name = data.client_names[client];
    const auto site = site_named.find(name);
    if (site == site_named.end() || parse_count(name)) continue;
    if (!data.matrix.is_missing(client * draft.sites + site->second)) continue;
    return job.warn(
        fmt::format("{} has no cost to itself, so it cannot serve itself; a pair "
                    "without a cost is forbidden",
                    quote(name)));
  }
}

std::optional<InputFile> load_file(const std::string& path) {
  if (path.empty()) return std::nullopt;
  return InputFile{path == "-" ? "standard input" : path, read_file(path)};
}

}  // namespace

std::vector<std::string> format_names() {
  return {"orlib", "ufllib", "tsplib", "coursera", "npy", "csv", "points", "matrix", "pairs"};
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  if ((path == "-") + (options.clients == "-") + (options.sites == "-") > 1) {
    throw InputError("only one file can come from standard input");
  }
  std::optional<InputFile> file = load_file(path);
  if (!file) throw InputError("the name of the instance file is empty");
  return parse_instance(std::move(*file), options, load_file(options.clients),
                        load_file(options.sites));
}

LoadedInstance parse_instance(InputFile file, const ReadOptions& options,
                              std::optional<InputFile> clients, std::optional<InputFile> sites) {
  ReadOptions settled = options;
  settled.clients = clients ? "given" : "";
  settled.sites = sites ? "given" : "";
  require_valid(settled);
  const std::optional<Rational> uniform = uniform_opening_cost(options.opening_cost);

  Reading reading;
  const Job job{file.name, settled, clients ? Purpose::sites : Purpose::sites_and_clients, reading};
  auto [format, draft] = read_any_format(std::move(file.bytes), job);
  reading.format = format;
  if (sites) add_sites(draft, std::move(*sites), job);
  if (clients) add_clients(draft, std::move(*clients), job);
  settle_opening_costs(draft, uniform, job);
  apply_site_rules(draft, job);
  if (!is_one_of(format, {"orlib", "ufllib"})) report_forbidden_pairs(draft, job);
  return {Instance(std::move(draft.data)), std::move(reading)};
}

}  // namespace eufl::readers
