#include "solver/certificate/spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <mutex>
#include <optional>
#include <utility>

#include "solver/certificate/reader.hpp"
#include "support/input_error.hpp"

namespace eufl::certificate {

class SpoolFile {
 public:
  SpoolFile() = default;
  SpoolFile(const SpoolFile&) = delete;
  SpoolFile& operator=(const SpoolFile&) = delete;
  ~SpoolFile() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  // Where the text went; nothing if it could not be written.
  std::optional<std::uint64_t> append(const std::string& text) {
    std::call_once(created_, [this] { create(); });
    const std::uint64_t offset = size_.fetch_add(text.size());
    const ssize_t written =
        pwrite(descriptor_, text.data(), text.size(), static_cast<off_t>(offset));
    return std::cmp_equal(written, text.size()) ? std::optional(offset) : std::nullopt;
  }

  std::string read(std::uint64_t offset, std::size_t length) const {
    std::string text(length, ' ');
    if (!std::cmp_equal(pread(descriptor_, text.data(), length, static_cast<off_t>(offset)),
                        length)) {
      throw InputError("the temporary file that holds the proof cannot be read");
    }
    return text;
  }

 private:
  void create() {
    std::error_code error;
    std::string name = std::filesystem::temp_directory_path(error) / "eufl-proof-XXXXXX";
    if (error) return;
    descriptor_ = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ >= 0) unlink(name.c_str());
  }

  std::once_flag created_;
  int descriptor_ = -1;
  std::atomic<std::uint64_t> size_ = 0;
};

namespace {

// Roughly, and without the Step itself.
std::size_t bytes_held(const Step& step) {
  if (const auto* bound = std::get_if<BoundStep>(&step)) return bound->multipliers.bytes.size();
  if (const auto* fix = std::get_if<FixStep>(&step)) {
    return fix->multipliers.bytes.size() + 4 * (fix->opened.size() + fix->closed.size());
  }
  std::size_t bytes = 0;
  if (const auto* exact = std::get_if<ExactStep>(&step)) {
    for (const SqrtSum& value : exact->multipliers) bytes += 128 * (1 + value.terms().size());
  } else if (const auto* split = std::get_if<SplitStep>(&step)) {
    for (const Piece& piece : split->pieces)
      bytes += 4 * (piece.sites.size() + piece.clients.size());
  }
  return bytes;
}

}  // namespace

Spool::Spool(std::size_t bytes_in_memory)
    : bytes_in_memory_(bytes_in_memory), file_(std::make_shared<SpoolFile>()) {}

Step Spool::keep(Step step) {
  const std::size_t bytes = bytes_held(step);
  if (bytes == 0 || (bytes_seen_ += bytes) <= bytes_in_memory_) return step;
  const std::string text = step_text(step);
  const std::optional<std::uint64_t> offset = file_->append(text);
  if (!offset) return step;
  return SpooledStep{file_, *offset, text.size(), child_count(step)};
}

std::string spooled_text(const SpooledStep& step) {
  return step.file->read(step.offset, step.length);
}

Step unspooled(const Step& step) {
  const auto* spooled = std::get_if<SpooledStep>(&step);
  return spooled == nullptr ? step : read_step(spooled_text(*spooled));
}

}  // namespace eufl::certificate
