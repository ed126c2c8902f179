// The way in for instances. An input passes through the subfolders in turn:
//   decoding/        bytes to cells or arrays of numbers
//   tables/          cells to a sheet: its headings, its rows of data, their numbers
//   interpretation/  what the sheet or array means: points, a cost matrix or a list of pairs
// or else through fixed/, for formats that have only one meaning. docs/input-formats.md describes
// the formats. All of these functions throw InputError, under --strict for a warning too.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "solver/instance/instance.hpp"
#include "solver/readers/input.hpp"
#include "solver/readers/options.hpp"
#include "solver/readers/reading.hpp"
#include "support/stop_condition.hpp"

namespace eufl::readers {

struct LoadedInstance {
  Instance instance;
  Reading reading;
};

// The path "-" is standard input.
InputFile load_file(const std::string& path);

// Where `inputs` has no clients or sites, the files that `options` names are loaded.
// Throws Stopped if `stop` is reached during a long reading.
LoadedInstance load_instance(Inputs inputs, const ReadOptions& options = {},
                             const StopCondition& stop = {});

LoadedInstance read_instance(const std::string& path, const ReadOptions& options = {},
                             const StopCondition& stop = {});

LoadedInstance parse_instance(InputFile file, const ReadOptions& options = {},
                              std::optional<InputFile> clients = std::nullopt,
                              std::optional<InputFile> sites = std::nullopt);

// The warnings about the input that only a solution shows: a capacity that it exceeds. They are
// also added to `reading`. `assignment` gives each client's site.
std::vector<std::string> review_solution(const Instance& instance, Reading& reading,
                                         std::span<const std::size_t> assignment);

}  // namespace eufl::readers
