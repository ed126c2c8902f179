// The formats of three public collections: Beasley's OR-Library, Hoefer's UflLib and the Coursera
// course Discrete Optimization. Each starts with the numbers of sites and clients.
#include <fmt/core.h>

#include <utility>

#include "solver/readers/fixed/formats.hpp"
#include "solver/readers/fixed/tokens.hpp"
#include "solver/readers/limits.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

Draft read_sizes(Tokens& tokens) {
  Draft draft;
  draft.sites = tokens.count("the number of sites");
  draft.clients = tokens.count("the number of clients");
  return draft;
}

NumberArray reserve_matrix(const Tokens& tokens, const Draft& draft, const Job& job) {
  job.require_size(draft.sites, draft.clients, tokens.line());
  NumberArray matrix;
  matrix.reserve(std::min(draft.sites * draft.clients, tokens.words_at_most()));
  return matrix;
}

void read_planar_point(Tokens& tokens, NumberArray& coordinates, const InstanceData& data) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    tokens.expect_more_on_line("a coordinate");
    tokens.number(coordinates, axis_quantity(data.metric, axis), "a coordinate");
  }
  tokens.end_point(coordinates, data);
}

}  // namespace

Draft read_orlib(const Source& source, const Job& job) {
  Tokens tokens(source, job, "OR-Library");
  Draft draft = read_sizes(tokens);
  draft.data.matrix = reserve_matrix(tokens, draft, job);
  NumberArray& capacities = draft.capacities.limits;
  for (std::size_t site = 0; site < draft.sites; ++site) {
    if (lower_case(tokens.peek()) == "capacity") {
      tokens.word("a capacity");
      capacities.push_missing();
    } else {
      tokens.number(capacities, Quantity::coordinate, "a capacity");
    }
    tokens.number(draft.data.opening_costs, Quantity::cost, "an opening cost");
  }
  for (std::size_t client = 0; client < draft.clients; ++client) {
    tokens.number(draft.capacities.demands, Quantity::weight, "a demand");
    for (std::size_t site = 0; site < draft.sites; ++site) {
      tokens.number(draft.data.matrix, Quantity::cost, "a connection cost");
    }
  }
  tokens.expect_end();
  // Uncapacitated instances give 0.
  if (!capacities.is_missing(0) && capacities.sign(0) == 0) draft.capacities = {};
  job.note("capacities are ignored; the costs already include demand");
  return draft;
}

Draft read_ufllib(const Source& source, const Job& job) {
  Tokens tokens(source, job, "UflLib");
  if (tokens.peek().starts_with("FILE:")) tokens.rest_of_line();
  Draft draft = read_sizes(tokens);
  NumberArray by_site = reserve_matrix(tokens, draft, job);
  if (!tokens.at_line_end()) {
    const std::size_t third = parse_count(tokens.word("p")).value_or(SIZE_MAX);
    if (third <= draft.sites) draft.stated_count = third;
    if (third > draft.sites) job.note("the third number of the header is ignored");
  }
  for (std::size_t site = 1; site <= draft.sites; ++site) {
    const std::string_view index = tokens.word("the number of a site");
    if (parse_count(index) != site) {
      tokens.fail(index, fmt::format("expected site {}, not {}; each site needs its opening cost "
                                     "and {}",
                                     site, quote(index), counted(draft.clients, "cost")));
    }
    tokens.number(draft.data.opening_costs, Quantity::cost, "an opening cost");
    for (std::size_t client = 0; client < draft.clients; ++client) {
      tokens.number(by_site, Quantity::cost, "a connection cost");
    }
  }
  tokens.expect_end();
  draft.data.matrix = transposed(by_site, draft.sites, draft.clients);
  return draft;
}

Draft read_coursera(const Source& source, const Job& job) {
  Tokens tokens(source, job, "Coursera");
  Draft draft = read_sizes(tokens);
  tokens.expect_line_end();
  InstanceData& data = draft.data;
  data.metric = requested_metric(job.options).value_or(Metric::euclidean);
  data.dimension = 2;
  for (std::size_t site = 0; site < draft.sites; ++site) {
    tokens.number(data.opening_costs, Quantity::cost, "an opening cost");
    tokens.expect_more_on_line("a capacity");
    tokens.number(draft.capacities.limits, Quantity::coordinate, "a capacity");
    read_planar_point(tokens, data.site_coordinates, data);
  }
  for (std::size_t client = 0; client < draft.clients; ++client) {
    tokens.number(data.weights, Quantity::weight, "a demand");
    read_planar_point(tokens, data.client_coordinates, data);
  }
  tokens.expect_end();

  job.note("capacities are ignored");
  const std::string weights = lower_case(job.options.weight_column);
  if (!is_one_of(weights, {"", "none", "demand"})) {
    job.fail("in the Coursera format, --weight-column is demand or none");
  }
  if (weights != "demand") draft.capacities.demands = std::exchange(data.weights, {});
  job.note(weights == "demand" ? "distances are weighted by demand"
                               : "distances are not weighted by demand, as in the course; "
                                 "--weight-column demand weights them");
  return draft;
}

}  // namespace eufl::readers
