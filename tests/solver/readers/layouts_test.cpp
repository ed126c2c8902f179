// One seeded instance, written in many layouts. Each must be read as that instance, or else be
// refused or warned of with flags that, when given, lead to it.
#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <set>

#include "tests/solver/readers/containers.hpp"
#include "tests/solver/readers/reading.hpp"

using namespace eufl;
using namespace eufl::testing;

namespace {

using Words = std::vector<std::string>;

// The flags that a message offers: after "give", or on a line of their own.
std::vector<Words> offered_flags(const std::string& message) {
  std::vector<Words> offers;
  bool inside = false;
  bool quoted = false;
  for (std::size_t at = 0; at < message.size(); ++at) {
    const char letter = message[at];
    const std::string_view before(message.data(), at);
    if (!inside && letter == '-' && (before.ends_with("give ") || before.ends_with("\n  "))) {
      inside = true;
      offers.push_back({""});
    }
    if (!inside) continue;
    if (letter == '\'') {
      quoted = !quoted;
    } else if (!quoted && (letter == ';' || letter == '\n')) {
      inside = false;
    } else if (!quoted && letter == ' ') {
      offers.back().emplace_back();
    } else {
      offers.back().back() += letter;
    }
  }
  return offers;
}

ReadOptions with_flags(ReadOptions options, const Words& words) {
  for (std::size_t index = 0; index < words.size(); ++index) {
    const readers::OptionEntry* entry =
        words[index].starts_with("--") ? readers::find_option(words[index].substr(2)) : nullptr;
    if (entry == nullptr) break;
    readers::set_option(options, entry->name, entry->value.empty() ? "yes" : words.at(++index));
  }
  return options;
}

bool costs_the_same(const Instance& read, const Instance& truth) {
  if (read.site_count() != truth.site_count() || read.client_count() != truth.client_count() ||
      read.data().opening_costs != truth.data().opening_costs ||
      read.data().weights != truth.data().weights) {
    return false;
  }
  for (std::size_t site = 0; site < truth.site_count(); ++site) {
    for (std::size_t client = 0; client < truth.client_count(); ++client) {
      if (!read.allows(site, client) ||
          read.distance(site, client) != truth.distance(site, client)) {
        return false;
      }
    }
  }
  return true;
}

struct Attempt {
  bool right = false;
  std::string messages;
};

Attempt attempt(const std::string& file, const ReadOptions& options, const Instance& truth) {
  try {
    const LoadedInstance loaded = load(file, options);
    return {costs_the_same(loaded.instance, truth), eufl::joined(loaded.reading.warnings, "\n")};
  } catch (const InputError& error) {
    return {false, error.what()};
  }
}

bool advice_leads_to(const Instance& truth, const std::string& file, const ReadOptions& options,
                     int steps_left) {
  const Attempt result = attempt(file, options, truth);
  if (result.right || steps_left == 0) return result.right;
  const std::vector<Words> offers = offered_flags(result.messages);
  return std::any_of(offers.begin(), offers.end(), [&](const Words& flags) {
    return advice_leads_to(truth, file, with_flags(options, flags), steps_left - 1);
  });
}

struct Column {
  std::string heading;
  Words cells;
};

class Layouts {
 public:
  explicit Layouts(std::uint64_t seed) : random_(seed) {}

