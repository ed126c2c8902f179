// Tables with their options. The input is up to four parts between '~': the table, letters that
// switch options on followed by ':' and a list, a file of clients and a file of sites.
#include <array>
#include <sstream>

#include "fuzz/read_checked.hpp"

namespace {

using eufl::readers::ReadOptions;

struct Switch {
  char letter;
  std::string ReadOptions::*option;
  const char* value;  // null for the list
};

constexpr Switch kSwitches[] = {
    {'p', &ReadOptions::format, "points"},     {'m', &ReadOptions::format, "matrix"},
    {'l', &ReadOptions::format, "pairs"},      {'g', &ReadOptions::metric, "great-circle"},
    {'e', &ReadOptions::metric, "euclidean"},  {'y', &ReadOptions::header, "yes"},
    {'n', &ReadOptions::header, "no"},         {'d', &ReadOptions::decimal, "comma"},
    {'s', &ReadOptions::delimiter, "space"},   {'r', &ReadOptions::rows, "clients"},
    {'f', &ReadOptions::opening_cost, ""},     {'C', &ReadOptions::columns, nullptr},
    {'N', &ReadOptions::name_column, nullptr}, {'W', &ReadOptions::weight_column, nullptr},
    {'F', &ReadOptions::cost_column, nullptr}, {'R', &ReadOptions::role_column, nullptr},
    {'O', &ReadOptions::open, nullptr},        {'X', &ReadOptions::closed, nullptr},
    {'c', &ReadOptions::metric, "cosine"}};

ReadOptions options_from(const std::string& text) {
  ReadOptions options{.format = "csv", .opening_cost = "1"};
  const std::size_t colon = text.find(':');
  for (const Switch& each : kSwitches) {
    if (text.find(each.letter) >= colon) continue;
    options.*each.option = each.value != nullptr ? each.value : text.substr(colon + 1);
  }
  options.mirror = text.find('M') < colon;
  options.skip_incomplete = text.find('S') < colon;
  if (!options.cost_column.empty()) options.opening_cost.clear();
  return options;
}

std::optional<eufl::readers::InputFile> file_from(const std::string& bytes) {
  if (bytes.empty()) return std::nullopt;
  return eufl::readers::InputFile{"second", bytes};
}

}  // namespace

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  std::istringstream stream(bytes);
  std::array<std::string, 4> parts;
  for (std::string& part : parts) std::getline(stream, part, '~');
  read_checked(parts[0], options_from(parts[1]), file_from(parts[2]), file_from(parts[3]));
}
