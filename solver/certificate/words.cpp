#include "solver/certificate/words.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <memory>
#include <system_error>

namespace eufl::certificate {
namespace {

bool is_blank(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
}

}  // namespace

ByteSource bytes_of_text(std::string_view text) {
  return [text](std::uint64_t offset, std::span<char> buffer) {
    return text.copy(buffer.data(), buffer.size(), offset);
  };
}

ByteSource bytes_of_file(const std::string& path) {
  const auto file = std::make_shared<std::ifstream>(path, std::ios::binary);
  return [file, path](std::uint64_t offset, std::span<char> buffer) {
    file->clear();
    file->seekg(static_cast<std::streamoff>(offset));
    file->read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    if (!file->good() && !file->eof())
      throw std::system_error(errno, std::generic_category(), path);
    return static_cast<std::size_t>(file->gcount());
  };
}

// Drops what has been taken, and reads on. False at the end.
bool Words::refill() {
  constexpr std::size_t kLeastRead = 1 << 12;
  constexpr std::size_t kUsualRead = 1 << 16;
  const std::size_t wanted = std::clamp(2 * buffer_.size(), kLeastRead, kUsualRead);
  buffer_.erase(0, next_);
  start_ += next_;
  next_ = 0;
  const std::size_t kept = buffer_.size();
  buffer_.resize(kept + wanted);
  buffer_.resize(kept + source_(start_ + kept, {buffer_.data() + kept, wanted}));
  return buffer_.size() > kept;
}

std::string_view Words::peek() {
  for (; (next_ < buffer_.size() || refill()) && is_blank(buffer_[next_]); ++next_) {
    if (buffer_[next_] == '\n') ++line_;
  }
  std::size_t length = 0;
  while ((next_ + length < buffer_.size() || refill()) && !is_blank(buffer_[next_ + length])) {
    ++length;
  }
  return {buffer_.data() + next_, length};
}

std::string_view Words::take() {
  const std::string_view word = peek();
  next_ += word.size();
  return word;
}

void Words::go_to(Place place) {
  buffer_.clear();
  start_ = place.offset;
  next_ = 0;
  line_ = place.line;
}

}  // namespace eufl::certificate
