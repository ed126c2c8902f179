#include "solver/readers/interpretation/cost_review.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "solver/readers/source.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// One that is both a site and a client.
struct Place {
  std::size_t site;
  std::size_t client;
};

bool is_named(const Draft& draft) {
  return !draft.data.site_names.empty() && !draft.data.client_names.empty();
}

// By name, or in a square without names by order.
std::vector<Place> shared_places(const Draft& draft) {
  const InstanceData& data = draft.data;
  std::unordered_map<std::string_view, std::size_t> site_named;
  for (std::size_t site = 0; site < data.site_names.size(); ++site) {
    site_named.emplace(data.site_names[site], site);
  }
  std::vector<Place> places;
  for (std::size_t client = 0; client < draft.clients; ++client) {
    if (!is_named(draft)) {
      if (draft.sites == draft.clients) places.push_back({client, client});
    } else if (const auto site = site_named.extract(data.client_names[client])) {
      places.push_back({site.mapped(), client});
    }
  }
  return places;
}

class CostReview {
 public:
  CostReview(const Draft& draft, const Job& job)
      : draft_(draft), job_(job), matrix_(draft.data.matrix), places_(shared_places(draft)) {
    for (std::size_t index = 0; index < matrix_.size(); ++index) {
      if (matrix_.sign(index) == 0) ++(matrix_.is_missing(index) ? forbidden_ : free_);
    }
  }

  void warn() const {
    if (forbidden_ > 0) {
      job_.note(fmt::format("forbidden, having no cost: {} of {}", forbidden_,
                            counted(matrix_.size(), "pair")));
    }
    if (lists_one_direction()) {
      job_.warn(fmt::format("each pair of places has a cost in only one direction, so the other {}",
                            forbidden_ > 0 ? "is forbidden" : "costs 0"),
                {{"the same cost both ways", {{"--mirror", ""}}}});
    } else if (const Place* place = place_without_own_cost()) {
      job_.warn(fmt::format("{} has no cost to itself, so it cannot serve itself",
                            is_named(draft_) ? quote(draft_.data.site_names[place->site])
                                             : fmt::format("site {}", place->site + 1)),
                {{"a cost of 0 there", {{"--mirror", ""}}}});
    } else if (free_ > std::max(draft_.sites, draft_.clients) && 4 * free_ > matrix_.size()) {
      job_.warn(fmt::format("{} of {} cost 0; to forbid a pair, leave its cell empty or write inf",
                            free_, counted(matrix_.size(), "pair")));
    }
    if (has_largest_diagonal()) {
      job_.warn(
          "each place costs most when it serves itself, as in a table of similarities or with a "
          "filler on the diagonal; the numbers are minimised as costs, so turn them into "
          "distances");
    }
  }

 private:
  std::size_t entry(const Place& from, const Place& to) const {
    return to.client * draft_.sites + from.site;
  }

  bool has_word_names() const {
    return is_named(draft_) && !parse_count(draft_.data.site_names[places_.front().site]);
  }

  bool lists_one_direction() const {
    const std::size_t longer_side = std::max(draft_.sites, draft_.clients);
    if (places_.empty() || 2 * places_.size() < longer_side || job_.options.mirror) return false;
    const std::size_t own_costs = static_cast<std::size_t>(
        std::count_if(places_.begin(), places_.end(),
                      [&](const Place& place) { return matrix_.sign(entry(place, place)) != 0; }));
    if (!has_word_names() &&
        (own_costs > 0 || draft_.sites + draft_.clients - places_.size() < 3)) {
      return false;
    }
    for (const Place& from : places_) {
      for (const Place& to : places_) {
        job_.step();
        if (&from == &to) break;
        if (matrix_.sign(entry(from, to)) != 0 && matrix_.sign(entry(to, from)) != 0) return false;
      }
    }
    return forbidden_ + free_ + own_costs < matrix_.size() && longer_side > 1;
  }

  // Numbered sites and clients need not be the same places, unless every such cost is left out.
  const Place* place_without_own_cost() const {
    const auto lacks_cost = [&](const Place& place) {
      return matrix_.is_missing(entry(place, place));
    };
    const auto found = std::find_if(places_.begin(), places_.end(), lacks_cost);
    if (found == places_.end()) return nullptr;
    const bool all = places_.size() == draft_.clients && places_.size() >= 3 &&
                     std::all_of(places_.begin(), places_.end(), lacks_cost);
    return has_word_names() || all ? &*found : nullptr;
  }

