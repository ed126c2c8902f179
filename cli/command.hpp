// Declaring subcommands and their flags. CLI11 does the parsing, behind this header because it is
// slow to compile. Each command has a function `add_..._command(Command& program)`, listed in
// main.cpp. Targets must outlive the parse: keep them in a shared_ptr that the action captures.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace eufl::cli {

enum class ExitCode {
  success = 0,    // proved, solved, valid
  negative = 1,   // refuted, infeasible, invalid
  bad_input = 2,  // any InputError ends here
  undecided = 3,
};

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}
  Option required();
  Option one_of(const std::vector<std::string>& choices);
  Option under(const std::string& heading);  // groups flags in --help

 private:
  CLI::Option* option_;
};

class Command {
 public:
  // `example` is one or more whole command lines, shown at the end of --help.
  Command subcommand(const std::string& name, const std::string& description,
                     const std::string& example);
  void on_run(std::function<ExitCode()> action);

  // `name` is "--flag", or "FILE" for a positional argument. `value` names the value in --help.
  Option flag(const std::string& name, bool& target, const std::string& help);
  Option option(const std::string& name, const std::string& value, std::string& target,
                const std::string& help);
  Option option(const std::string& name, const std::string& value,
                std::optional<std::string>& target, const std::string& help);
  // May be repeated, with one value each time.
  Option option(const std::string& name, const std::string& value, std::vector<std::string>& target,
                const std::string& help);
  // A whole number from `least` to `greatest`.
  Option option(const std::string& name, const std::string& value, std::uint64_t& target,
                const std::string& help, std::uint64_t least = 0,
                std::uint64_t greatest = UINT64_MAX);

  // Flags that several commands share.
  void json_flag(bool& target);
  void time_limit_option(std::optional<double>& seconds);
  void threads_option(std::uint64_t& target);  // left alone without the flag

  // Parses the arguments, runs the chosen command, reports any error, and gives the exit code.
  static int run_program(int argc, char** argv, const std::string& version,
                         const std::function<void(Command&)>& add_commands);

 private:
  Command(CLI::App* app, std::function<ExitCode()>* chosen) : app_(app), chosen_(chosen) {}

  CLI::App* app_;
  std::function<ExitCode()>* chosen_;
};

// Sets up signals, the standard streams and GMP's memory. run_program calls it.
void prepare_process(int argc, char** argv);

// As typed, the program's name first, for messages that offer a command line.
const std::vector<std::string>& program_arguments();

// From now on the first Ctrl-C or SIGTERM raises the returned flag, for a StopCondition. Until then
// it ends the program, as a second one does; neither leaves a temporary file.
const std::atomic<bool>* catch_interrupt();

}  // namespace eufl::cli
