// The answer for spreadsheets (CSV) and for maps (GeoJSON).
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/solve/answer/outputs.hpp"
#include "cli/solve/answer/projection.hpp"
#include "solver/instance/exact_distances.hpp"
#include "support/workers.hpp"

namespace eufl::cli {
namespace {

// By long division in machine words, for a number that is not negative and ends within 14 places.
std::optional<std::string> short_decimal(const Rational& value) {
  mpq_srcptr exact = value.gmp();
  if (mpz_fits_ulong_p(mpq_numref(exact)) == 0 || mpz_fits_ulong_p(mpq_denref(exact)) == 0)
    return std::nullopt;
  const std::uint64_t numerator = mpz_get_ui(mpq_numref(exact));
  const std::uint64_t denominator = mpz_get_ui(mpq_denref(exact));
  if (100'000'000'000'000U % denominator != 0) return std::nullopt;
  std::string text = std::to_string(numerator / denominator);
  if (denominator > 1) text += '.';
  for (std::uint64_t rest = numerator % denominator; rest > 0; rest = 10 * rest % denominator) {
    text += static_cast<char>('0' + 10 * rest / denominator);
  }
  return text;
}

std::string file_number(const SqrtSum& value) {
  constexpr std::size_t kDigits = 17;
  if (!value.is_rational()) return to_plain_decimal(value, kDigits, Rounding::nearest);
  if (std::optional<std::string> text = short_decimal(value.rational_part()))
    return *std::move(text);
  return to_plain_decimal(round_to_digits(value.rational_part(), 2 * kDigits, Rounding::nearest));
}

std::string file_number(const NumberArray& numbers, std::size_t index) {
  const std::string text = numbers.spelling(index);
  if (text.find('p') != std::string::npos) return fmt::format("{}", numbers.approximate(index));
  const bool is_plain = text.size() < 30 && text.find_first_of("e/") == std::string::npos;
  return is_plain ? text : file_number(numbers.exact(index));
}

// Calls `row` on each client, on several threads, and writes the results in order.
template <class Row>
void write_client_rows(std::ostream& out, const Answer& answer, Row row) {
  constexpr std::size_t kRowsInChunk = 2048;
  const std::size_t rows = answer.assignment.size();
  const Workers workers(rows > kRowsInChunk ? answer.threads : 1);
  const ExactDistances distances(answer.instance);
  std::vector<std::string> chunks(4 * workers.thread_count());
  for (std::size_t start = 0; start < rows; start += chunks.size() * kRowsInChunk) {
    workers.for_each(chunks.size(), [&](std::size_t chunk) {
      chunks[chunk].clear();
      const std::size_t first = start + chunk * kRowsInChunk;
      for (std::size_t client = first; client < std::min(rows, first + kRowsInChunk); ++client) {
        const std::size_t site = answer.assignment[client];
        chunks[chunk] += row(client, site, distances(site, client));
      }
    });
    for (const std::string& chunk : chunks) out << chunk;
  }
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

std::string geojson_position(const std::vector<Rational>& point) {
  std::string text;
  for (const Rational& value : point) text += (text.empty() ? "[" : ",") + file_number(value);
  return text + "]";
}

std::string geojson_position(const Instance& instance, const NumberArray& coordinates,
                             std::size_t point) {
  const std::size_t first = point * instance.dimension();
  const bool on_globe = lies_on_globe(instance.metric());
  if (is_tsplib_geo(instance.metric()) ||
      (on_globe && std::abs(coordinates.approximate(first + 1)) >= 180)) {
    return geojson_position(longitude_and_latitude(
        instance.metric(), {coordinates.exact(first), coordinates.exact(first + 1)}));
  }
  std::string text;
  for (std::size_t axis = 0; axis < instance.dimension(); ++axis) {
    text += axis == 0 ? '[' : ',';
    text += file_number(coordinates, first + (on_globe ? 1 - axis : axis));
  }
  return text + "]";
}

struct Line {
  const char* shape;
  std::string coordinates;
};

// RFC 7946, section 3.1.9: a line that crosses the antimeridian is cut in two there.
std::optional<Line> line_across_antimeridian(const Instance& instance, std::size_t client,
                                             std::size_t site) {
  if (!lies_on_globe(instance.metric())) return std::nullopt;
  const double start = instance.client_coordinates().approximate(2 * client + 1);
  const double end = instance.site_coordinates().approximate(2 * site + 1);
  if (std::max({std::abs(start), std::abs(end), std::abs(start - end)}) < 178) return std::nullopt;
  std::vector<Rational> from =
      longitude_and_latitude(instance.metric(), instance.client_point(client));
  std::vector<Rational> to = longitude_and_latitude(instance.metric(), instance.site_point(site));
  if (abs(from[0] - to[0]) <= 180) return std::nullopt;
  const auto segment = [](const std::vector<Rational>& a, const std::vector<Rational>& b) {
    return fmt::format("[{},{}]", geojson_position(a), geojson_position(b));
  };
  const Rational edge = 180 * from[0].sign();
  if (from[0] == edge) return Line{"LineString", segment({-edge, from[1]}, to)};
  if (to[0] == -edge) return Line{"LineString", segment(from, {edge, to[1]})};
  const Rational share = (edge - from[0]) / (to[0] + 2 * edge - from[0]);
  const Rational latitude =
      round_to_places(from[1] + share * (to[1] - from[1]), 9, Rounding::nearest);
  return Line{"MultiLineString", fmt::format("[{},{}]", segment(from, {edge, latitude}),
                                             segment({-edge, latitude}, to))};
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
  write_client_rows(
      out, answer, [&](std::size_t client, std::size_t site, const SqrtSum& distance) {
        const std::string length = file_number(distance);
        return fmt::format(
            "{},{},{},{},{},{},{}\n", client + 1, csv_name(answer.client_name(client)), site + 1,
            csv_name(answer.site_name(site)), file_number(instance.given_weights(), client), length,
            instance.has_unit_weights() ? length : file_number(distance * instance.weight(client)));
      });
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
    site_positions[site] = geojson_position(instance, instance.site_coordinates(), site);
    out << (site == answer.open.front() ? "\n" : ",\n")
        << geojson_feature(
               "Point", site_positions[site],
               fmt::format(R"("role":"site","site":{}{},"clients":{},"opening_cost":{})", site + 1,
                           name_property("name", answer.site_name(site)), served[site],
                           file_number(instance.data().opening_costs, site)));
  }
  write_client_rows(
      out, answer, [&](std::size_t client, std::size_t site, const SqrtSum& distance) {
        const std::string position =
            geojson_position(instance, instance.client_coordinates(), client);
        const std::string properties =
            fmt::format(R"("client":{}{},"site":{}{},"weight":{},"distance":{})", client + 1,
                        name_property("name", answer.client_name(client)), site + 1,
                        name_property("site_name", answer.site_name(site)),
                        file_number(instance.given_weights(), client), file_number(distance));
        std::string text =
            ",\n" + geojson_feature("Point", position, R"("role":"client",)" + properties);
        if (position == site_positions[site]) return text;
        const Line line = line_across_antimeridian(instance, client, site)
                              .value_or(Line{"LineString", fmt::format("[{},{}]", position,
                                                                       site_positions[site])});
        return text + ",\n" +
               geojson_feature(line.shape, line.coordinates,
                               R"("role":"assignment",)" + properties);
      });
  out << "\n]}\n";
}

}  // namespace eufl::cli
