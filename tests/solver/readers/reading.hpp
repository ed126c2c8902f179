// Shorthand for the tests of the readers.
#pragma once

#include <optional>
#include <string>

#include "solver/readers/read_instance.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::testing {

using readers::LoadedInstance;
using readers::ReadOptions;

inline std::optional<readers::InputFile> side_file(const char* name, const std::string& text) {
  if (text.empty()) return std::nullopt;
  return readers::InputFile{name, text};
}

inline LoadedInstance load(const std::string& text, const ReadOptions& options = {},
                           const std::string& clients = "", const std::string& sites = "") {
  return readers::parse_instance({"in", text}, options, side_file("clients", clients),
                                 side_file("sites", sites));
}

inline LoadedInstance load_at_unit_cost(const std::string& text, ReadOptions options = {}) {
  options.opening_cost = "1";
  return load(text, options);
}

inline std::string refusal(const std::string& text, const ReadOptions& options = {},
                           const std::string& clients = "", const std::string& sites = "") {
  return error_message<InputError>([&] { load(text, options, clients, sites); });
}

// "1 2.5 -", with - for a forbidden pair.
inline std::string spelled(const NumberArray& numbers) {
  std::string text;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    if (index > 0) text += " ";
    text += numbers.is_missing(index) ? "-" : to_plain_decimal(numbers.exact(index));
  }
  return text;
}

inline std::string points_of(const LoadedInstance& loaded) {
  return spelled(loaded.instance.site_coordinates());
}
inline std::string matrix_of(const LoadedInstance& loaded) {
  return spelled(loaded.instance.data().matrix);
}
inline std::string weights_of(const LoadedInstance& loaded) {
  return spelled(loaded.instance.data().weights);
}
inline std::string costs_of(const LoadedInstance& loaded) {
  return spelled(loaded.instance.data().opening_costs);
}

inline std::string joined(const std::vector<std::string>& lines) {
  return eufl::joined(lines, "|");
}

inline std::string warnings_of(const LoadedInstance& loaded) {
  return joined(loaded.reading.warnings);
}

#define CHECK_MENTIONS(text, part)                    \
  do {                                                \
    const std::string whole_text = (text);            \
    INFO(whole_text);                                 \
    CHECK(eufl::testing::contains(whole_text, part)); \
  } while (false)

}  // namespace eufl::testing
