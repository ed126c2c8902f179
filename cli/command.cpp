#include "cli/command.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <utility>

#include "cli/output_files.hpp"
#include "interval/decimal.hpp"
#include "support/escape.hpp"

namespace eufl::cli {
namespace {

int report_bad_input(const std::string& message) {
  remark("eufl: " + message);
  return static_cast<int>(ExitCode::bad_input);
}

int run_reporting_errors(const std::function<ExitCode()>& action) {
  ExitCode code = ExitCode::undecided;
  try {
    code = action();
  } catch (...) {
    code = report_current_failure();
  }
  if (!std::cout.flush() || std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    return report_bad_input("cannot write to standard output");
  }
  return static_cast<int>(code);
}

Option add_text_option(CLI::App* app, const std::string& name, const std::string& value,
                       const std::function<void(const std::string&)>& store,
                       const std::string& help) {
  return Option(app->add_option_function<std::string>(name, store, help)->type_name(value));
}

}  // namespace

Option Option::required() {
  return Option(option_->required());
}
Option Option::under(const std::string& heading) {
  return Option(option_->group(heading));
}
Option Option::one_of(const std::vector<std::string>& choices) {
  return Option(option_->check(CLI::IsMember(choices)));
}

Command Command::subcommand(const std::string& name, const std::string& description,
                            const std::string& example) {
  app_->require_subcommand(0, 1);
  std::string footer = "Example:\n  ";
  for (const char character : example) {
    footer += character == '\n' ? "\n  " : std::string(1, character);
  }
  return {app_->add_subcommand(name, description)->footer(footer), chosen_};
}

void Command::on_run(std::function<ExitCode()> action) {
  app_->final_callback([chosen = chosen_, action = std::move(action)] { *chosen = action; });
}

Option Command::flag(const std::string& name, bool& target, const std::string& help) {
  return Option(app_->add_flag(name, target, help));
}

Option Command::option(const std::string& name, const std::string& value, std::string& target,
                       const std::string& help) {
  return add_text_option(
      app_, name, value, [&target](const std::string& text) { target = text; }, help);
}

Option Command::option(const std::string& name, const std::string& value,
                       std::optional<std::string>& target, const std::string& help) {
  return add_text_option(
      app_, name, value, [&target](const std::string& text) { target = text; }, help);
}

Option Command::option(const std::string& name, const std::string& value,
                       std::vector<std::string>& target, const std::string& help) {
  return Option(app_->add_option(name, target, help)->type_name(value)->allow_extra_args(false));
}

Option Command::option(const std::string& name, const std::string& value, std::uint64_t& target,
                       const std::string& help, std::uint64_t least, std::uint64_t greatest) {
  const auto store = [&target, name, least, greatest](const std::string& text) {
    const char* end = text.data() + text.size();
    const std::from_chars_result read = std::from_chars(text.data(), end, target);
    if (read.ec != std::errc() || read.ptr != end || target < least || target > greatest) {
      throw CLI::ValidationError(name, quote(text) + " is not a whole number from " +
                                           std::to_string(least) + " to " +
                                           std::to_string(greatest));
    }
  };
  return add_text_option(app_, name, value, store, help);
}

void Command::json_flag(bool& target) {
  flag("--json", target, "Print one JSON document and nothing else");
}

void Command::time_limit_option(std::optional<double>& seconds) {
  const auto store = [&seconds](const std::string& text) {
    const ParsedNumber number = parse_decimal(text);
    if (!number || number.value.sign() < 0) {
      throw CLI::ValidationError("--time-limit", quote(text) + " is not a number of seconds");
    }
    seconds = number.value.to_double_down();
  };
  add_text_option(app_, "--time-limit", "S", store, "Stop searching after S seconds");
}

void Command::threads_option(std::uint64_t& target) {
  constexpr std::uint64_t kMostThreads = 1024;
  option("--threads", "N", target, "Use at most N threads (default: every core)", 1, kMostThreads);
}

int Command::run_program(int argc, char** argv, const std::string& version,
                         const std::function<void(Command&)>& add_commands) {
  prepare_process(argc, argv);
  CLI::App app("Certifies inequalities, and solves facility location instances with a proof.",
               "eufl");
  app.set_version_flag("--version", "eufl " + version);
  app.footer(
      "Example:\n  eufl verify\n  eufl solve towns.csv --opening-cost 500\n\n"
      "Exit codes: 0 proved, solved or valid; 1 refuted, infeasible or invalid;\n"
      "2 bad usage or input; 3 undecided within the limits.");
  std::function<ExitCode()> chosen;
  Command program(&app, &chosen);
  add_commands(program);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return report_bad_input(printable(error.what()) + "\nRun with --help for the usage.");
  }
  if (!chosen) return report_bad_input("name a command\n\n" + app.help());
  return run_reporting_errors(chosen);
}

}  // namespace eufl::cli
