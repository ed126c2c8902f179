// The formats of three public collections: Beasley's OR-Library, Hoefer's UflLib and the Coursera
// course Discrete Optimization. Each starts with the numbers of sites and clients.
#include <fmt/core.h>

#include <vector>

#include "solver/readers/formats.hpp"
#include "solver/readers/limits.hpp"
#include "solver/readers/tokens.hpp"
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

void read_planar_point(Tokens& tokens, NumberArray& coordinates, Metric metric) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    tokens.expect_more_on_line("a coordinate");
    tokens.number(coordinates, axis_quantity(metric, axis), "a coordinate");
  }
  tokens.expect_line_end();
}

// Removes the next line that is not blank, and gives its first few words.
std::vector<std::string_view> take_line_words(std::string_view& text) {
  constexpr std::size_t kEnough = 5;
  std::string_view line;
  while (line.empty() && !text.empty()) line = trim(take_line(text));
  std::vector<std::string_view> words;
  while (!line.empty() && words.size() < kEnough) {
    words.push_back(line.substr(0, line.find_first_of(" \t")));
    line = trim(line.substr(words.back().size()));
  }
  return words;
}

// Whole-numbered points in the plane also start with two counts, but then every line has two words,
// and they are of no use without an opening cost.
bool is_orlib(std::string_view body, std::size_t sites, std::size_t clients, const Job& job) {
  const bool oversized = sites > kMostPoints || clients > kMostPoints;
  std::size_t pairs = 0;
  for (; !trim(body).empty(); ++pairs) {
    const std::vector<std::string_view> words = take_line_words(body);
    if (words.empty() || words.front().starts_with('#')) return false;
    if (lower_case(words.front()) == "capacity") return true;
    if (words.size() == 2) continue;
    return pairs == sites || pairs == 0 || oversized || job.options.opening_cost.empty();
  }
  if (!job.options.opening_cost.empty() || job.purpose != Purpose::sites_and_clients) return false;
  if (oversized) return true;
  if (2 * pairs == 2 * sites + clients * (sites + 1)) return true;
  if (pairs <= sites && clients > 0) {
    job.fail(fmt::format("either points, which need --opening-cost, or an OR-Library file of {} "
                         "that ends early",
                         counted(sites, "site")),
             pairs + 1);
  }
  return false;
}

}  // namespace

std::optional<std::string> detect_benchmark_format(const Source& source, const Job& job) {
  std::string_view body = source.text;
  std::vector<std::string_view> sizes = take_line_words(body);
  const bool named = !sizes.empty() && sizes.front().starts_with("FILE:");
  if (named) sizes = take_line_words(body);
  if (sizes.size() < 2 || sizes.size() > 3) return std::nullopt;
  const std::optional<std::size_t> sites = parse_count(sizes[0]);
  const std::optional<std::size_t> clients = parse_count(sizes[1]);
  if (!sites || !clients) return std::nullopt;
  if (named) return "ufllib";

  std::string_view after_next = body;
  const std::vector<std::string_view> next = take_line_words(after_next);
  if (!next.empty() && next.front().starts_with('#')) return std::nullopt;
  if (sizes.size() == 3) {
    const bool site_follows = next.size() > 3 && next.front() == "1";
    return sizes[2] == "0" && site_follows ? std::optional("ufllib") : std::nullopt;
  }
  if (next.size() == 4) return "coursera";
  return is_orlib(body, *sites, *clients, job) ? std::optional("orlib") : std::nullopt;
}

Draft read_orlib(const Source& source, const Job& job) {
  Tokens tokens(source, "OR-Library");
  Draft draft = read_sizes(tokens);
  draft.data.matrix = reserve_matrix(tokens, draft, job);
  NumberArray unused;
  for (std::size_t site = 0; site < draft.sites; ++site) {
    if (lower_case(tokens.peek()) == "capacity") {
      tokens.word("a capacity");
    } else {
      tokens.number(unused, Quantity::coordinate, "a capacity");
    }
    tokens.number(draft.data.opening_costs, Quantity::cost, "an opening cost");
  }
  for (std::size_t client = 0; client < draft.clients; ++client) {
    tokens.number(unused, Quantity::weight, "a demand");
    for (std::size_t site = 0; site < draft.sites; ++site) {
      tokens.number(draft.data.matrix, Quantity::cost, "a connection cost");
    }
  }
  tokens.expect_end();
  job.note("capacities are ignored; the costs already include demand");
  return draft;
}

Draft read_ufllib(const Source& source, const Job& job) {
  Tokens tokens(source, "UflLib");
  if (tokens.peek().starts_with("FILE:")) tokens.rest_of_line();
  Draft draft = read_sizes(tokens);
  NumberArray by_site = reserve_matrix(tokens, draft, job);
  if (!tokens.at_line_end() && tokens.word("0") != "0") {
    job.note("the third number of the header is ignored");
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
  Tokens tokens(source, "Coursera");
  Draft draft = read_sizes(tokens);
  tokens.expect_line_end();
  InstanceData& data = draft.data;
  data.metric = requested_metric(job.options).value_or(Metric::euclidean);
  data.dimension = 2;
  NumberArray capacities;
  for (std::size_t site = 0; site < draft.sites; ++site) {
    tokens.number(data.opening_costs, Quantity::cost, "an opening cost");
    tokens.expect_more_on_line("a capacity");
    tokens.number(capacities, Quantity::coordinate, "a capacity");
    read_planar_point(tokens, data.site_coordinates, data.metric);
  }
  for (std::size_t client = 0; client < draft.clients; ++client) {
    tokens.number(data.weights, Quantity::weight, "a demand");
    read_planar_point(tokens, data.client_coordinates, data.metric);
  }
  tokens.expect_end();

  job.note("capacities are ignored");
  const std::string weights = lower_case(job.options.weight_column);
  if (!is_one_of(weights, {"", "none", "demand"})) {
    job.fail("in the Coursera format, --weight-column is demand or none");
  }
  if (weights != "demand") data.weights = {};
  job.note(weights == "demand" ? "distances are weighted by demand"
                               : "distances are not weighted by demand, as in the course; "
                                 "--weight-column demand weights them");
  return draft;
}

}  // namespace eufl::readers
