// Parallel loops on oneTBB. They go through here so that its headers are compiled once, and so that
// ThreadSanitizer, which cannot see into the packaged library, is told where loops start and end.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <memory>

namespace eufl {

// Cuts the indices below `total` into runs. They do not depend on the number of threads, and so
// neither does a sum that is taken run by run.
struct Chunks {
  std::size_t total;
  std::size_t size;

  std::size_t count() const { return (total + size - 1) / size; }
  std::size_t begin(std::size_t chunk) const { return chunk * size; }
  std::size_t end(std::size_t chunk) const { return std::min(total, begin(chunk) + size); }
};

class Workers {
 public:
  // At most that many threads, the caller's included, and at most one per core. 0 means all cores.
  explicit Workers(std::size_t threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  std::size_t thread_count() const { return thread_count_; }

  // Calls `body` on each index below `count`, and waits. Loops may nest. If calls throw, the
  // exception of the lowest index is passed on.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& body) const;
  // The same for the two halves of a recursion, of which only large ones are worth a thread.
  template <class Body>
  void for_halves(bool are_large, const Body& body) const {
    if (are_large) return for_each(2, body);
    body(0);
    body(1);
  }

 private:
  class Arena;

  std::size_t thread_count_ = 1;
  std::unique_ptr<Arena> arena_;  // none for one thread
};

}  // namespace eufl
