// The words of a certificate, read a buffer at a time, so that its length does not matter.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace eufl::certificate {

// Fills a buffer with the bytes from an offset on, and says how many there were: 0 at the end.
using ByteSource = std::function<std::size_t(std::uint64_t offset, std::span<char> buffer)>;

ByteSource bytes_of_text(std::string_view text);  // which must outlive it
// Of a regular file. Throws std::system_error if it cannot be read.
ByteSource bytes_of_file(const std::string& path);

class Words {
 public:
  struct Place {
    std::uint64_t offset = 0;
    std::size_t line = 1;
  };

  explicit Words(ByteSource source) : source_(std::move(source)) {}

  // Empty at the end. A word is valid until the next call of either.
  std::string_view peek();
  std::string_view take();

  Place place() const { return {start_ + next_, line_}; }
  void go_to(Place place);

 private:
  bool refill();

  ByteSource source_;
  std::string buffer_;
  std::uint64_t start_ = 0;  // the offset of the buffer
  std::size_t next_ = 0;     // in the buffer
  std::size_t line_ = 1;
};

}  // namespace eufl::certificate
