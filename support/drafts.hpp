// The hidden file that holds an output until it is whole. Drafts are registered, so that a signal
// which ends the process can remove them first.
#pragma once

#include <atomic>
#include <filesystem>
#include <string>

namespace eufl {

class Draft {
 public:
  // Creates a new file beside `target`. If that fails, descriptor() is negative and errno says why.
  explicit Draft(std::filesystem::path target);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft();  // removes the file, unless it has replaced the target

  int descriptor() const { return descriptor_; }

  // Takes over the target's name, owner and permissions. If it fails, errno says why.
  bool replace_target();

 private:
  void unregister();

  std::filesystem::path target_;
  std::string path_;
  int descriptor_ = -1;
  std::atomic<const char*>* entry_ = nullptr;
};

// For a process that is about to end. Safe in a signal handler.
void remove_all_drafts();

}  // namespace eufl
