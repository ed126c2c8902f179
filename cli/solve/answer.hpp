// The outcome of `eufl solve`, whichever algorithm ran, and the wording that its outputs share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solver/readers/read_instance.hpp"
#include "solver/rounding/approximate.hpp"
#include "solver/search/solve.hpp"

namespace eufl::cli {

struct Answer {
  std::string file;
  const Instance& instance;
  const readers::Reading& reading;
  std::string algorithm;

  search::Status status = search::Status::infeasible;
  search::Ending ending = search::Ending::finished;
  std::vector<std::size_t> open;
  std::vector<std::size_t> assignment;
  SqrtSum objective;
  SqrtSum lower_bound;
  std::size_t unservable_client = 0;
  std::optional<std::uint64_t> nodes;
  std::optional<rounding::Result> rounded;

  bool is_feasible() const { return status != search::Status::infeasible; }
  bool is_optimal() const { return status == search::Status::optimal; }
  Rational opening_cost() const;
  SqrtSum connection_cost() const { return objective - opening_cost(); }
  Rational gap() const;  // (objective - lower bound) / objective, rounded up
  std::vector<std::size_t> clients_served() const;  // by site

  std::string site_name(std::size_t site) const;  // empty if it has none
  std::string client_name(std::size_t client) const;
  bool has_site_names() const { return !instance.data().site_names.empty(); }
  const std::vector<std::string>& client_names() const;
};

using LabelledLines = std::vector<std::pair<std::string, std::string>>;

const char* status_name(search::Status status);
const char* ending_name(search::Ending ending);  // for JSON
std::string status_reason(const Answer& answer);

// Exact if the decimal ends; else cut after 15 digits, and marked so.
std::string shown_number(const SqrtSum& value);

LabelledLines input_lines(const Answer& answer);   // the size, the metric, the columns
LabelledLines result_lines(const Answer& answer);  // all but the status and the sites

}  // namespace eufl::cli
