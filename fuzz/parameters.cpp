// Parameter files, and the NAME=VALUE of --set.
#include "parameters/parameters.hpp"

#include "fuzz/target.hpp"
#include "support/text_encoding.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  if (bytes.find('\n') == std::string::npos) paper::parse_setting(bytes);
  const paper::Parameters read = paper::parse_parameters(decode_text(bytes, "input").text, "input");
  const paper::Parameters again =
      paper::parse_parameters(paper::format_parameters(read), "printed");
  // Values that only another theorem uses are left out of the print on purpose.
  require(again.proof == read.proof && again.theorems == read.theorems,
          "a printed set is for the same proof and theorems");
  for (const paper::Setting& needed : paper::needed_values(read)) {
    require(again.at(needed.name) == needed.value, "a printed set reads back the same");
  }
}
