#include "proofs-data/claim_files.hpp"

#include <stdexcept>

#include "support/embedded_file.hpp"

namespace eufl {
const std::vector<EmbeddedFile>& proofs_data_files();
}

namespace eufl::paper {

std::optional<std::string_view> shipped_file(std::string_view name) {
  for (const EmbeddedFile& file : proofs_data_files()) {
    if (file.path == name) return file.text;
  }
  return std::nullopt;
}

std::string claims_text() {
  std::string text;
  for (const std::string name : {"setting", "remote_arm", "geometry", "clustering", "bifactor",
                                 "li_game", "unifactor", "appendix", "printed"}) {
    const auto file = shipped_file(name + ".claims");
    if (!file) throw std::logic_error("the program was built without " + name + ".claims");
    text += *file;
  }
  return text;
}

}  // namespace eufl::paper
