#include "solver/rounding/clustering/frame.hpp"

#include <algorithm>
#include <utility>

namespace eufl::rounding {
namespace {

template <class Value>
void sort_without_repeats(std::vector<Value>& values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

}  // namespace

Frame::Frame(CostTable& table, const lp::Solution& optimum, Rational gamma, paper::Proof proof)
    : table_(table),
      gamma_(std::move(gamma)),
      clients_(table.client_count()),
      copy_ends_(table.site_count()),
      close_clients_(table.site_count()) {
  for (const std::size_t client : table.weighted_clients()) add_client(client, optimum, proof);
  for (std::size_t site = 0; site < table.site_count(); ++site) split(site, optimum.openings[site]);
}

// The close facilities are the nearest unit of the scaled support; the other gamma - 1 are distant.
void Frame::add_client(std::size_t client, const lp::Solution& optimum, paper::Proof proof) {
  ClientProfile& profile = clients_[client];
  Rational wanted = 1;
  for (const lp::Share& share : optimum.shares[client]) {
    const SqrtSum& distance = table_.distance(share.site, client);
    const Rational support = gamma_ * share.amount;
    const Connection connection{share.site, std::min(wanted, support), support};
    profile.connections.push_back(connection);
    profile.connection_cost += distance * share.amount;
    copy_ends_[share.site].push_back(support);
    if (connection.close.is_zero()) continue;
    wanted -= connection.close;
    profile.close_facilities.push_back(connection);
    profile.close_average += distance * connection.close;
    profile.close_maximum = distance;
    copy_ends_[share.site].push_back(connection.close);
    close_clients_[share.site].push_back(client);
  }
  profile.distant_average =
      (profile.connection_cost * gamma_ - profile.close_average) / (gamma_ - 1);
  profile.radius = profile.close_average + profile.close_maximum;
  profile.facility_cost = proof == paper::Proof::paper
                              ? optimum.duals[client] / table_.weight(client)
                              : table_.distance(profile.connections.back().site, client);
  profile.facility_cost -= profile.connection_cost;
}

void Frame::split(std::size_t site, const Rational& opening) {
  if (opening.is_zero()) return;
  table_.budget().enforce();
  std::vector<Rational>& ends = copy_ends_[site];
  const Rational scaled = gamma_ * opening;
  for (Rational whole = 1; whole < scaled; whole += 1) ends.push_back(whole);
  ends.push_back(scaled);
  sort_without_repeats(ends);
}

std::vector<std::size_t> Frame::neighbours(std::size_t client) const {
  table_.budget().enforce();
  std::vector<std::size_t> found;
  for (const Connection& facility : clients_[client].close_facilities) {
    const std::vector<std::size_t>& sharing = close_clients_[facility.site];
    found.insert(found.end(), sharing.begin(), sharing.end());
  }
  sort_without_repeats(found);
  return found;
}

bool Frame::are_neighbours(std::size_t first, std::size_t second) const {
  return std::ranges::any_of(clients_[first].close_facilities, [&](const Connection& facility) {
    return std::ranges::binary_search(close_clients_[facility.site], second);
  });
}

CostShare Frame::share_of(const std::vector<std::size_t>& clients) const {
  std::vector<SqrtSum> connection;
  std::vector<SqrtSum> facility;
  for (const std::size_t client : clients) {
    table_.budget().enforce();
    connection.push_back(clients_[client].connection_cost * table_.weight(client));
    facility.push_back(clients_[client].facility_cost * table_.weight(client));
  }
  return {SqrtSum::sum(std::move(connection)), SqrtSum::sum(std::move(facility))};
}

std::vector<std::size_t> Frame::by_radius(std::vector<std::size_t> clients) const {
  std::stable_sort(clients.begin(), clients.end(), [&](std::size_t a, std::size_t b) {
    return clients_[a].radius < clients_[b].radius;
  });
  return clients;
}

std::pair<std::vector<std::size_t>, std::vector<std::size_t>> Frame::split_at_zero_radius() const {
  const std::vector<std::size_t> all = by_radius(table_.weighted_clients());
  const auto middle = std::ranges::partition_point(
      all, [&](std::size_t client) { return clients_[client].radius.is_zero(); });
  return {{all.begin(), middle}, {middle, all.end()}};
}

}  // namespace eufl::rounding
