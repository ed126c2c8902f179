#include "support/drafts.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <tuple>
#include <utility>

namespace eufl {
namespace {

// A signal handler can reach nothing but static storage, and may take no lock.
auto& registered_drafts() {
  static constinit std::array<std::atomic<const char*>, 64> paths{};
  return paths;
}

std::atomic<const char*>* register_draft(const char* path) {
  for (std::atomic<const char*>& entry : registered_drafts()) {
    if (const char* none = nullptr; entry.compare_exchange_strong(none, path)) return &entry;
  }
  return nullptr;
}

}  // namespace

// O_EXCL gives each writer a file of its own, with the permissions that the umask asks for.
Draft::Draft(std::filesystem::path target) : target_(std::move(target)) {
  for (unsigned attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    path_ = target_.parent_path() /
            (".eufl-" + std::to_string(getpid()) + "-" + std::to_string(attempt) + ".tmp");
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  }
  if (descriptor_ >= 0) entry_ = register_draft(path_.c_str());
}

Draft::~Draft() {
  if (descriptor_ < 0) return;
  if (!path_.empty()) unlink(path_.c_str());
  unregister();
  close(descriptor_);
}

void Draft::unregister() {
  if (entry_ != nullptr) std::exchange(entry_, nullptr)->store(nullptr);
}

bool Draft::replace_target() {
  if (struct stat old{}; stat(target_.c_str(), &old) == 0) {
    std::ignore = fchown(descriptor_, old.st_uid, old.st_gid);  // only root may give a file away
    fchmod(descriptor_, old.st_mode & 0777);
  }
  if (fsync(descriptor_) != 0 || rename(path_.c_str(), target_.c_str()) != 0) return false;
  unregister();
  path_.clear();
  return true;
}

void remove_all_drafts() {
  for (const std::atomic<const char*>& entry : registered_drafts()) {
    if (const char* path = entry.load()) unlink(path);
  }
}

}  // namespace eufl
