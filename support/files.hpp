// Whole-file reading with a size limit, and writing that never leaves half a file behind.
#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace eufl {

inline constexpr std::size_t kLargestInputFile = std::size_t{2} << 30;

// The raw bytes. The path "-" is standard input. Throws InputError.
std::string read_file(const std::string& path, std::size_t size_limit = kLargestInputFile);

// read_file, then decode_text: UTF-8 with '\n' line ends.
std::string read_text_file(const std::string& path, std::size_t size_limit = kLargestInputFile);

// A device, a pipe, or a file to which the shell has sent standard output, standard error or the
// descriptor that `path` names.
bool is_stream(const std::string& path);

// Throws InputError if `path` could not be written. Call it before a long computation.
void require_writable(const std::string& path);

// Throws InputError if writing `output` would overwrite `input`, which may be "-".
void require_distinct(const std::string& output, const std::string& input);

// Writes beside `path` and renames, so `path` holds the old content or all of the new.
// A stream is written directly, after what it already has. Throws InputError.
void write_file_atomically(const std::string& path, std::string_view content);
void write_file_atomically(const std::string& path,
                           const std::function<void(std::ostream&)>& write);

}  // namespace eufl
