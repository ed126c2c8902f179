#include "interval/gmp_memory.hpp"

#include <dlfcn.h>
#include <gmp.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <mutex>

namespace eufl {
namespace {

// Hands out blocks in order, and starts again once all have come back.
class GmpReserve {
 public:
  bool open(void (*last_resort)()) {
    void* pages = mmap(nullptr, kBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED) return false;
    start_ = static_cast<std::byte*>(pages);
    last_resort_ = last_resort;
    return true;
  }

  bool holds(const void* block) const {
    return reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(start_) <
           kBytes;
  }

  void* take(std::size_t size) {
    constexpr std::size_t kAlignment = alignof(std::max_align_t);
    const std::lock_guard lock(mutex_);
    if (size >= kBytes - used_) last_resort_();
    std::byte* block = start_ + used_;
    used_ += (size + kAlignment - 1) / kAlignment * kAlignment;
    ++blocks_;
    return block;
  }

  void give_back() {
    const std::lock_guard lock(mutex_);
    if (--blocks_ == 0) used_ = 0;
  }

 private:
  static constexpr std::size_t kBytes = std::size_t{32} << 20;

  std::byte* start_ = nullptr;
  void (*last_resort_)() = nullptr;
  std::mutex mutex_;
  std::size_t used_ = 0;
  std::size_t blocks_ = 0;
};

GmpReserve& gmp_reserve() {
  static constinit GmpReserve reserve;
  return reserve;
}

// These use malloc as GMP's own do, since numbers made before the switch are freed after it.
// NOLINTBEGIN(cppcoreguidelines-no-malloc)
void* allocate_limbs(std::size_t size) {
  void* block = std::malloc(size);
  return block != nullptr ? block : gmp_reserve().take(size);
}

void free_limbs(void* block, std::size_t /*size*/) {
  if (gmp_reserve().holds(block)) return gmp_reserve().give_back();
  std::free(block);
}

void* reallocate_limbs(void* block, std::size_t old_size, std::size_t new_size) {
  if (!gmp_reserve().holds(block)) {
    if (void* grown = std::realloc(block, new_size)) return grown;
  }
  void* moved = allocate_limbs(new_size);
  std::memcpy(moved, block, std::min(old_size, new_size));
  free_limbs(block, old_size);
  return moved;
}
// NOLINTEND(cppcoreguidelines-no-malloc)

}  // namespace

void guard_gmp_memory(void (*last_resort)()) {
  static std::once_flag once;
  std::call_once(once, [&] {
    void* (*current)(std::size_t) = nullptr;
    mp_get_memory_functions(&current, nullptr, nullptr);
    if (reinterpret_cast<void*>(current) != dlsym(RTLD_DEFAULT, "__gmp_default_allocate")) return;
    if (!gmp_reserve().open(last_resort)) return;
    mp_set_memory_functions(allocate_limbs, reallocate_limbs, free_limbs);
  });
}

}  // namespace eufl
