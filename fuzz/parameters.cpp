// Parameter files, and the NAME=VALUE of --set.
#include "proofs-data/parameters.hpp"

#include "fuzz/target.hpp"
#include "support/text_encoding.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  if (bytes.find('\n') == std::string::npos) paper::parse_setting(bytes);
  const paper::Parameters read = paper::parse_parameters(decode_text(bytes, "input").text, "input");
  const paper::Parameters again =
      paper::parse_parameters(paper::format_parameters(read), "printed");
  for (const std::string& name : paper::parameter_names()) {
    require(again.at(name) == read.at(name), "a printed set reads back the same");
  }
}
