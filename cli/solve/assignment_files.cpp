// The answer for spreadsheets (CSV) and for maps (GeoJSON).
#include <fmt/core.h>

#include <ostream>

#include "cli/solve/outputs.hpp"
#include "cli/solve/projection.hpp"

namespace eufl::cli {
namespace {

std::string file_number(const SqrtSum& value) {
  constexpr std::size_t kDigits = 17;
  if (!value.is_rational()) return to_plain_decimal(value, kDigits, Rounding::nearest);
  return to_plain_decimal(round_to_digits(value.rational_part(), 2 * kDigits, Rounding::nearest));
}

// A spreadsheet runs a cell that starts with = + - or @; an apostrophe before it keeps it text.
std::string csv_name(const std::string& name) {
  const std::size_t start = name.find_first_not_of(" \t\r\n");
  const bool live = start != std::string::npos && !parse_decimal(name) &&
                    std::string_view("=+-@").find(name[start]) != std::string_view::npos;
  if (!live && name.find_first_of(",;\"\t\r\n") == std::string::npos) return name;
  std::string cell = live ? "\"'" : "\"";
  for (const char letter : name) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + "\"";
}

std::string geojson_position(const Instance& instance, std::vector<Rational> point) {
  if (is_on_globe(instance.metric())) point = longitude_and_latitude(instance.metric(), point);
  std::string text;
  for (const Rational& value : point) text += (text.empty() ? "[" : ",") + file_number(value);
  return text + "]";
}

std::string name_property(const char* key, const std::string& name) {
  return name.empty() ? "" : fmt::format(",\"{}\":{}", key, json_string(name));
}

std::string geojson_feature(const char* shape, const std::string& coordinates,
                            const std::string& properties) {
  return fmt::format(
      R"({{"type":"Feature","geometry":{{"type":"{}","coordinates":{}}},"properties":{{{}}}}})",
      shape, coordinates, properties);
}

}  // namespace

void write_solution_csv(std::ostream& out, const Answer& answer) {
  const Instance& instance = answer.instance;
  out << "client,client_name,site,site_name,weight,distance,cost\n";
  for (std::size_t client = 0; client < answer.assignment.size(); ++client) {
    const std::size_t site = answer.assignment[client];
    const SqrtSum distance = instance.distance(site, client);
    out << fmt::format("{},{},{},{},{},{},{}\n", client + 1, csv_name(answer.client_name(client)),
                       site + 1, csv_name(answer.site_name(site)),
                       file_number(instance.weight(client)), file_number(distance),
                       file_number(distance * instance.weight(client)));
  }
}

bool fits_geojson(const Instance& instance) {
  return instance.has_points() && (instance.dimension() == 2 || instance.dimension() == 3);
}

void write_solution_geojson(std::ostream& out, const Answer& answer) {
  const Instance& instance = answer.instance;
  out << fmt::format(R"({{"type":"FeatureCollection","status":"{}","objective":"{}",)"
                     R"("metric":"{}","features":[)",
                     status_name(answer.status), to_plain_decimal(answer.objective),
                     metric_name(instance.metric()));
  const std::vector<std::size_t> served = answer.clients_served();
  std::vector<std::string> site_positions(instance.site_count());
  for (const std::size_t site : answer.open) {
    site_positions[site] = geojson_position(instance, instance.site_point(site));
    out << (site == answer.open.front() ? "\n" : ",\n")
        << geojson_feature(
               "Point", site_positions[site],
               fmt::format(R"("role":"site","site":{}{},"clients":{},"opening_cost":{})", site + 1,
                           name_property("name", answer.site_name(site)), served[site],
                           file_number(instance.opening_cost(site))));
  }
  for (std::size_t client = 0; client < answer.assignment.size(); ++client) {
    const std::size_t site = answer.assignment[client];
    const std::string position = geojson_position(instance, instance.client_point(client));
    const std::string properties = fmt::format(
        R"("client":{}{},"site":{}{},"weight":{},"distance":{})", client + 1,
        name_property("name", answer.client_name(client)), site + 1,
        name_property("site_name", answer.site_name(site)), file_number(instance.weight(client)),
        file_number(instance.distance(site, client)));
    out << ",\n" << geojson_feature("Point", position, R"("role":"client",)" + properties);
    if (position == site_positions[site]) continue;
    out << ",\n"
        << geojson_feature("LineString", "[" + position + "," + site_positions[site] + "]",
                           R"("role":"assignment",)" + properties);
  }
  out << "\n]}\n";
}

}  // namespace eufl::cli
