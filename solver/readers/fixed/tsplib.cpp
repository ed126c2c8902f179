// Reinelt's TSPLIB: "KEY: value" lines, then sections of coordinates or of listed distances.
// Every node is both a site and a client.
#include <fmt/core.h>

#include <unordered_set>

#include "solver/readers/fixed/formats.hpp"
#include "solver/readers/fixed/tokens.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

struct KeywordLine {
  std::string key;  // in lower case
  std::string_view value;
};

KeywordLine split_keyword(std::string_view line) {
  const std::string_view key = line.substr(0, line.find_first_of(": \t"));
  std::string_view value = trim(line.substr(key.size()));
  remove_prefix(value, ":");
  return {lower_case(key), trim(value)};
}

// A triangle listed by columns is the opposite triangle listed by rows.
struct Triangle {
  bool upper = false;
  bool has_diagonal = false;

  std::size_t entries(std::size_t size) const {
    return size * (has_diagonal ? size + 1 : size - 1) / 2;
  }
  // Of the entry between nodes low <= high.
  std::size_t position(std::size_t low, std::size_t high, std::size_t size) const {
    if (!upper) return entries(high) + low;
    return entries(size) - entries(size - low) + (high - low) - (has_diagonal ? 0 : 1);
  }
};

std::optional<Triangle> triangle_named(std::string_view name) {
  const bool upper = remove_prefix(name, "upper_");
  if (!upper && !remove_prefix(name, "lower_")) return std::nullopt;
  const bool has_diagonal = remove_prefix(name, "diag_");
  if (name != "row" && name != "col") return std::nullopt;
  return Triangle{upper == (name == "row"), has_diagonal};
}

NumberArray geo_in_degrees(const NumberArray& coordinates, const Job& job) {
  NumberArray result;
  for (std::size_t index = 0; index < coordinates.size(); ++index) {
    const Rational value = coordinates.exact(index);
    result.push_back(geo_degrees(value));
    if (const char* fault = range_fault(result, axis_quantity(Metric::great_circle, index % 2))) {
      job.fail(fmt::format("node {}: {} {}", index / 2 + 1, to_exact_string(value), fault));
    }
  }
  return result;
}

class TsplibReader {
 public:
  TsplibReader(const Source& source, const Job& job) : tokens_(source, job, "TSPLIB"), job_(job) {}

  Draft read() {
    while (!tokens_.peek().empty() && lower_case(tokens_.peek()) != "eof") read_entry();
    if (draft_.data.site_coordinates.empty() && draft_.data.matrix.empty()) {
      job_.fail(type_ == "explicit" ? "no EDGE_WEIGHT_SECTION (TSPLIB format)"
                                    : "no NODE_COORD_SECTION (TSPLIB format)",
                tokens_.line());
    }
    draft_.clients = draft_.sites;
    return std::move(draft_);
  }

 private:
  void read_entry() {
    const std::string_view word = tokens_.peek();
    if (starts_number(word)) {
      tokens_.fail(word, fmt::format("expected a keyword, not {}: more data than DIMENSION {} "
                                     "allows",
                                     quote(word), draft_.sites));
    }
    const std::string key = split_keyword(word).key;
    if (key == "dimension") return read_dimension(word);
    if (key.ends_with("_section")) return read_section(key, word);
    const KeywordLine line = split_keyword(tokens_.rest_of_line());
    if (key == "type") asymmetric_ = lower_case(line.value) == "atsp";
    if (key == "edge_weight_format") layout_ = lower_case(line.value);
    if (key == "edge_weight_type") {
      if (!type_.empty()) tokens_.fail(word, "a second EDGE_WEIGHT_TYPE");
      if (has_data()) tokens_.fail(word, "EDGE_WEIGHT_TYPE must come before the data");
      type_ = lower_case(line.value);
      type_place_ = line.value;
    }
  }

  static bool starts_number(std::string_view word) {
    return !word.empty() && (is_digit(word[0]) || word[0] == '-' || word[0] == '.');
  }

  bool has_data() const {
    return !draft_.data.site_coordinates.empty() || !draft_.data.matrix.empty();
  }

  void read_dimension(std::string_view word) {
    if (draft_.sites != 0) tokens_.fail(word, "a second DIMENSION");
    const std::string_view value = split_keyword(tokens_.rest_of_line()).value;
    draft_.sites = parse_count(value).value_or(0);
    if (draft_.sites == 0) {
      tokens_.fail(value, "DIMENSION must be a whole number from 1, not " + quote(value));
    }
    job_.require_size(draft_.sites, 1, tokens_.line() - 1);
  }

  void read_section(const std::string& key, std::string_view word) {
    tokens_.word("a section");
    if (tokens_.peek() == ":") tokens_.word("a colon");
    if (key != (type_ == "explicit" ? "edge_weight_section" : "node_coord_section")) {
      if (key == "demand_section") job_.note("demands and capacities are ignored");
      while (starts_number(tokens_.peek())) tokens_.rest_of_line();
      return;
    }
    if (draft_.sites == 0) tokens_.fail(word, "DIMENSION must come before the data");
    if (has_data()) tokens_.fail(word, "a second " + quote(word));
    if (type_ == "explicit") return read_distances(word);
    read_nodes();
  }

