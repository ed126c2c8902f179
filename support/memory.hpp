// How much memory the process may use, and how much it does. Both are in bytes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace eufl {

// The least of the machine's memory, its cgroup's limit, and what `ulimit -v` and `ulimit -d`
// leave once the mappings that hold no data are taken off.
std::size_t memory_allowance();

// The default of --memory-limit. The rest is for outputs, and for whatever else is running.
inline std::size_t default_memory_limit() {
  return memory_allowance() / 4 * 3;
}

// Resident memory. It costs some microseconds.
std::size_t memory_in_use();

// The tightest limit on the groups in `membership`, the text of /proc/self/cgroup, or on their
// ancestors. `mount` is where cgroups of version 1 or 2 are mounted.
std::optional<std::size_t> cgroup_memory_limit(const std::string& membership,
                                               const std::string& mount);

}  // namespace eufl
