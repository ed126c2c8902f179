#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "support/input_error.hpp"
#include "support/text_encoding.hpp"

namespace eufl {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_with_errno(const std::string& path, const std::string& action) {
  const std::string reason = std::generic_category().message(errno);
  throw InputError({path}, "cannot " + action + ": " + reason);
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

// Follows links, so that a link to a file stays a link.
fs::path resolve_target(const std::string& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : target;
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

void write_stream(const std::string& file, const std::string& shown_path,
                  const std::function<void(std::ostream&)>& write) {
  std::ofstream stream(file, std::ios::binary);
  if (stream) write(stream);
  if (stream) stream.close();
  if (!stream) fail_with_errno(shown_path, "write");
}

// O_EXCL gives each writer a file of its own, with the permissions that the umask asks for.
int create_draft(const fs::path& target, std::string& draft) {
  for (unsigned attempt = 0;; ++attempt) {
    draft = target.parent_path() /
            (".eufl-" + std::to_string(getpid()) + "-" + std::to_string(attempt) + ".tmp");
    const int number = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0 || errno != EEXIST) return number;
  }
}

}  // namespace

std::string read_file(const std::string& path, std::size_t size_limit) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.number() < 0 || fstat(file.number(), &status) != 0) fail_with_errno(path, "open");
  const auto require_within_limit = [&](std::size_t size) {
    if (size <= size_limit) return;
    throw InputError({path}, "larger than the limit of " + std::to_string(size_limit) + " bytes");
  };

  std::string bytes;
  if (S_ISREG(status.st_mode)) {
    require_within_limit(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 65536> block;
  while (true) {
    const ssize_t count = read(file.number(), block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail_with_errno(path, "read");
    require_within_limit(bytes.size() + static_cast<std::size_t>(count));
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
}

std::string read_text_file(const std::string& path, std::size_t size_limit) {
  return decode_text(read_file(path, size_limit), path).text;
}

void require_writable(const std::string& path) {
  if (path.empty()) throw InputError("the name of an output file is empty");
  if (is_device_or_pipe(path)) return;
  const fs::path target = resolve_target(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) throw InputError({path}, "cannot write: it is a folder");
  if (access(target.parent_path().c_str(), W_OK | X_OK) != 0) fail_with_errno(path, "write");
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail_with_errno(path, "write");
}

void write_file_atomically(const std::string& path, std::string_view content) {
  write_file_atomically(path, [&](std::ostream& stream) { stream << content; });
}

void write_file_atomically(const std::string& path,
                           const std::function<void(std::ostream&)>& write) {
  require_writable(path);
  if (is_device_or_pipe(path)) return write_stream(path, path, write);

  const fs::path target = resolve_target(path);
  std::string draft;
  const Descriptor file(create_draft(target, draft));
  if (file.number() < 0) fail_with_errno(path, "write");
  try {
    write_stream(draft, path, write);
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) fchmod(file.number(), old.st_mode & 0777);
    if (fsync(file.number()) != 0 || rename(draft.c_str(), target.c_str()) != 0) {
      fail_with_errno(path, "write");
    }
  } catch (...) {
    unlink(draft.c_str());
    throw;
  }
}

}  // namespace eufl