  bool has_largest_diagonal() const {
    if (places_.size() < 2 || (places_.size() < 3 && !has_word_names())) return false;
    bool varied = false;
    for (const Place& to : places_) {
      if (matrix_.is_missing(entry(to, to))) return false;
      const double own = matrix_.approximate(entry(to, to));
      for (const Place& from : places_) {
        job_.step();
        if (matrix_.is_missing(entry(from, to))) continue;
        const double other = matrix_.approximate(entry(from, to));
        if (other > own) return false;
        varied = varied || other < own;
      }
    }
    return varied;
  }

  const Draft& draft_;
  const Job& job_;
  const NumberArray& matrix_;
  std::vector<Place> places_;
  std::size_t forbidden_ = 0;
  std::size_t free_ = 0;
};

constexpr std::size_t kAbsent = SIZE_MAX;

// The sites, then the clients that are no sites. Either number of a place may be kAbsent.
std::vector<Place> all_places(const Draft& draft) {
  std::vector<Place> places;
  for (std::size_t site = 0; site < draft.sites; ++site) places.push_back({site, kAbsent});
  std::vector<bool> is_site(draft.clients);
  for (const Place& place : shared_places(draft)) {
    places[place.site] = place;
    is_site[place.client] = true;
  }
  for (std::size_t client = 0; client < draft.clients; ++client) {
    if (!is_site[client]) places.push_back({kAbsent, client});
  }
  return places;
}

// `values` in the order of the places, by their number as a site or as a client.
NumberArray for_places(const NumberArray& values, const std::vector<Place>& places,
                       std::size_t Place::*number, const char* what, const Job& job) {
  NumberArray result;
  if (values.empty()) return result;
  for (const Place& place : places) {
    if (place.*number == kAbsent) job.fail(fmt::format("--mirror: some place has no {}", what));
    result.push_copy(values, place.*number);
  }
  return result;
}

// The unused half of a triangle is written as empty cells or as zeros.
NumberArray mirrored_costs(const Draft& draft, const std::vector<Place>& places, const Job& job) {
  const NumberArray& listed = draft.data.matrix;
  const auto entry = [&](const Place& from, const Place& to) {
    if (from.site == kAbsent || to.client == kAbsent) return kAbsent;
    const std::size_t index = to.client * draft.sites + from.site;
    return listed.is_missing(index) ? kAbsent : index;
  };
  NumberArray matrix;
  matrix.reserve(places.size() * places.size());
  for (const Place& to : places) {
    for (const Place& from : places) {
      job.step();
      std::size_t index = entry(from, to);
      const std::size_t back = entry(to, from);
      if (index == kAbsent || (listed.sign(index) == 0 && back != kAbsent)) index = back;
      if (index != kAbsent) {
        matrix.push_copy(listed, index);
      } else {
        &from == &to ? matrix.push_decimal(0) : matrix.push_missing();
      }
    }
  }
  return matrix;
}

void mirror(Draft& draft, const Job& job) {
  if (!is_named(draft) && draft.sites != draft.clients) {
    job.fail("--mirror needs a square matrix, or names on both of its sides");
  }
  const std::vector<Place> places = all_places(draft);
  job.require_room(places.size(), places.size());
  InstanceData& data = draft.data;
  data.matrix = mirrored_costs(draft, places, job);
  if (!is_named(draft) && data.matrix.sign(0) != 0) {
    job.warn("--mirror takes the diagonal to be each place's cost to itself, but it is not 0");
  }
  data.opening_costs = for_places(data.opening_costs, places, &Place::site, "opening cost", job);
  data.weights = for_places(data.weights, places, &Place::client, "weight", job);
  if (data.site_names.empty()) data.site_names = data.client_names;
  for (std::size_t index = draft.sites; index < places.size(); ++index) {
    data.site_names.push_back(data.client_names[places[index].client]);
    if (!draft.capacities.limits.empty()) draft.capacities.limits.push_missing();
  }
  data.client_names = data.site_names;
  draft.sites = draft.clients = places.size();
  job.note("each cost that is not listed is that of the opposite direction, and 0 within a place");
}

}  // namespace

void review_costs(Draft& draft, const Job& job) {
  if (job.options.mirror) mirror(draft, job);
  CostReview(draft, job).warn();
}

}  // namespace eufl::readers
