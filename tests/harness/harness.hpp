// What tests share: scratch folders, running programs, outside data, a headless browser.
#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace eufl::testing {

// A file of the checkout, such as "examples/towns.csv", and the program that was built.
std::string source_path(const std::string& relative);
std::string eufl_program();

// Public data, in the folder that EUFL_DATA names. A test that needs it is declared
//   TEST_CASE("..." * doctest::skip(!has_data()))
// so that it is counted as skipped. Tests that need coqc or chromium do likewise.
bool has_data();
std::string data_path(const std::string& relative);
bool has_program(const std::string& name);

// A new folder, removed with its content at the end of the scope.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  std::string path(const std::string& name = "") const { return root_ + "/" + name; }
  std::string write(const std::string& name, std::string_view content) const;  // gives the path
  std::string read(const std::string& name) const;

 private:
  std::string root_;
};

struct Outcome {
  int exit_code = 0;  // 128 + the signal, if one ended the program
  std::string out;
  std::string err;
};

// No shell is involved. The program is looked up on PATH.
Outcome run_program(const std::vector<std::string>& command, std::string_view input = {});
Outcome run_eufl(std::vector<std::string> arguments, std::string_view input = {});

// Loads a local file in headless Chromium. `out` is the DOM after scripts have run, and `err` has
// the browser's log, where an uncaught exception shows as "Uncaught".
Outcome load_in_browser(const std::string& html_path,
                        const std::optional<std::string>& screenshot_path = std::nullopt);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// The message of the exception of that type which `action` throws; empty if it throws none.
template <class Error, class Action>
std::string error_message(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace eufl::testing
