// JSON that lists records: GeoJSON's features (RFC 7946), an array of objects, or an array of rows.
#include <fmt/core.h>

#include <unordered_map>

#include "solver/readers/decoding/decoders.hpp"
#include "solver/readers/decoding/json_tables.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// The columns of some objects, in order of first appearance. A nested member is "outer.inner".
class Fields {
 public:
  explicit Fields(const Job& job) : job_(job) {}

  void learn(JsonValue record) {
    visit(record, "", [&](const std::string& name, JsonValue /*value*/) {
      if (positions_.try_emplace(name, names_.size()).second) names_.push_back(name);
    });
  }

  void write_headings(TableWriter& writer, std::size_t records) const {
    writer.require_room(records * names_.size());
    for (const std::string& name : names_) writer.add(name);
    writer.end_row();
  }

  void write(JsonValue record, TableWriter& writer) const {
    std::vector<JsonValue> values(names_.size());
    visit(record, "", [&](const std::string& name, JsonValue value) {
      JsonValue& slot = values[positions_.at(name)];
      if (slot.exists())
        job_.fail(fmt::format("record {} has {} twice", writer.rows(), quote(name)));
      slot = value;
    });
    for (const JsonValue value : values) write_json_cell(value, writer);
    writer.end_row();
  }

 private:
  template <class Visitor>
  void visit(JsonValue record, const std::string& prefix, const Visitor& visitor) const {
    constexpr std::size_t kLongestPrefix = 200;
    if (!record.is(JsonKind::object) || prefix.size() > kLongestPrefix) return;
    for (const JsonValue member : record) {
      job_.step();
      const std::string name = prefix + std::string(member.key());
      member.is(JsonKind::object) ? visit(member, name + ".", visitor) : visitor(name, member);
    }
  }

  const Job& job_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> positions_;
};

// Before RFC 7946 a file could name its system. EPSG numbers the geographic ones from 4001 to 4999.
bool is_in_degrees(JsonValue root, const Job& job) {
  const std::string_view name = root["crs"]["properties"]["name"].text();
  const std::string_view code = name.substr(name.find_last_of(":/") + 1);
  const std::size_t number = parse_count(code).value_or(0);
  if (name.empty() || code.starts_with("CRS") || (number > 4000 && number < 5000)) return true;
  if (job.options.metric.empty()) {
    job.warn(
        fmt::format("coordinates in the system {} are read as points of a plane", quote(name)),
        {{"degrees", {{"--metric", "great-circle"}}}, {"a plane", {{"--metric", "euclidean"}}}});
  }
  return false;
}

struct Feature {
  JsonValue position;  // absent if it has none
  JsonValue properties;
};

void add_features(JsonValue geometry, JsonValue properties, std::size_t number,
                  std::vector<Feature>& features, const Job& job) {
  const std::string_view type = geometry["type"].text();
  const JsonValue coordinates = geometry["coordinates"];
  // The properties of several points cannot be shared out among them.
  if (type == "MultiPoint" && (coordinates.size() == 1 || properties.size() == 0)) {
    for (const JsonValue position : coordinates) features.push_back({position, properties});
  } else if (type == "Point") {
    features.push_back({coordinates, properties});
  } else if (!geometry.exists() || job.options.skip_incomplete) {
    features.push_back({{}, properties});
  } else {
    job.fail(
        fmt::format("feature {} is a {}, not a point; save centroids instead, or for the "
                    "points alone, give --skip-incomplete",
                    number, quote(type)));
  }
}

std::unique_ptr<Table> decode_records(JsonValue list, const Job& job) {
  const JsonKind kind = list.at(0).kind();
  const bool keyed = kind == JsonKind::object;
  // An object of objects names its records, unless it holds numbered cells, column by column.
  const bool named = list.is(JsonKind::object) && keyed && !parse_count(list.at(0).at(0).key());
  if (!named && (!list.is(JsonKind::array) || (!keyed && kind != JsonKind::array))) return nullptr;
  TableWriter writer(job, keyed ? Table::Form::records : Table::Form::free, "record",
                     room_for_table());
  Fields fields(job);
  for (const JsonValue record : list) fields.learn(record);
  if (named) writer.add("name");
  if (keyed) fields.write_headings(writer, list.size());
  for (const JsonValue record : list) {
    if (!record.is(kind)) job.fail("the items of the list are not all of one kind");
    if (named) writer.add(record.key());
    if (keyed) {
      fields.write(record, writer);
      continue;
    }
    for (const JsonValue cell : record) write_json_cell(cell, writer);
    writer.end_row();
  }
  return writer.finish();
}

}  // namespace

// An array of numbers is written as a point in one cell.
void write_json_cell(JsonValue value, TableWriter& writer) {
  if (!value.is(JsonKind::array) && !value.is(JsonKind::object)) {
    return writer.add(value.text(),
                      value.is(JsonKind::number) ? CellKind::decimal : CellKind::text);
  }
  std::vector<std::string> items;
  for (const JsonValue item : value) items.emplace_back(item.text());
  writer.add("[" + joined(items, ", ") + "]");
}

std::unique_ptr<Table> decode_geojson(JsonValue root, const Job& job) {
  const std::string_view type = root["type"].text();
  const JsonValue list = root.at(0)["type"].text() == "Feature" ? root : root["features"];
  std::vector<Feature> features;
  if (list.is(JsonKind::array) && (type == "FeatureCollection" || list == root)) {
    std::size_t number = 0;
    for (const JsonValue feature : list) {
      add_features(feature["geometry"], feature["properties"], ++number, features, job);
    }
  } else if (type == "Feature") {
    add_features(root["geometry"], root["properties"], 1, features, job);
  } else if (root["coordinates"].exists() && !type.empty()) {
    add_features(root, {}, 1, features, job);
  } else {
    return nullptr;
  }
  if (features.empty()) job.fail("the GeoJSON has no points");

  Fields fields(job);
  for (const Feature& feature : features) fields.learn(feature.properties);
  TableWriter writer(job, Table::Form::places, "feature", room_for_table());
  const bool degrees = is_in_degrees(root, job);
  writer.add(degrees ? "longitude" : "x");
  writer.add(degrees ? "latitude" : "y");
  fields.write_headings(writer, features.size());
  for (const Feature& feature : features) {
    write_json_cell(feature.position.at(0), writer);
    write_json_cell(feature.position.at(1), writer);
    fields.write(feature.properties, writer);
  }
  return writer.finish();
}

bool is_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('{')) return true;
  if (!remove_prefix(text, "[")) return false;
  text = trim(text);
  return text.starts_with('[') || text.starts_with('{') || text == "]";
}

std::unique_ptr<Table> decode_json(const Source& source, const Job& job) {
  const JsonTree tree(source, job);
  const JsonValue root = tree.root();
  if (auto table = decode_geojson(root, job)) return table;
  if (auto table = decode_travel_matrix(root, job)) return table;
  if (auto table =
          decode_records(root.size() == 1 && root.is(JsonKind::object) ? root.at(0) : root, job)) {
    return table;
  }
  job.fail("this JSON is no GeoJSON, no matrix of distances or durations, and no list of records",
           1);
}

}  // namespace eufl::readers
