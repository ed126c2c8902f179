#include "cli/solve/answer/answer.hpp"

#include <algorithm>

namespace eufl::cli {

Rational Answer::opening_cost() const {
  Rational sum;
  for (const std::size_t site : open) sum += instance.opening_cost(site);
  return sum;
}

Rational Answer::gap() const {
  if (is_optimal()) return 0;
  constexpr std::size_t kDigits = 6;
  const Rational excess = rational_bound(objective - lower_bound, Rounding::up, 2 * kDigits);
  if (excess.is_zero()) return 0;
  const Rational gap = excess / rational_bound(objective, Rounding::down, 2 * kDigits);
  return std::min(round_to_digits(gap, kDigits, Rounding::up), lower_bound.sign() < 0 ? gap : 1);
}

std::vector<std::size_t> Answer::clients_served() const {
  std::vector<std::size_t> counts(instance.site_count());
  for (const std::size_t site : assignment) ++counts[site];
  return counts;
}

bool Answer::has_weights() const {
  return instance.given_weights() != NumberArray(instance.client_count(), 1);
}

std::string Answer::site_name(std::size_t site) const {
  return has_site_names() ? instance.data().site_names[site] : "";
}

const std::vector<std::string>& Answer::client_names() const {
  return instance.clients_are_sites() ? instance.data().site_names : instance.data().client_names;
}

std::string Answer::client_name(std::size_t client) const {
  return client_names().empty() ? "" : client_names()[client];
}

}  // namespace eufl::cli
