#include "tests/harness/harness.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "support/files.hpp"

namespace eufl::testing {
namespace {

std::string environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

bool has_data() {
  return !environment_value("EUFL_DATA").empty();
}

std::string data_path(const std::string& relative) {
  return environment_value("EUFL_DATA") + "/" + relative;
}

bool has_program(const std::string& name) {
  std::istringstream folders(environment_value("PATH"));
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access((folder + "/" + name).c_str(), X_OK) == 0) return true;
  }
  return false;
}

ScratchFolder::ScratchFolder() : root_(std::filesystem::temp_directory_path() / "eufl-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot create " + root_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string ScratchFolder::write(const std::string& name, std::string_view content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string ScratchFolder::read(const std::string& name) const {
  return read_file(path(name));
}

Outcome run_program(const std::vector<std::string>& command, std::string_view input) {
  const ScratchFolder folder;
  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  posix_spawn_file_actions_addopen(&streams, 0, folder.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&streams, 1, folder.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&streams, 2, folder.write("err", "").c_str(), O_WRONLY, 0);

  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& argument : command) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);

  pid_t child = 0;
  const int failure =
      posix_spawnp(&child, arguments[0], &streams, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&streams);
  int status = 0;
  if (failure != 0 || waitpid(child, &status, 0) < 0) {
    throw std::runtime_error("cannot run " + command[0]);
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), folder.read("out"),
          folder.read("err")};
}

Outcome run_eufl(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), eufl_program());
  return run_program(arguments, input);
}

Outcome load_in_browser(const std::string& html_path,
                        const std::optional<std::string>& screenshot_path) {
  const ScratchFolder profile;
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--enable-logging=stderr",
                                   "--window-size=1280,1600",
                                   "--user-data-dir=" + profile.path(),
                                   "--dump-dom"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // Chromium refuses root otherwise
  if (screenshot_path) command.push_back("--screenshot=" + *screenshot_path);
  command.push_back("file://" + std::filesystem::absolute(html_path).string());
  return run_program(command);
}

}  // namespace eufl::testing
