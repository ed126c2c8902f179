#include "parameters/claim_files.hpp"

#include <stdexcept>

#include "support/embedded_file.hpp"

namespace eufl {
const std::vector<EmbeddedFile>& proofs_data_files();
}

namespace eufl::paper {
namespace {

std::vector<std::string> claim_files(const Parameters& parameters) {
  if (parameters.proof == Proof::paper) {
    return {"paper/setting",  "paper/remote_arm", "paper/geometry",    "paper/clustering",
            "paper/bifactor", "li_game",          "paper/li_integral", "paper/unifactor",
            "paper/hardness", "paper/appendix",   "paper/printed"};
  }
  // A sharp set has no value for the names of another theorem, so that theorem's file is left out.
  std::vector<std::string> files{"sharp/clustering"};
  if (parameters.is_for(Theorem::clustering)) files.emplace_back("sharp/printed_gain");
  if (parameters.is_for(Theorem::bifactor) || parameters.is_for(Theorem::bifactor_any)) {
    files.emplace_back("sharp/bifactor");
  }
  if (parameters.is_for(Theorem::unifactor))
    files.insert(files.end(), {"li_game", "sharp/unifactor"});
  return files;
}

}  // namespace

std::string_view shipped_file(const std::string& path) {
  for (const EmbeddedFile& file : proofs_data_files()) {
    if (file.path == "../proofs-data/" + path) return file.text;
  }
  throw std::logic_error("the program was built without proofs-data/" + path);
}

std::string claims_text(const Parameters& parameters) {
  std::string text;
  for (const std::string& name : claim_files(parameters)) text += shipped_file(name + ".claims");
  return text;
}

}  // namespace eufl::paper
