#include "interval/gmp_memory.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <list>
#include <new>

#include "interval/rational.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

constexpr int kLastResort = 9;

// The exit code of a child process that runs `action` with 100 MB to spare.
template <class Action>
int run_short_of_memory(Action action) {
  const pid_t child = fork();
  if (child == 0) {
    guard_gmp_memory([] { _exit(kLastResort); });
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    const rlim_t bytes = pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + 100'000'000;
    const rlimit limit{bytes, bytes};
    setrlimit(RLIMIT_AS, &limit);
    _exit(action());
  }
  int status = 0;
  waitpid(child, &status, 0);
  return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

}  // namespace

// A sanitizer's allocator takes no notice of the limit, and the suite "slow" runs without one.
TEST_SUITE("slow") {
  TEST_CASE("running out of memory in GMP becomes an exception, and numbers stay whole") {
    CHECK(run_short_of_memory([] {
            const Integer large = pow(Integer(7), 3000);
            try {
              for (std::list<Integer> hoard;;) hoard.push_back(large * large);
            } catch (const std::bad_alloc&) {
              return large * large == pow(Integer(49), 3000) ? 0 : 1;
            }
          }) == 0);
  }

  TEST_CASE("a number beyond the reserve takes the last resort") {
    CHECK(run_short_of_memory([] { return (Integer(1) << 8'000'000'000).sign(); }) == kLastResort);
  }
}

}  // namespace eufl
