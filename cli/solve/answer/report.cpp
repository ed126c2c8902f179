// The answer as one HTML page that needs no other file. The text and the table are plain HTML; the
// map is drawn on a canvas by assets/solve.js, from whole-numbered coordinates.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/report_assets.hpp"
#include "cli/solve/answer/outputs.hpp"
#include "cli/solve/answer/projection.hpp"
#include "support/escape.hpp"

namespace eufl::cli {
namespace {

constexpr std::size_t kMostReportRows = 5000;
constexpr double kMapUnits = 1e6;

std::string definition_list(const LabelledLines& lines) {
  std::string html = "<dl>";
  for (const auto& [label, value] : lines) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>", escape_html(label), escape_html(value));
  }
  return html + "</dl>";
}

// "1,234,567.89": short, for tiles and tables. The exact figures stand further down the page.
std::string reader_number(const Rational& value) {
  constexpr std::int64_t kWidest = 15;
  if (value.is_zero()) return "0";
  const std::int64_t exponent = decimal_exponent(value);
  if (exponent >= kWidest || exponent < -4) return to_rounded_string(value, 6);
  std::string text = to_plain_decimal(round_to_places(
      value, exponent >= 6 ? 0 : std::max<std::int64_t>(2, 3 - exponent), Rounding::nearest));
  for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3) {
    text.insert(end - 3, ",");
  }
  return text;
}

template <class Items, class Show>
std::string json_array(const Items& items, Show show) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ",") + show(item);
  return "[" + text + "]";
}

std::string positions_json(const std::vector<std::size_t>& positions) {
  return json_array(positions, [](std::size_t position) { return std::to_string(position); });
}

class SolutionPage {
 public:
  explicit SolutionPage(const Answer& answer)
      : answer_(answer),
        objective_(rational_bound(answer.objective, Rounding::nearest, 18)),
        opening_(answer.opening_cost()),
        bounds_(answer.instance, objective_.is_zero() ? 1 : 1 / objective_) {
    for (std::size_t client = 0; client < answer.assignment.size(); ++client) {
      shares_.push_back(bounds_.of(answer.assignment[client], client).lower);
    }
  }

  std::string tiles() const {
    const auto tile = [](const char* label, const std::string& value) {
      return fmt::format("<div><span>{}</span><b>{}</b></div>", label, value);
    };
    const std::string gap = to_rounded_string(100 * answer_.gap(), 3, Rounding::up) + "%";
    return "<section class=tiles>" + tile("Total cost", reader_number(objective_)) +
           tile("Gap to the lower bound", gap) +
           tile("Open sites", reader_number(answer_.open.size()) + " of " +
                                  reader_number(answer_.instance.site_count())) +
           tile("Clients", reader_number(answer_.instance.client_count())) + "</section>";
  }

  std::string cost_split() const {
    const double percent = objective_.is_zero() ? 50 : 100 * (opening_ / objective_).to_double();
    const Rational connection = rational_bound(answer_.connection_cost(), Rounding::nearest, 18);
    return fmt::format(
        "<section class=split><p><span>Opening {} ({:.1f}%)</span><span>Connection {} ({:.1f}%)"
        "</span></p><div><i style='width:{:.2f}%'></i></div></section>",
        reader_number(opening_), percent, reader_number(connection), std::abs(100 - percent),
        percent);
  }

  std::string map() const {
    const Projection projection = project(answer_, bounds_, shares_);
    return fmt::format(
        "<figure><div id=frame><canvas id=map role=img aria-label='Sites and assignments'></canvas>"
        "<div id=tip hidden></div><nav><button id=in aria-label='Zoom in'>+</button>"
        "<button id=out aria-label='Zoom out'>&minus;</button><button "
        "id=fit>Fit</button></nav></div>"
        "<figcaption>Squares are open sites, dots their clients. Scroll to zoom, drag to move. {}"
        "<noscript> The map needs JavaScript.</noscript></figcaption></figure>"
        "<script type=application/json id=data>{}</script>",
        projection.caption, map_data(projection));
  }

