#include "cli/output_files.hpp"

#include <filesystem>
#include <set>

#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::cli {

void require_safe_outputs(const Paths& outputs, const Paths& inputs) {
  std::set<std::filesystem::path> written;
  for (const std::optional<std::string>& output : outputs) {
    if (!output) continue;
    const std::string& path = *output;
    require_writable(path);
    std::error_code ignored;
    if (std::filesystem::is_other(path, ignored)) continue;  // a device may be shared
    for (const std::optional<std::string>& input : inputs) {
      if (input && std::filesystem::equivalent(path, *input, ignored)) {
        throw InputError({path}, "this is an input, and would be overwritten");
      }
    }
    const auto full = std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    if (!written.insert(full).second) throw InputError({path}, "two outputs have this name");
  }
}

}  // namespace eufl::cli