  Metric choose_metric() const {
    const std::optional<Metric> requested = requested_metric(job_.options);
    if (requested && *requested != Metric::tsplib_euclidean) return *requested;
    if (type_.empty() || type_ == "euc_2d") return requested.value_or(Metric::euclidean);
    if (type_ == "euc_3d") return Metric::tsplib_euclidean;
    if (type_ == "ceil_2d") return Metric::tsplib_ceiling;
    if (type_ == "att") return Metric::tsplib_att;
    if (type_ == "geo") return Metric::tsplib_geo_nodes;
    tokens_.fail(type_place_, quote(type_place_) +
                                  " is not one of EUC_2D, EUC_3D, CEIL_2D, ATT, GEO and EXPLICIT; "
                                  "--metric euclidean would take the nodes as plain points");
  }

  void read_nodes() {
    InstanceData& data = draft_.data;
    data.metric = choose_metric();
    data.dimension = type_.ends_with("_3d") ? 3 : 2;
    const bool convert = type_ == "geo" && data.metric == Metric::great_circle;
    if (data.metric == Metric::great_circle && data.dimension != 2) {
      tokens_.fail(type_place_, "--metric great-circle needs two coordinates");
    }
    std::vector<std::string_view> labels;
    for (std::size_t node = 0; node < draft_.sites; ++node) {
      labels.push_back(read_label(node));
      for (std::size_t axis = 0; axis < data.dimension; ++axis) {
        tokens_.expect_more_on_line("a coordinate");
        tokens_.number(data.site_coordinates,
                       convert ? Quantity::coordinate : axis_quantity(data.metric, axis),
                       "a coordinate");
      }
      tokens_.end_point(data.site_coordinates, data);
    }
    if (convert) data.site_coordinates = geo_in_degrees(data.site_coordinates, job_);
    keep_unusual_labels(labels);
  }

  std::string_view read_label(std::size_t node) {
    const std::string_view label = tokens_.word("the number of a node");
    if (parse_count(label)) return label;
    tokens_.fail(label, fmt::format("expected node {} of the {} in DIMENSION, not {}", node + 1,
                                    draft_.sites, quote(label)));
  }

  void keep_unusual_labels(const std::vector<std::string_view>& labels) {
    std::size_t in_order = 0;
    while (in_order < labels.size() && parse_count(labels[in_order]) == in_order + 1) ++in_order;
    if (in_order == labels.size()) return;
    std::unordered_set<std::string_view> seen;
    for (const std::string_view label : labels) {
      if (!seen.insert(label).second) tokens_.fail(label, "a second node " + quote(label));
    }
    draft_.data.site_names.assign(labels.begin(), labels.end());
    job_.note("sites are numbered in file order; the file's node numbers are their names");
  }

  void read_distances(std::string_view section) {
    if (job_.options.metric != "tsplib") {
      job_.refuse(job_.options.metric, "--metric", "listed distances");
    }
    const std::size_t size = draft_.sites;
    job_.require_size(size, size, tokens_.line());
    const std::optional<Triangle> triangle = triangle_named(layout_);
    if (!triangle && layout_ != "full_matrix") {
      tokens_.fail(section,
                   "EXPLICIT needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or UPPER_ROW");
    }
    NumberArray listed;
    for (std::size_t left = triangle ? triangle->entries(size) : size * size; left > 0; --left) {
      tokens_.number(listed, Quantity::cost, "a distance");
    }
    const bool zero_diagonal = asymmetric_ || (triangle && !triangle->has_diagonal);
    for (std::size_t client = 0; client < size; ++client) {
      for (std::size_t site = 0; site < size; ++site) {
        job_.step();
        if (site == client && zero_diagonal) {
          draft_.data.matrix.push_decimal(0);
          continue;
        }
        draft_.data.matrix.push_copy(
            listed, triangle
                        ? triangle->position(std::min(site, client), std::max(site, client), size)
                        : site * size + client);
      }
    }
    if (asymmetric_) job_.note("rows are sites and columns clients; the diagonal is taken as 0");
  }

  Tokens tokens_;
  const Job& job_;
  Draft draft_;
  std::string type_;
  std::string_view type_place_;
  std::string layout_;
  bool asymmetric_ = false;
};

}  // namespace

bool is_tsplib(std::string_view text) {
  // A table may be titled "Name: ...", so one of the telling keywords must appear.
  constexpr int kLinesSearched = 200;
  for (int count = 0; count < kLinesSearched && !text.empty(); ++count) {
    const std::string_view line = trim(take_line(text));
    if (line.empty()) continue;
    if (is_digit(line.front())) return false;
    const std::string_view start = line.substr(0, 40);
    if (start.starts_with("DIMENSION:") || start.starts_with("DIMENSION :") ||
        is_one_of(split_keyword(start).key,
                  {"edge_weight_type", "node_coord_section", "edge_weight_section"})) {
      return true;
    }
  }
  return false;
}

Draft read_tsplib(const Source& source, const Job& job) {
  return TsplibReader(source, job).read();
}

}  // namespace eufl::readers
