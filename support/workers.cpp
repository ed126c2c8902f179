#include "support/workers.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <exception>
#include <vector>

// Under ThreadSanitizer this file is left uninstrumented, like the library whose tasks it makes.
#ifdef EUFL_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace eufl {
namespace {

// Tells ThreadSanitizer that what precedes `publish` happens before what follows `observe`.
class Ordering {
 public:
#ifdef EUFL_THREAD_SANITIZER
  void publish() {
    __tsan_release(this);
  }
  void observe() {
    __tsan_acquire(this);
  }
#else
  void publish() {}
  void observe() {}
#endif
};

}  // namespace

class Workers::Arena : public tbb::task_arena {
 public:
  using tbb::task_arena::task_arena;
};

Workers::Workers(std::size_t threads) {
  if (threads == 1) return;
  const auto cores = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  thread_count_ = threads == 0 ? cores : std::min(threads, cores);
  if (thread_count_ > 1) arena_ = std::make_unique<Arena>(static_cast<int>(thread_count_));
}

Workers::~Workers() = default;

void Workers::for_each(std::size_t count, const std::function<void(std::size_t)>& body) const {
  if (!arena_ || count < 2) {
    for (std::size_t index = 0; index < count; ++index) body(index);
    return;
  }
  std::vector<std::exception_ptr> errors(count);
  Ordering start;
  Ordering end;
  const auto run = [&](std::size_t index) {
    start.observe();
    try {
      body(index);
    } catch (...) {
      errors[index] = std::current_exception();
    }
    end.publish();
  };
  start.publish();
  arena_->execute([&] { tbb::parallel_for(std::size_t{0}, count, run); });
  end.observe();
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace eufl
