// The reading of one input: its options, and the ways to tell the user about it. A note states a
// fact, a warning a guess, and a question ends the reading. The last two come with the flags that
// settle them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "solver/readers/options.hpp"
#include "solver/readers/reading.hpp"
#include "support/stop_condition.hpp"

namespace eufl::readers {

enum class Purpose : std::uint8_t { sites_and_clients, sites, clients };

struct Setting {
  std::string flag;   // "--format"
  std::string value;  // empty for a switch
};

struct Advice {
  std::string meaning;  // completes "for ..."
  std::vector<Setting> settings;
};

struct Job {
  std::string file;
  ReadOptions options;
  Purpose purpose;
  bool is_companion;  // the file of --clients or --sites
  Reading& reading;
  const StopCondition& stop;
  mutable std::uint32_t steps = 0;

  bool wants_costs() const { return purpose != Purpose::clients; }
  bool wants_weights() const { return purpose != Purpose::sites; }

  // Call it for each small piece of work. Throws Stopped.
  void step() const {
    if (++steps % 32'768 == 0) stop.throw_if_reached();
  }

  void note(const std::string& text) const;
  void warn(const std::string& text, const std::vector<Advice>& advice = {}) const;
  // Fails with a command line for each choice.
  [[noreturn]] void ask(const std::string& question, const std::vector<Advice>& choices,
                        std::size_t line = 0) const;
  [[noreturn]] void fail(const std::string& cause, std::size_t line = 0) const;
  // Refuses an option that was given, rather than ignore it.
  void refuse(const std::string& value, const std::string& flag, const std::string& format) const;

  // Refuses more sites, clients or numbers than limits.hpp allows.
  void require_size(std::size_t rows, std::size_t columns, std::size_t line = 0) const;
  // The same, and that they fit in memory: for a matrix that a short file can call for.
  void require_room(std::size_t rows, std::size_t columns) const;

  // One role a column; `headings` may be empty. Runs of equal roles are joined.
  void record_columns(const std::vector<std::string>& headings,
                      const std::vector<std::string>& roles) const;
};

}  // namespace eufl::readers
