#include "cli/output_files.hpp"

#include <cstdio>
#include <filesystem>
#include <new>
#include <set>

#include "support/files.hpp"
#include "support/input_error.hpp"
#include "support/stop_condition.hpp"

namespace eufl::cli {

void require_safe_outputs(const Paths& outputs, const Paths& inputs) {
  std::set<std::filesystem::path> written;
  for (const std::optional<std::string>& output : outputs) {
    if (!output) continue;
    const std::string& path = *output;
    require_writable(path);
    for (const std::optional<std::string>& input : inputs) {
      if (input) require_distinct(path, *input);
    }
    if (is_stream(path)) continue;  // outputs may share one
    std::error_code ignored;
    const auto full = std::filesystem::weakly_canonical(std::filesystem::absolute(path), ignored);
    if (!written.insert(full).second) throw InputError({path}, "two outputs have this name");
  }
}

void Outputs::write(const std::optional<std::string>& path,
                    const std::function<void(std::ostream&)>& content) {
  if (!path) return;
  attempt([&] {
    try {
      write_file_atomically(*path, content);
    } catch (const InputError&) {
      throw;
    } catch (...) {
      remark("eufl: " + *path + " was not written");
      throw;
    }
  });
}

void Outputs::attempt(const std::function<void()>& output) {
  try {
    output();
  } catch (...) {
    const ExitCode code = report_current_failure();
    if (failure_ != ExitCode::bad_input) failure_ = code;
  }
}

void remark(std::string_view line) {
  std::fprintf(stderr, "%.*s\n", static_cast<int>(line.size()), line.data());
}

void warn(std::string_view warning) {
  remark("warning: " + std::string(warning));
}

ExitCode report_current_failure() {
  try {
    throw;
  } catch (const InputError& error) {
    remark(std::string("eufl: ") + error.what());
    return ExitCode::bad_input;
  } catch (const std::bad_alloc&) {
    remark("eufl: out of memory");
  } catch (const Stopped& stopped) {
    remark(std::string("eufl: ") + stopped.what());
  } catch (const std::exception& error) {
    // fmt throws when it cannot print. That is reported once, as the program ends.
    if (std::ferror(stdout) != 0) return ExitCode::bad_input;
    remark(std::string("eufl: internal error: ") + error.what());
  }
  return ExitCode::undecided;
}

}  // namespace eufl::cli