  std::string site_table() const {
    const Instance& instance = answer_.instance;
    const std::vector<std::size_t> served = answer_.clients_served();
    std::vector<double> share(instance.site_count());
    std::vector<Rational> weight(answer_.has_weights() ? instance.site_count() : 0);
    for (std::size_t client = 0; client < shares_.size(); ++client) {
      share[answer_.assignment[client]] += shares_[client];
      if (!weight.empty())
        weight[answer_.assignment[client]] += instance.given_weights().exact(client);
    }
    std::vector<std::size_t> shown = answer_.open;
    std::stable_sort(shown.begin(), shown.end(),
                     [&](std::size_t a, std::size_t b) { return served[a] > served[b]; });
    shown.resize(std::min(shown.size(), kMostReportRows));

    const bool named = answer_.has_site_names();
    std::string html = fmt::format(
        "<section class=sites><h2>Open sites <input id=filter type=search placeholder=Find "
        "aria-label='Find a site'></h2><div class=scroll><table><thead><tr><th>Site{}<th>Clients{}"
        "<th>Opening<th>Connection</thead><tbody>",
        named ? "<th class=name>Name" : "", weight.empty() ? "" : "<th>Weight");
    for (const std::size_t site : shown) {
      html += fmt::format(
          "<tr data-site={}><td>{}{}<td>{}{}<td>{}<td>{}", site, site + 1,
          named ? "<td class=name>" + escape_html(answer_.site_name(site)) : "",
          reader_number(served[site]), weight.empty() ? "" : "<td>" + reader_number(weight[site]),
          reader_number(instance.opening_cost(site)),
          reader_number(round_to_digits(Rational::from_double(share[site]) * objective_, 11,
                                        Rounding::nearest)));
    }
    html += "</tbody></table></div>";
    if (shown.size() < answer_.open.size()) {
      html +=
          fmt::format("<p>The {} sites with the most clients; the map has all.</p>", shown.size());
    }
    return html + "</section>";
  }

 private:
  std::string map_data(const Projection& projection) const {
    MapPoint low = projection.clients.front();
    MapPoint high = low;
    const auto include = [&](const MapPoint& point) {
      low = {std::min(low.x, point.x), std::min(low.y, point.y)};
      high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    };
    std::for_each(projection.sites.begin(), projection.sites.end(), include);
    std::for_each(projection.clients.begin(), projection.clients.end(), include);
    const double extent = std::max(high.x - low.x, high.y - low.y);
    const double span = extent > 0 ? extent : 1;
    const auto show = [&](const MapPoint& point) {
      return fmt::format("{},{}", std::lround((point.x - low.x) / span * kMapUnits),
                         std::lround((point.y - low.y) / span * kMapUnits));
    };
    // Where clients are sites, the script uses the sites' arrays for both.
    const bool shared = answer_.instance.clients_are_sites();
    const std::string globe =
        projection.longitude_scale == 0
            ? "null"
            : fmt::format(R"({{"west":{},"south":{},"unit":{},"squeeze":{}}})", low.x, low.y,
                          span / kMapUnits, projection.longitude_scale);
    return fmt::format(
        R"({{"sites":{},"clients":{},"siteNames":{},"clientNames":{},"open":{},"assignment":{},)"
        R"("weights":{},"showClosed":{},"globe":{}}})",
        json_array(projection.sites, show), shared ? "null" : json_array(projection.clients, show),
        json_array(answer_.instance.data().site_names, json_string),
        shared ? "null" : json_array(answer_.client_names(), json_string),
        positions_json(answer_.open), positions_json(answer_.assignment), relative_weights(),
        projection.places_closed_sites && !shared, globe);
  }

  // In hundredths of the greatest, for the size of the dots.
  std::string relative_weights() const {
    if (!answer_.has_weights()) return "null";
    const std::vector<double> weights = answer_.instance.given_weights().approximations();
    const double greatest = *std::max_element(weights.begin(), weights.end());
    if (!std::isnormal(greatest)) return "null";
    return json_array(weights, [&](double weight) {
      return std::to_string(std::lround(weight / greatest * 100));
    });
  }

  const Answer& answer_;
  Rational objective_;
  Rational opening_;
  CostBounds bounds_;
  std::vector<double> shares_;  // each client's connection cost over the objective
};

}  // namespace

void write_solution_report(std::ostream& out, const Answer& answer) {
  const std::string title = escape_html(answer.file.substr(answer.file.rfind('/') + 1));
  out << fmt::format(
      "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>"
      "<meta name=viewport content='width=device-width,initial-scale=1'>"
      "<title>{0}: facility location</title><style>{1}</style></head>\n<body><main>"
      "<header><h1>{0}</h1><p id=status class={2}><b>{2}</b> {3}</p></header>\n",
      title, report_asset("solve.css"), status_name(answer.status),
      escape_html(status_reason(answer)));
  if (answer.has_solution()) {
    const SolutionPage page(answer);
    out << page.tiles() << page.cost_split() << "\n" << page.map() << "\n" << page.site_table();
    out << "\n<h2>Result</h2>" << definition_list(result_lines(answer));
  }
  LabelledLines input = input_lines(answer);
  for (const std::string& warning : answer.reading.warnings) input.emplace_back("warning", warning);
  out << "\n<h2>Input</h2>" << definition_list(input) << "</main>\n";
  if (answer.has_solution()) out << "<script>" << report_asset("solve.js") << "</script>";
  out << "</body></html>\n";
}

}  // namespace eufl::cli
