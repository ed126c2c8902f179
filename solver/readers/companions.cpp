#include "solver/readers/companions.hpp"

#include <fmt/core.h>

#include <cmath>
#include <unordered_map>

#include "solver/readers/interpretation/table_readers.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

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

void add_client_points(Draft& draft, Document& document) {
  const Job& job = document.job();
  InstanceData& data = draft.data;
  if (!data.client_coordinates.empty()) job.fail("--clients: the instance has its own clients");
  Draft clients = document.interpret({});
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

const Sheet& table_of(const Document& document) {
  if (document.sheet() == nullptr) {
    document.job().fail("beside a cost matrix or a list of pairs, this must be a table");
  }
  return *document.sheet();
}

}  // namespace

void add_clients(Draft& draft, Document& clients) {
  if (draft.data.metric != Metric::matrix) return add_client_points(draft, clients);
  join_client_table(table_of(clients), draft);
}

void add_sites(Draft& draft, const Document& sites, const Job& job) {
  if (draft.data.metric != Metric::matrix) {
    job.fail(
        "--sites goes with a cost matrix or a list of pairs, and this file holds points; give the "
        "sites as the main file, and the clients with --clients");
  }
  join_site_table(table_of(sites), draft);
}

NumberArray amounts_for(std::span<const double> amounts, const std::string& what, std::size_t count,
                        const std::string& noun, const Job& job) {
  if (amounts.size() != count) {
    job.fail(fmt::format("{} for {}", counted(amounts.size(), what), counted(count, noun)));
  }
  NumberArray numbers;
  numbers.reserve(count);
  for (const double amount : amounts) {
    if (!std::isfinite(amount) || amount < 0) {
      job.fail(fmt::format("{} {} of {} is {}, not a finite number from 0", what,
                           numbers.size() + 1, count, amount));
    }
    numbers.push_double(amount);
  }
  return numbers;
}

}  // namespace eufl::readers
