#include <filesystem>

#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "support/stop_condition.hpp"
#include "support/text_encoding.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {

using namespace std::string_literals;
using testing::contains;
using testing::error_message;

TEST_CASE("every encoding gives the same text") {
  for (const std::string& bytes :
       {"é,1\nb\n"s, "\xEF\xBB\xBFé,1\r\nb\r\n"s, "\xE9,1\rb\r"s, "é,1\nb\n\x1A"s,
        "\xFF\xFE\xE9\0,\0\x31\0\n\0b\0\n\0"s, "\xFE\xFF\0\xE9\0,\0\x31\0\n\0b\0\n"s,
        "\xE9\0,\0\x31\0\r\0\n\0b\0\n\0"s}) {
    CHECK(decode_text(bytes, "f").text == "é,1\nb\n");
  }
  CHECK(decode_text("\x80", "f").text == "€");
  CHECK(decode_text("\x80", "f").encoding == "Windows-1252");
}

TEST_CASE("what is not text is refused with its line") {
  const auto refusal = [](const std::string& bytes) {
    return error_message<InputError>([&] { decode_text(bytes, "f"); });
  };
  CHECK(contains(refusal("first line\nsecond\0line\n"s), "f:2: a zero byte"));
  CHECK(contains(refusal("\xEF\xBB\xBFx\n\xFF"), "f:2: not valid UTF-8"));
  CHECK(contains(refusal("\xFF\xFEx\0y"s), "not valid UTF-16LE"));
  CHECK(contains(refusal("PK\x03\x04"), "save it as CSV"));
  CHECK(contains(refusal("\x1F\x8B"), "gzip"));
}

TEST_CASE("the caret stands under the fault, whatever the bytes before it") {
  const InputError error =
      InputError::at_offset("a.claims", "one\nγ < $ 2\nthree", 9, "unexpected");
  CHECK(std::string(error.what()) == "a.claims:2:6: unexpected\n  γ < $ 2\n      ^");
  const std::string long_line(100000, '(');
  CHECK(std::string(InputError::at_offset("a", long_line, 50000, "deep").what()).size() < 300);
}

TEST_CASE("users' text stays text") {
  CHECK(printable("a\x1B[0m\xC2\x9B\xFFé") == "a?[0m??é");
  CHECK(quote(std::string(500, 'x')).size() < 70);
  CHECK(escape_html("<a b=\"'&\">") == "&#60;a b=&#34;&#39;&#38;&#34;&#62;");
}

TEST_CASE("a failed write leaves the old file and nothing else") {
  const testing::ScratchFolder folder;
  const std::string path = folder.write("out.txt", "old");
  CHECK_THROWS(write_file_atomically(path, [](std::ostream& stream) {
    stream << "half" << std::flush;
    throw std::runtime_error("stopped");
  }));
  CHECK(folder.read("out.txt") == "old");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);

  std::filesystem::create_symlink(path, folder.path("link"));
  write_file_atomically(folder.path("link"), "new");
  CHECK(folder.read("out.txt") == "new");
}

TEST_CASE("files that cannot be used are named") {
  const testing::ScratchFolder folder;
  CHECK(contains(error_message<InputError>([&] { read_file(folder.path("absent")); }),
                 "absent: cannot open"));
  CHECK_THROWS_AS(read_file(folder.path()), InputError);
  CHECK_THROWS_AS(read_file(folder.write("big", "12345"), 4), InputError);
  CHECK_THROWS_AS(require_writable(folder.path()), InputError);
  CHECK_THROWS_AS(require_writable(folder.path("absent/out")), InputError);
}

TEST_CASE("a stop condition follows its limit and its flag") {
  std::atomic<bool> flag = false;
  const StopCondition stop(std::nullopt, &flag);
  CHECK_FALSE(stop.reached());
  flag = true;
  CHECK(stop.reached());
  CHECK(StopCondition(0.0).reached());
}

}  // namespace eufl
