// The matrices of routing engines, with a row for each origin. Rather than know each engine, this
// looks for rows of numbers under a name such as "durations", or rows of objects with such a
// member.
#include <fmt/core.h>

#include "solver/readers/decoding/json_tables.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

struct Measure {
  std::string name;
  JsonValue rows;
  std::string_view member;  // of each entry, if the entries are objects
  std::size_t width = 0;    // if `rows` is one flat list
  JsonValue faults;         // beside a flat list: not 0 where no route was found
};

bool mentions_any(std::string_view key, std::initializer_list<std::string_view> words) {
  const std::string lower = lower_case(key);
  return std::any_of(words.begin(), words.end(),
                     [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

bool names_measure(std::string_view key) {
  return mentions_any(key, {"dist", "duration", "time", "cost", "weights", "matrix"}) &&
         !mentions_any(key, {"window", "date", "zone"});
}

// Google wraps each row in an object, and each number in another.
JsonValue entries_of(JsonValue row) {
  return row.is(JsonKind::object) ? row["elements"] : row;
}

JsonValue value_of(JsonValue entry, std::string_view member) {
  if (!member.empty()) entry = entry[member];
  return entry.is(JsonKind::object) ? entry["value"] : entry;
}

void add_member_measures(JsonValue rows, const std::string& prefix, std::vector<Measure>& found) {
  constexpr std::size_t kMostMeasures = 20;
  for (const JsonValue entry : entries_of(rows.at(0))) {
    for (const JsonValue member : entry) {
      if (!names_measure(member.key()) || found.size() >= kMostMeasures) continue;
      const std::string name = prefix + std::string(member.key());
      const bool known = std::any_of(found.begin(), found.end(),
                                     [&](const Measure& measure) { return measure.name == name; });
      if (!known) found.push_back({name, rows, member.key()});
    }
  }
}

void find_measures(JsonValue object, const std::string& prefix, std::vector<Measure>& found) {
  constexpr std::size_t kLongestPrefix = 200;
  if (!object.is(JsonKind::object) || prefix.size() > kLongestPrefix) return;
  const std::size_t width = parse_count(object["numDestinations"].text()).value_or(0);
  const JsonValue faults = object["errorCodes"];
  for (const JsonValue member : object) {
    const std::string name = prefix + std::string(member.key());
    find_measures(member, name + ".", found);
    if (!member.is(JsonKind::array)) continue;
    const JsonValue first_row = entries_of(member.at(0));
    if (first_row.at(0).is(JsonKind::object)) {
      add_member_measures(member, prefix, found);
    } else if (names_measure(member.key()) && first_row.is(JsonKind::array)) {
      found.push_back({name, member});
    } else if (names_measure(member.key()) && width > 0) {
      found.push_back({name, member, {}, width, faults});
    }
  }
}

const Measure& chosen_measure(const std::vector<Measure>& measures, const Job& job) {
  const std::string& wanted = job.options.columns;
  if (wanted.empty() && measures.size() == 1) return measures.front();
  std::vector<Advice> choices;
  for (const Measure& measure : measures) {
    if (measure.name == wanted) return measure;
    choices.push_back({quote(measure.name), {{"--columns", measure.name}}});
  }
  job.ask(wanted.empty() ? "the file has several matrices" : "there is no matrix " + quote(wanted),
          choices);
}

void write_flat_list(const Measure& measure, TableWriter& writer, const Job& job) {
  if (measure.rows.size() % measure.width != 0) job.fail("the last row of the matrix ends early");
  JsonValue fault = measure.faults.begin();
  for (const JsonValue entry : measure.rows) {
    bool failed = false;
    if (fault != measure.faults.end()) {
      failed = fault.text() != "0";
      ++fault;
    }
    write_json_cell(failed ? JsonValue() : entry, writer);
    if (writer.cells_in_row() == measure.width) writer.end_row();
  }
}

void write_rows(const Measure& measure, TableWriter& writer, const Job& job) {
  const std::size_t width = entries_of(measure.rows.at(0)).size();
  for (const JsonValue row : measure.rows) {
    for (const JsonValue entry : entries_of(row)) {
      write_json_cell(value_of(entry, measure.member), writer);
    }
    if (writer.cells_in_row() != width) {
      job.fail(fmt::format("row {} of {} has {}, but the first has {}", writer.rows() + 1,
                           quote(measure.name), counted(writer.cells_in_row(), "cell"), width));
    }
    writer.end_row();
  }
}

}  // namespace

std::unique_ptr<Table> decode_travel_matrix(JsonValue root, const Job& job) {
  std::vector<Measure> measures;
  find_measures(root, "", measures);
  if (measures.empty()) return nullptr;
  const Measure& measure = chosen_measure(measures, job);
  job.note("the costs are " + quote(measure.name));
  for (const JsonValue member : root) {
    if (!member.at(0).is(JsonKind::number) || member == measure.rows) continue;
    if (mentions_any(member.key(), {"demand", "weight", "cost", "population"})) {
      job.warn(quote(member.key()) +
               " is not read; --clients and --sites take such values as tables");
    }
  }
  TableWriter writer(job, Table::Form::costs, "row", room_for_table());
  measure.width > 0 ? write_flat_list(measure, writer, job) : write_rows(measure, writer, job);
  return writer.finish();
}

}  // namespace eufl::readers
