#include "solver/readers/options.hpp"

#include <fmt/core.h>

#include "solver/readers/source.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::readers {
namespace {

constexpr OptionEntry kOptions[] = {
    {"opening-cost", "X", &ReadOptions::opening_cost, "The cost of opening any site"},
    {"open-count", "N", &ReadOptions::open_count,
     "Open exactly N sites; opening costs then default to 0", "k"},
    {"max-open", "N", &ReadOptions::max_open,
     "Open at most N sites; opening costs then default to 0"},
    {"max-distance", "D", &ReadOptions::max_distance, "Serve no client from farther than D"},
    {"distance-cost", "X", &ReadOptions::distance_cost,
     "The cost of one unit of weight over one unit of distance (default 1)"},
    {"metric", "NAME", &ReadOptions::metric,
     "euclidean, great-circle, manhattan, squared, cosine or tsplib"},
    {"open", "LIST", &ReadOptions::open, "Sites that must be open, as in 1,4-6,Leeds"},
    {"closed", "LIST", &ReadOptions::closed, "Sites that must stay closed"},
    {"clients", "FILE", &ReadOptions::clients, "The clients, if they are not the sites"},
    {"sites", "FILE", &ReadOptions::sites, "The opening costs for a matrix or a list of pairs"},
    {"format", "NAME", &ReadOptions::format,
     "points, matrix, pairs, npy, orlib, ufllib, pmed, tsplib, coursera or word2vec (default: "
     "from the content)"},
    {"columns", "LIST", &ReadOptions::columns,
     "The coordinates, as in 1-34 or a,b,c; for pairs, SITE,CLIENT,COST; for a matrix, the costs"},
    {"client-columns", "LIST", &ReadOptions::client_columns,
     "The coordinates in the file of clients, if they differ"},
    {"name-column", "COLUMN", &ReadOptions::name_column, "The names, or none"},
    {"weight-column", "COLUMN", &ReadOptions::weight_column, "The clients' weights, or none"},
    {"cost-column", "COLUMN", &ReadOptions::cost_column, "The sites' opening costs"},
    {"role-column", "COLUMN", &ReadOptions::role_column,
     "What says whether a point is a site or a client, or none"},
    {"rows", "WHAT", &ReadOptions::rows,
     "What the rows of a matrix, or the origins of pairs, are: sites or clients"},
    {"mirror", "", &ReadOptions::mirror,
     "Sites and clients are the same places: fill in each cost from the opposite direction"},
    {"sheet", "NAME", &ReadOptions::sheet, "The sheet of a workbook, by name or number"},
    {"client-sheet", "NAME", &ReadOptions::client_sheet, "The sheet in the file of clients"},
    {"site-sheet", "NAME", &ReadOptions::site_sheet, "The sheet in the file of sites"},
    {"delimiter", "NAME", &ReadOptions::delimiter, "comma, semicolon, tab, pipe or space"},
    {"decimal", "MARK", &ReadOptions::decimal, "point or comma"},
    {"header", "yes|no", &ReadOptions::header, "Whether the table has a row of headings"},
    {"skip-incomplete", "", &ReadOptions::skip_incomplete,
     "Leave out rows that lack a coordinate, a weight or an opening cost"},
    {"strict", "", &ReadOptions::strict, "Make every warning about the input an error"},
};

void require_choice(const std::string& flag, const std::string& value,
                    const std::vector<std::string>& choices) {
  if (value.empty() || std::find(choices.begin(), choices.end(), value) != choices.end()) return;
  throw InputError(fmt::format("{}: {} is not one of {}", flag, quote(value), listed(choices)));
}

}  // namespace

std::span<const OptionEntry> option_table() {
  return kOptions;
}

const OptionEntry* find_option(std::string_view name) {
  std::string spelling(name);
  std::replace(spelling.begin(), spelling.end(), '_', '-');
  for (const OptionEntry& entry : kOptions) {
    if (entry.name == spelling || (!name.empty() && entry.letter == name)) return &entry;
  }
  return nullptr;
}

void set_option(ReadOptions& options, std::string_view name, const std::string& value) {
  const OptionEntry* entry = find_option(name);
  if (entry == nullptr) throw InputError("there is no option " + quote(name));
  if (const auto* text = std::get_if<std::string ReadOptions::*>(&entry->member)) {
    options.** text = value;
    return;
  }
  const std::string word = lower_case(value);
  require_choice(fmt::format("--{}", entry->name), word, {"true", "false", "yes", "no", "1", "0"});
  options.*std::get<bool ReadOptions::*>(entry->member) = is_one_of(word, {"true", "yes", "1"});
}

std::optional<std::string> first_given_option(const ReadOptions& options) {
  static const ReadOptions untouched;
  for (const OptionEntry& entry : kOptions) {
    if (std::visit([&](auto member) { return options.*member != untouched.*member; },
                   entry.member)) {
      return fmt::format("--{}", entry.name);
    }
  }
  return std::nullopt;
}

void require_valid(const ReadOptions& options) {
  require_choice("--format", options.format, format_names());
  require_choice("--metric", options.metric,
                 {"euclidean", "tsplib", "great-circle", "manhattan", "squared", "cosine"});
  require_choice("--delimiter", options.delimiter, {"comma", "semicolon", "tab", "pipe", "space"});
  require_choice("--decimal", options.decimal, {"point", "comma"});
  require_choice("--header", options.header, {"yes", "no"});
  require_choice("--rows", options.rows, {"sites", "clients"});
  if (!options.opening_cost.empty() && !is_one_of(options.cost_column, {"", "none"})) {
    throw InputError("give either --opening-cost or --cost-column");
  }
  if (!options.open_count.empty() && !options.max_open.empty()) {
    throw InputError("give either --open-count (-k) or --max-open");
  }
  if (options.clients.empty()) {
    if (!options.client_columns.empty()) throw InputError("--client-columns needs --clients");
    if (!options.client_sheet.empty()) throw InputError("--client-sheet needs --clients");
  }
  if (options.sites.empty() && !options.site_sheet.empty()) {
    throw InputError("--site-sheet needs --sites");
  }
}

std::vector<std::string> format_names() {
  return {"orlib",  "ufllib", "tsplib", "coursera", "npy",     "csv",
          "points", "matrix", "pairs",  "pmed",     "word2vec"};
}

}  // namespace eufl::readers
