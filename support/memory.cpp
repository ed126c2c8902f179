#include "support/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace eufl {
namespace {

struct MemoryUse {
  std::size_t mapped = 0;
  std::size_t resident = 0;
};

std::size_t page_bytes() {
  return static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

MemoryUse memory_use() {
  MemoryUse pages;
  std::ifstream("/proc/self/statm") >> pages.mapped >> pages.resident;
  return {pages.mapped * page_bytes(), pages.resident * page_bytes()};
}

}  // namespace

std::optional<std::size_t> cgroup_memory_limit(const std::string& membership,
                                               const std::string& mount) {
  std::optional<std::size_t> tightest;
  std::istringstream lines(membership);
  for (std::string line; std::getline(lines, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    std::filesystem::path group = line.substr(line.find(':', line.find(':') + 1) + 1);
    for (bool at_root = false; !at_root; group = group.parent_path()) {
      at_root = !group.has_relative_path();
      std::ifstream file(unified ? mount + group.string() + "/memory.max"
                                 : mount + "/memory" + group.string() + "/memory.limit_in_bytes");
      if (std::size_t limit = 0; file >> limit)
        tightest = std::min(limit, tightest.value_or(limit));
    }
  }
  return tightest;
}

std::size_t memory_allowance() {
  std::size_t allowance = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes();
  std::ostringstream membership;
  membership << std::ifstream("/proc/self/cgroup").rdbuf();
  allowance = std::min(allowance,
                       cgroup_memory_limit(membership.str(), "/sys/fs/cgroup").value_or(allowance));
  const MemoryUse use = memory_use();
  const std::size_t idle = use.mapped - use.resident;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
    allowance = std::min(allowance, limit.rlim_cur - std::min(idle, limit.rlim_cur / 2));
  }
  return allowance;
}

std::size_t memory_in_use() {
  return memory_use().resident;
}

}  // namespace eufl
