#include "solver/search/tree/probing.hpp"

#include <algorithm>
#include <cmath>

namespace eufl::search {
namespace {

constexpr std::size_t kProbeIterations = 20;
constexpr std::size_t kFirstProbes = 50;
constexpr std::size_t kLaterProbes = 3;
constexpr Work kMostProbeWork = 500'000'000;
constexpr float kStaleMove = 0.15F;
constexpr float kLeastPromise = 0.4F;  // relative to the best branching score

std::vector<std::size_t> fractional_sites(const States& states, const std::vector<float>& scores) {
  std::vector<std::size_t> sites;
  for (std::size_t site = 0; site < states.size(); ++site) {
    if (states[site] == SiteRule::free && scores[site] > 0) sites.push_back(site);
  }
  std::stable_sort(sites.begin(), sites.end(),
                   [&](std::size_t a, std::size_t b) { return scores[a] > scores[b]; });
  return sites;
}

}  // namespace

Work probe_branches(const Context& context, Ascent& ascent, States states, const Iterate& iterate,
                    double target, std::vector<Probe>& probes, std::vector<float>& scores) {
  const std::vector<std::size_t> sites = fractional_sites(states, scores);
  if (sites.size() < 2) return 0;
  std::size_t allowance = probes.empty() ? kFirstProbes : kLaterProbes;
  probes.resize(states.size());
  const double base = ascent.reading().estimate;
  const double gap = std::max(target - base, 1.0);
  const float least_score = kLeastPromise * scores[sites.front()];
  Work work = 0;

  const auto gain = [&](std::size_t site, SiteRule state) {
    states[site] = state;
    ascent.start(states, iterate);
    states[site] = SiteRule::free;
    while (ascent.reading().iterations < kProbeIterations && ascent.reading().bound < target) {
      ascent.burst(target);
    }
    work += ascent.reading().work;
    return std::clamp(ascent.reading().estimate - base, gap / 200, gap);
  };
  const auto is_fresh = [&](std::size_t site) {
    return std::abs(probes[site].opening - iterate.openings[site]) < kStaleMove;
  };
  for (const std::size_t site : sites) {
    if (work > kMostProbeWork || context.options.stop.reached()) allowance = 0;
    if (allowance > 0 && !is_fresh(site) && scores[site] >= least_score) {
      --allowance;
      const double product = gain(site, SiteRule::closed) * gain(site, SiteRule::open);
      probes[site] = {iterate.openings[site], static_cast<float>(std::sqrt(product))};
    }
    scores[site] = is_fresh(site) ? probes[site].score : 0;
  }
  return work;
}

}  // namespace eufl::search
