// The model in CPLEX LP format, one term a line, since readers limit the length of a line.
#include <fmt/core.h>

#include <ostream>

#include "solver/export/model.hpp"

namespace eufl::exports {
namespace {

std::string lp_number(const SqrtSum& value) {
  constexpr std::size_t kDigits = 17;  // all that a double can take in
  return to_rounded_string(rational_bound(value, Rounding::nearest, kDigits), kDigits);
}

void write_client_rows(std::ostream& out, std::size_t client,
                       const std::vector<std::uint32_t>& sites) {
  out << fmt::format(" serve_{}:\n", client + 1);
  if (sites.empty()) out << "  0 y_1\n";
  for (const std::uint32_t site : sites) out << fmt::format("  + x_{}_{}\n", site + 1, client + 1);
  out << "  = 1\n";
  for (const std::uint32_t site : sites) {
    out << fmt::format(" link_{0}_{1}: x_{0}_{1} - y_{0} <= 0\n", site + 1, client + 1);
  }
}

}  // namespace

void write_lp(std::ostream& out, const Instance& instance, Pairs pairs) {
  const CostBounds costs(instance);
  const auto sites = serving_sites(costs, pairs);
  out << "\\ Uncapacitated facility location: y_i opens site i, x_i_j serves client j from it.\n"
      << "Minimize\n cost:\n";
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    out << fmt::format("  + {} y_{}\n", lp_number(instance.opening_cost(site)), site + 1);
  }
  for (std::size_t client = 0; client < sites.size(); ++client) {
    for (const std::uint32_t site : sites[client]) {
      out << fmt::format("  + {} x_{}_{}\n", lp_number(costs.exact_cost(site, client)), site + 1,
                         client + 1);
    }
  }
  out << "Subject To\n";
  for (std::size_t client = 0; client < sites.size(); ++client) {
    write_client_rows(out, client, sites[client]);
  }
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::free) continue;
    out << fmt::format(" forced_{0}: y_{0} = {1}\n", site + 1,
                       instance.rule(site) == SiteRule::open ? 1 : 0);
  }
  out << "Binary\n";
  for (std::size_t site = 0; site < instance.site_count(); ++site) out << " y_" << site + 1 << '\n';
  out << "End\n";
}

}  // namespace eufl::exports
