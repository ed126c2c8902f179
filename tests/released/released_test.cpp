// Each folder here holds files that a release stored, and in expected.json what it answered. Every
// later release must open the files and give the same answers; it may add claims and fields.
#include <nlohmann/json.hpp>
#include <set>

#include "support/files.hpp"
#include "support/words.hpp"
#include "tests/harness/harness.hpp"

namespace eufl {
namespace {

void collect_fields(const nlohmann::json& value, const std::string& path,
                    std::set<std::string>& fields) {
  fields.insert(path);
  if (value.is_array()) {
    for (const nlohmann::json& element : value) collect_fields(element, path + "[]", fields);
  } else if (value.is_object()) {
    for (const auto& member : value.items()) {
      collect_fields(member.value(), path + "." + member.key(), fields);
    }
  }
}

// What `answer` has lost of an entry of expected.json.
std::vector<std::string> broken_promises(const nlohmann::json& entry, nlohmann::json answer) {
  std::vector<std::string> broken;
  std::set<std::string> fields;
  collect_fields(answer, "", fields);
  for (const std::string field : entry.at("fields")) {
    if (!fields.contains(field)) broken.push_back(field);
  }
  const nlohmann::json& values = entry.at("values");
  if (values.contains("verdicts")) {
    for (const nlohmann::json& claim : nlohmann::json(answer["claims"])) {
      const std::string id = claim.at("id");
      if (values["verdicts"].contains(id)) answer["verdicts"][id] = claim.at("verdict");
    }
  }
  for (const auto& value : values.items()) {
    if (answer[value.key()] != value.value()) broken.push_back(value.key());
  }
  return broken;
}

void require_same_answers(const std::string& release) {
  const std::string folder = testing::source_path("tests/released/" + release);
  const auto entries = nlohmann::json::parse(read_file(folder + "/expected.json"));
  REQUIRE_FALSE(entries.empty());
  for (const nlohmann::json& entry : entries) {
    std::vector<std::string> command{"env", "-C", folder, testing::eufl_program()};
    for (const std::string argument : entry.at("arguments")) command.push_back(argument);
    command.emplace_back("--json");
    const testing::Outcome outcome = testing::run_program(command);
    INFO(joined(command, " "), "\n", outcome.err);
    CHECK(outcome.exit_code == entry.at("exit"));
    const auto broken = broken_promises(entry, nlohmann::json::parse(outcome.out));
    CHECK_MESSAGE(broken.empty(), joined(broken, " "));
  }
}

}  // namespace

TEST_CASE("what release 1.0 stored and answered is kept") {
  require_same_answers("1.0");
}

TEST_CASE("a lost field, value or verdict is noticed, and an added one is allowed") {
  const auto entry = R"({"values": {"ok": true, "verdicts": {"a": "proved"}},
                         "fields": [".claims[].boxes"]})"_json;
  const auto kept = R"({"ok": true, "new": 1, "claims": [
      {"id": "a", "verdict": "proved", "boxes": 1}, {"id": "b", "verdict": "refuted"}]})"_json;
  const auto lost = R"({"ok": false, "claims": [{"id": "a", "verdict": "unknown"}]})"_json;
  CHECK(broken_promises(entry, kept).empty());
  CHECK(joined(broken_promises(entry, lost), " ") == ".claims[].boxes ok verdicts");
}

}  // namespace eufl
