#include <fcntl.h>
#include <unistd.h>

#include <filesystem>

#include "support/drafts.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/floating_point.hpp"
#include "support/input_error.hpp"
#include "support/memory.hpp"
#include "support/stop_condition.hpp"
#include "support/text_encoding.hpp"
#include "support/words.hpp"
#include "support/workers.hpp"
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

TEST_CASE("a link to a file that does not exist yet stays a link") {
  const testing::ScratchFolder folder;
  std::filesystem::create_symlink("later.txt", folder.path("link"));
  write_file_atomically(folder.path("link"), "text");
  CHECK(std::filesystem::is_symlink(folder.path("link")));
  CHECK(folder.read("later.txt") == "text");
}

TEST_CASE("a file that is open for appending keeps what it had") {
  const testing::ScratchFolder folder;
  const int log = open(folder.write("log", "old\n").c_str(), O_WRONLY | O_APPEND);
  write_file_atomically("/dev/fd/" + std::to_string(log), "new\n");
  close(log);
  CHECK(folder.read("log") == "old\nnew\n");
}

TEST_CASE("a full device is reported with its cause") {
  CHECK(contains(error_message<InputError>([] { write_file_atomically("/dev/full", "text"); }),
                 "/dev/full: cannot write: No space left"));
}

TEST_CASE("a process that must end can remove its drafts") {
  const testing::ScratchFolder folder;
  const Draft draft(folder.path("out"));
  CHECK_FALSE(std::filesystem::is_empty(folder.path()));
  remove_all_drafts();
  CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("counts and lists read as English") {
  CHECK(counted(1, "site") == "1 site");
  CHECK(counted(2, "site") == "2 sites");
  CHECK(counted(0, "box", "boxes") == "0 boxes");
  CHECK(listed({"a"}) == "a");
  CHECK(listed({"a", "b", "c"}, "or") == "a, b or c");
  CHECK(listed(std::vector<std::string>(15, "x")).ends_with("x, x and 3 more"));
}

TEST_CASE("the tightest cgroup limit counts, an ancestor's too") {
  const testing::ScratchFolder mount;
  std::filesystem::create_directories(mount.path("jobs/mine"));
  std::filesystem::create_directories(mount.path("memory/old"));
  mount.write("jobs/memory.max", "5000\n");
  mount.write("jobs/mine/memory.max", "max\n");
  mount.write("memory/old/memory.limit_in_bytes", "700\n");
  CHECK(cgroup_memory_limit("0::/jobs/mine\n", mount.path()) == 5000);
  CHECK(cgroup_memory_limit("4:memory:/old\n3:cpu:/jobs\n0::/\n", mount.path()) == 700);
  CHECK_FALSE(cgroup_memory_limit("0::/\n", mount.path()));
  CHECK(memory_in_use() > 0);
  CHECK(memory_in_use() < memory_allowance());
}

TEST_CASE("workers compute in the standard floating-point mode, and the host's comes back") {
  std::fesetround(FE_UPWARD);
  std::atomic<int> in_standard_mode = 0;
  {
    const StandardFloatingPoint standard;
    Workers(2).for_each(
        1000, [&](std::size_t) { in_standard_mode += std::fegetround() == FE_TONEAREST ? 1 : 0; });
  }
  CHECK(std::fegetround() == FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  CHECK(in_standard_mode == 1000);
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
  CHECK(StopCondition(1e9).halfway().seconds_left() <= 5e8);
  CHECK_FALSE(StopCondition(1e9).halfway().reached());
  CHECK_FALSE(StopCondition(0.0).no_sooner_than(1e9).reached());
  CHECK(StopCondition(5.0).no_sooner_than(1).limit_seconds() == 5.0);
  CHECK_FALSE(StopCondition().halfway().reached());
  CHECK_THROWS_AS(stop.throw_if_reached(), Stopped);
  CHECK_NOTHROW(StopCondition().throw_if_reached());
}

}  // namespace eufl
