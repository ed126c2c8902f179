#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <ostream>
#include <system_error>
#include <vector>

#include "support/drafts.hpp"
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

// Writes to a descriptor that it does not own, and remembers why a write failed.
class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor), block_(65536) {
    setp(block_.data(), block_.data() + block_.size());
  }
  int error() const { return error_; }

 protected:
  int sync() override {
    for (const char* next = pbase(); next < pptr() && error_ == 0;) {
      const ssize_t count = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
      if (count >= 0) next += count;
      if (count < 0 && errno != EINTR) error_ = errno;
    }
    setp(pbase(), epptr());
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type character) override {
    if (sync() != 0) return traits_type::eof();
    return character == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(character));
  }

 private:
  int descriptor_;
  int error_ = 0;
  std::vector<char> block_;
};

void write_descriptor(int descriptor, const std::string& shown_path,
                      const std::function<void(std::ostream&)>& write) {
  if (descriptor < 0) fail_with_errno(shown_path, "write");
  DescriptorBuffer buffer(descriptor);
  std::ostream stream(&buffer);
  stream.imbue(std::locale::classic());
  write(stream);
  if (stream.flush()) return;
  errno = buffer.error() != 0 ? buffer.error() : EIO;
  fail_with_errno(shown_path, "write");
}

// Follows links, so that a link stays a link, even one to a file that does not exist yet.
fs::path resolve_target(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int links = 0; links < kMostLinks && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

// The descriptor by which the shell has already opened `path` for us, as with /dev/stdout or
// /dev/fd/3. To replace that file would destroy what `>>` meant to keep.
std::optional<int> redirected_descriptor(const std::string& path) {
  struct stat named {};
  if (stat(path.c_str(), &named) != 0) return std::nullopt;
  std::vector<int> candidates{STDOUT_FILENO, STDERR_FILENO};
  if (path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/")) {
    int number = -1;
    std::from_chars(path.data() + path.rfind('/') + 1, path.data() + path.size(), number);
    candidates.insert(candidates.begin(), number);
  }
  for (const int number : candidates) {
    struct stat opened {};
    if (fstat(number, &opened) != 0 || (fcntl(number, F_GETFL) & O_ACCMODE) == O_RDONLY) continue;
    if (opened.st_dev == named.st_dev && opened.st_ino == named.st_ino) return number;
  }
  return std::nullopt;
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

bool is_stream(const std::string& path) {
  return is_device_or_pipe(path) || redirected_descriptor(path);
}

void require_writable(const std::string& path) {
  if (path.empty()) throw InputError("the name of an output file is empty");
  if (is_stream(path)) return;
  const fs::path target = resolve_target(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) throw InputError({path}, "cannot write: it is a folder");
  if (access(target.parent_path().c_str(), W_OK | X_OK) != 0) fail_with_errno(path, "write");
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail_with_errno(path, "write");
}

void require_distinct(const std::string& output, const std::string& input) {
  std::error_code ignored;
  if (fs::is_regular_file(output, ignored) &&
      fs::equivalent(output, input == "-" ? "/dev/stdin" : input, ignored)) {
    throw InputError({output}, "this is an input, and would be overwritten");
  }
}

void write_file_atomically(const std::string& path, std::string_view content) {
  write_file_atomically(path, [&](std::ostream& stream) { stream << content; });
}

void write_file_atomically(const std::string& path,
                           const std::function<void(std::ostream&)>& write) {
  require_writable(path);
  if (const std::optional<int> redirected = redirected_descriptor(path)) {
    std::fflush(nullptr);  // what was printed earlier comes first
    return write_descriptor(*redirected, path, write);
  }
  if (is_device_or_pipe(path)) {
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    return write_descriptor(device.number(), path, write);
  }
  Draft draft(resolve_target(path));
  write_descriptor(draft.descriptor(), path, write);
  if (!draft.replace_target()) fail_with_errno(path, "write");
}

}  // namespace eufl
