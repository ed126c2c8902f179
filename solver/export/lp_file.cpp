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

std::vector<std::string> write_lp(std::ostream& out, const Instance& instance, Pairs pairs,
                                  const StopCondition& stop) {
  const CostBounds costs(instance);
  const auto sites = serving_sites(costs, pairs, stop);
  out << "\\ Uncapacitated facility location: y_i opens site i, x_i_j serves client j from it.\n"
      << "Minimize\n cost:\n";
  std::vector<std::string> warnings;
  const SqrtSum too_large = power_of_ten(20);
  const auto write_term = [&](const SqrtSum& cost, const std::string& variable) {
    out << fmt::format("  + {} {}\n", lp_number(cost), variable);
    if (!warnings.empty() || cost < too_large) return;
    warnings.push_back(fmt::format(
        "in the LP file {} costs {}, and MIP solvers may take 1e20 or more for infinity, or abort; "
        "to forbid a pair, leave its cost empty or use --max-distance; otherwise scale the costs "
        "down",
        variable, lp_number(cost)));
  };
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    write_term(instance.opening_cost(site), fmt::format("y_{}", site + 1));
  }
  for (std::size_t client = 0; client < sites.size(); ++client) {
    stop.throw_if_reached();
    for (const std::uint32_t site : sites[client]) {
      write_term(costs.exact_cost(site, client), fmt::format("x_{}_{}", site + 1, client + 1));
    }
  }
  out << "Subject To\n";
  for (std::size_t client = 0; client < sites.size(); ++client) {
    stop.throw_if_reached();
    write_client_rows(out, client, sites[client]);
  }
  if (const std::optional<OpenLimit>& limit = instance.open_limit()) {
    out << " limit:\n";
    for (std::size_t site = 0; site < instance.site_count(); ++site)
      out << fmt::format("  + y_{}\n", site + 1);
    out << fmt::format("  {} {}\n", limit->exact ? "=" : "<=", limit->count);
  }
  for (std::size_t site = 0; site < instance.site_count(); ++site) {
    if (instance.rule(site) == SiteRule::free) continue;
    out << fmt::format(" forced_{0}: y_{0} = {1}\n", site + 1,
                       instance.rule(site) == SiteRule::open ? 1 : 0);
  }
  out << "Binary\n";
  for (std::size_t site = 0; site < instance.site_count(); ++site) out << " y_" << site + 1 << '\n';
  out << "End\n";
  return warnings;
}

}  // namespace eufl::exports
