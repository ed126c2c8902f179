#include "solver/readers/job.hpp"

#include <fmt/core.h>

#include "solver/readers/limits.hpp"
#include "solver/readers/source.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/memory.hpp"

namespace eufl::readers {
namespace {

std::string shell_word(const std::string& word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : printable(word)) {
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return quoted + "'";
}

// The file of clients or sites has flags of its own for these.
std::string flag_for(const Job& job, const std::string& flag) {
  if (!job.is_companion) return flag;
  if (flag == "--sheet") return job.wants_costs() ? "--site-sheet" : "--client-sheet";
  return flag == "--columns" ? "--client-columns" : flag;
}

std::string spelled_flags(const Job& job, const Advice& advice) {
  std::vector<std::string> words;
  for (const Setting& setting : advice.settings) {
    words.push_back(flag_for(job, setting.flag));
    if (!setting.value.empty()) words.push_back(shell_word(setting.value));
  }
  return joined(words, " ");
}

// The command being run, with these flags in place of its own.
std::string command_with(const Job& job, const Advice& advice) {
  const std::vector<std::string>& words = job.options.command_line;
  std::string command;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string flag = words[index].substr(0, words[index].find('='));
    const auto replacement =
        std::find_if(advice.settings.begin(), advice.settings.end(),
                     [&](const Setting& setting) { return flag_for(job, setting.flag) == flag; });
    if (replacement == advice.settings.end()) {
      command += shell_word(words[index]) + " ";
    } else if (flag == words[index] && !replacement->value.empty()) {
      ++index;
    }
  }
  return command + spelled_flags(job, advice);
}

}  // namespace

void Job::note(const std::string& text) const {
  reading.notes.push_back(is_companion ? printable(file) + ": " + text : text);
}

void Job::warn(const std::string& text, const std::vector<Advice>& advice) const {
  std::string warning = printable(file) + ": " + text;
  for (const Advice& each : advice) {
    warning += fmt::format("; for {}, give {}", each.meaning, spelled_flags(*this, each));
  }
  reading.warnings.push_back(std::move(warning));
}

void Job::ask(const std::string& question, const std::vector<Advice>& choices,
              std::size_t line) const {
  constexpr std::size_t kMostShown = 20;
  std::string cause = question;
  for (std::size_t index = 0; index < std::min(choices.size(), kMostShown); ++index) {
    cause +=
        fmt::format("\nfor {}:\n  {}", choices[index].meaning, command_with(*this, choices[index]));
  }
  fail(cause, line);
}

void Job::fail(const std::string& cause, std::size_t line) const {
  throw InputError({file, line}, cause);
}

void Job::refuse(const std::string& value, const std::string& flag,
                 const std::string& format) const {
  if (!value.empty()) fail(flag + " does not apply to " + format);
}

void Job::require_size(std::size_t rows, std::size_t columns, std::size_t line) const {
  if (rows > kMostPoints || columns > kMostPoints) {
    fail(fmt::format("more than the limit of {} sites or clients", kMostPoints), line);
  }
  if (rows * columns > kMostNumbers) {
    fail(fmt::format("{} by {} numbers are more than the limit of {}", rows, columns, kMostNumbers),
         line);
  }
}

void Job::require_room(std::size_t rows, std::size_t columns) const {
  constexpr std::size_t kBytesPerCost = 24;  // 16 in the instance, and the rest to get there
  require_size(rows, columns);
  if (rows * columns * kBytesPerCost <= memory_allowance()) return;
  fail(fmt::format("the costs between {} and {} do not fit in memory", counted(rows, "site"),
                   counted(columns, "client")));
}

void Job::record_columns(const std::vector<std::string>& headings,
                         const std::vector<std::string>& roles) const {
  constexpr std::size_t kShortestRun = 4;
  for (std::size_t first = 0, end = 0; first < roles.size(); first = end) {
    while (end < roles.size() && roles[end] == roles[first]) ++end;
    if (end - first < kShortestRun) end = first + 1;
    ColumnReading entry{file, std::to_string(first + 1), "", roles[first]};
    if (!headings.empty()) entry.heading = headings[first];
    if (end > first + 1) {
      entry.columns += "-" + std::to_string(end);
      if (!headings.empty()) entry.heading += " ... " + headings[end - 1];
    }
    reading.columns.push_back(std::move(entry));
  }
}

}  // namespace eufl::readers
