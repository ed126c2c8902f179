#include "cli/reading_options.hpp"

#include <fmt/core.h>

#include "cli/output_files.hpp"

namespace eufl::cli {

void add_reading_options(Command& command, readers::ReadOptions& options) {
  options.command_line = program_arguments();
  for (const readers::OptionEntry& entry : readers::option_table()) {
    std::string flag = fmt::format("--{}", entry.name);
    if (!entry.letter.empty()) flag = fmt::format("-{},{}", entry.letter, flag);
    const std::string help(entry.help);
    const auto* text = std::get_if<std::string readers::ReadOptions::*>(&entry.member);
    Option option =
        text != nullptr
            ? command.option(flag, std::string(entry.value), options.**text, help)
            : command.flag(flag, options.*std::get<bool readers::ReadOptions::*>(entry.member),
                           help);
    option.under("Reading the instance");
  }
}

void print_reading_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) warn(warning);
}

void print_reading_warnings(const readers::Reading& reading) {
  print_reading_warnings(reading.warnings);
}

}  // namespace eufl::cli