  // Whether it was read rightly at once.
  bool check(int kind) {
    kind == 0 ? write_points() : kind == 1 ? write_matrix() : write_pairs();
    const Instance truth(data_);
    const std::string file = contained();
    const Attempt first = attempt(file, options_, truth);
    INFO(delimited(rows_, ','));
    INFO(file.substr(0, file.starts_with("PK") ? 2 : 60));
    INFO(first.messages);
    CHECK(advice_leads_to(truth, file, options_, 3));
    return first.right;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  bool chance(std::size_t one_in = 2) { return below(one_in) == 0; }
  template <class Item = std::string>
  Item one_of(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  std::string styled(std::string heading) const {
    for (char& letter : heading) {
      const bool capital = style_ == 1 || (style_ == 2 && &letter == heading.data());
      if (capital && letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
      if (style_ == 3 && letter == ' ') letter = '_';
    }
    return heading;
  }

  Words numbers(std::size_t count, int least, std::size_t range, bool whole, NumberArray& exact) {
    Words cells;
    for (std::size_t index = 0; index < count; ++index) {
      cells.push_back(std::to_string(least + static_cast<int>(below(range))) +
                      (whole ? "" : fmt::format(".{}", 11 + below(80))));
      exact.push_text(cells.back());
    }
    return cells;
  }

  Words names(std::size_t count, const Words& prefixes) {
    const std::string prefix = one_of(prefixes);
    const Words proper{"Ash",   "Elm",   "Oak",   "Yew",   "Fir",   "Box",
                       "Bay",   "Lime",  "Pine",  "Rowan", "Alder", "Beech",
                       "Cedar", "Hazel", "Holly", "Larch", "Maple", "Plane"};
    Words result;
    for (std::size_t index = 0; index < count; ++index) {
      result.push_back(prefix == "word"   ? proper[used_names_++]
                       : prefix == "zero" ? std::to_string(index)
                                          : prefix + std::to_string(index + 1));
    }
    return result;
  }

  void set_uniform_opening_cost(std::size_t sites) {
    options_.opening_cost = "7";
    data_.opening_costs = NumberArray(sites, 7);
  }

  void lay_out(std::vector<Column> columns, bool shuffled) {
    for (std::size_t index = 1; shuffled && index < columns.size(); ++index) {
      std::swap(columns[index], columns[below(index + 1)]);
    }
    if (headed_ && chance(6))
      columns.insert(columns.begin(), {"", names(columns[0].cells.size(), {"zero"})});
    rows_.assign(columns[0].cells.size() + 1, {});
    for (const Column& column : columns) {
      rows_[0].push_back(styled(column.heading));
      for (std::size_t row = 1; row < rows_.size(); ++row)
        rows_[row].push_back(column.cells[row - 1]);
    }
    if (!headed_) rows_.erase(rows_.begin());
  }

  std::vector<Column> coordinate_columns(std::size_t count) {
    const bool globe = chance();
    NumberArray first;
    NumberArray second;
    const Words y = numbers(count, globe ? 40 : 100, globe ? 9 : 800, false, first);
    const Words x =
        numbers(count, globe ? one_of<int>({-120, 5}) : 100, globe ? 9 : 800, false, second);
    data_.metric = globe ? Metric::great_circle : Metric::euclidean;
    data_.dimension = 2;
    for (std::size_t point = 0; point < count; ++point) {
      data_.site_coordinates.push_copy(first, point);
      data_.site_coordinates.push_copy(second, point);
    }
    if (headed_ && chance(4)) {
      const Words form = one_of<Words>({{"wkt", "POINT ({1} {0})"},
                                        {"geometry", "Point({1} {0})"},
                                        {"location", "{0}, {1}"},
                                        {"coordinates", "[{1}, {0}]"},
                                        {"lon lat", "({1}, {0})"},
                                        {"coords", "{1},{0}"}});
      Column packed{form[0]};
      for (std::size_t point = 0; point < count; ++point) {
        packed.cells.push_back(fmt::format(fmt::runtime(form[1]), y[point], x[point]));
      }
      return {packed};
    }
    std::vector<Words> headings{
        {"y", "x"}, {"y coord", "x coord"}, {"v", "u"}, {"northing", "easting"}};
    if (globe)
      headings = {{"lat", "lon"},
                  {"latitude", "longitude"},
                  {"site lat", "site lng"},
                  {"y", "x"},
                  {"phi", "lambda"}};
    const Words pair = one_of(headings);
    std::vector<Column> columns{{pair[0], y}, {pair[1], x}};
    if (chance()) std::swap(columns[0], columns[1]);
    return columns;
  }

  void write_points() {
    const std::size_t count = 5 + below(8);
    std::vector<Column> columns = coordinate_columns(count);
    const bool named_axes =
        columns.size() == 1 ||
        !std::set<std::string>{"u", "v", "phi", "lambda"}.contains(columns[0].heading);
    if (chance())
      columns.insert(columns.begin(),
                     {one_of({"name", "id", "site", "city"}), names(count, {"word", "", "P"})});
    if (chance()) {
      const std::string heading =
          one_of({"demand", "weight", "population", "pop 2020", named_axes ? "orders" : "demand"});
      columns.push_back({heading, numbers(count, 1, 900, true, data_.weights)});
    }
    if (headed_ && chance()) {
      columns.push_back({one_of({"fixed cost", "cost", "opening cost (EUR)"}),
                         numbers(count, 10, 90, true, data_.opening_costs)});
    } else {
      set_uniform_opening_cost(count);
    }
    if (headed_ && chance(4)) columns.push_back({"remarks", Words(count, "fine")});
    lay_out(columns, headed_);
  }

  void draw_costs() {
    site_names_ = names(3 + below(3), {"word", "", "zero", "Depot ", "F"});
    client_names_ = names(3 + below(6), {"word", "", "zero", "Customer ", "Z"});
    costs_ = numbers(site_names_.size() * client_names_.size(), 1, 90, chance(), data_.matrix);
    if (headed_ && chance()) weights_ = numbers(client_names_.size(), 1, 900, true, data_.weights);
    if (headed_ && chance()) {
      prices_ = numbers(site_names_.size(), 10, 900, true, data_.opening_costs);
    } else {
      set_uniform_opening_cost(site_names_.size());
    }
  }

  void write_matrix() {
    draw_costs();
    const bool rows_are_sites = chance();
    const bool labelled = !weights_.empty() || !prices_.empty() || !chance(3);
    rows_ = {
        {styled(one_of({"", "name", rows_are_sites ? "site" : "customer", "from/to", "origin"}))}};
    rows_[0].insert(rows_[0].end(), client_names_.begin(), client_names_.end());
    for (std::size_t site = 0; site < site_names_.size(); ++site) {
      rows_.push_back({site_names_[site]});
      for (std::size_t client = 0; client < client_names_.size(); ++client) {
        rows_.back().push_back(costs_[client * site_names_.size() + site]);
      }
    }
    add_margins();
    if (!rows_are_sites) {
      TextRows turned(rows_[0].size());
      for (const Words& row : rows_) {
        for (std::size_t column = 0; column < row.size(); ++column)
          turned[column].push_back(row[column]);
      }
      rows_ = turned;
    }
    if (!headed_) rows_.erase(rows_.begin());
    for (Words& row : rows_) {
      if (!labelled) row.erase(row.begin());
    }
  }

  void add_margins() {
    if (!weights_.empty()) {
      weights_.insert(weights_.begin(), styled(one_of({"demand", "weight"})));
      rows_.push_back(weights_);
    }
    if (prices_.empty()) return;
    prices_.insert(prices_.begin(), styled(one_of({"fixed cost", "opening cost"})));
    prices_.emplace_back();
    const bool last = chance();
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      rows_[row].insert(last ? rows_[row].end() : rows_[row].begin() + 1, prices_[row]);
    }
  }

  void write_pairs() {
    draw_costs();
    const Words ends = one_of<Words>({{"site", "client"},
                                      {"facility id", "customer id"},
                                      {"origin", "destination"},
                                      {"destination", "origin"},
                                      {"to", "from"},
                                      {"name", "destination name"},
                                      {"warehouse", "store"},
                                      {"i", "j"},
                                      {"school", "student"},
                                      {"facility", "origin"},
                                      {"TargetID", "InputID"}});
    std::vector<Column> columns{
        {ends[0]}, {ends[1]}, {one_of({"cost", "distance", "travel time", "dist km", "value"})}};
    if (!weights_.empty()) columns.push_back({one_of({"demand", "population"})});
    if (!prices_.empty()) columns.push_back({"fixed cost"});
    const bool by_site = chance();
    const std::size_t sites = site_names_.size();
    const std::size_t clients = client_names_.size();
    for (std::size_t pair = 0; pair < sites * clients; ++pair) {
      const std::size_t site = by_site ? pair / clients : pair % sites;
      const std::size_t client = by_site ? pair % clients : pair / sites;
      columns[0].cells.push_back(site_names_[site]);
      columns[1].cells.push_back(client_names_[client]);
      columns[2].cells.push_back(costs_[client * sites + site]);
      if (!weights_.empty()) columns[3].cells.push_back(weights_[client]);
      if (!prices_.empty()) columns.back().cells.push_back(prices_[site]);
    }
    lay_out(columns, true);
  }

  std::string contained() {
    const std::size_t container = below(8);
    if (container == 0) return workbook_of({{"Data", sheet_data(rows_)}});
    if (container == 1 && headed_) return json_records(rows_);
    const std::string title = headed_ && chance(8) ? "Network study\n\n" : "";
    return title + delimited(rows_, one_of<char>({',', ',', ';', '\t', '|', ' '}));
  }

  std::mt19937_64 random_;
  std::size_t style_ = below(4);
  bool headed_ = !chance(5);
  std::size_t used_names_ = 0;
  Words site_names_;
  Words client_names_;
  Words costs_;
  Words weights_;
  Words prices_;
  InstanceData data_;
  ReadOptions options_;
  TextRows rows_;
};

void check_layouts(std::uint64_t first_seed, std::uint64_t count) {
  std::uint64_t at_once = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    INFO(seed);
    at_once += Layouts(seed).check(static_cast<int>(seed % 3));
  }
  CHECK(2 * at_once > count);
}

}  // namespace

TEST_CASE("an instance in any layout is read as itself, at once or by following the messages") {
  check_layouts(0, 600);
}

TEST_CASE("many more layouts" * doctest::test_suite("slow")) {
  check_layouts(600, 6000);
}
