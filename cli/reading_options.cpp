#include "cli/reading_options.hpp"

#include <fmt/core.h>

namespace eufl::cli {

void add_reading_options(Command& command, readers::ReadOptions& options) {
  const auto add = [&](const char* flag, const char* value, std::string& target, const char* help) {
    return command.option(flag, value, target, help).under("Reading the instance");
  };
  add("--opening-cost", "X", options.opening_cost, "The cost of opening any site");
  add("--clients", "FILE", options.clients, "The clients, if they are not the sites");
  add("--sites", "FILE", options.sites, "The opening costs for a matrix or a list of pairs");
  add("--metric", "NAME", options.metric, "euclidean, tsplib or great-circle");
  add("--open", "LIST", options.open, "Sites that must be open, as in 1,4-6,Leeds");
  add("--closed", "LIST", options.closed, "Sites that must stay closed");
  add("--format", "NAME", options.format,
      "orlib, ufllib, tsplib, coursera, npy, points, matrix or pairs (default: from the content)");
  add("--columns", "LIST", options.columns,
      "The coordinates, as in 1-34 or a,b,c; for pairs, SITE,CLIENT,COST");
  add("--client-columns", "LIST", options.client_columns,
      "The coordinates in the file of clients, if they differ");
  add("--name-column", "COLUMN", options.name_column, "The names, or none");
  add("--weight-column", "COLUMN", options.weight_column, "The clients' weights, or none");
  add("--cost-column", "COLUMN", options.cost_column, "The sites' opening costs");
  add("--rows", "WHAT", options.rows, "What the rows of a cost matrix are: sites or clients");
  add("--delimiter", "NAME", options.delimiter, "comma, semicolon, tab, pipe or space");
  add("--decimal", "MARK", options.decimal, "point or comma");
  add("--header", "yes|no", options.header, "Whether the table has a row of headings");
}

void print_reading_warnings(const readers::Reading& reading) {
  for (const std::string& warning : reading.warnings) fmt::print(stderr, "warning: {}\n", warning);
}

}  // namespace eufl::cli
