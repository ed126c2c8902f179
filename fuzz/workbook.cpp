// Workbooks. An input that starts as an archive does is read as it is. Since few changes to one
// keep its checksums, any other input is the XML parts, between '~', and is packed here.
#include <sstream>

#include "fuzz/read_checked.hpp"
#include "tests/solver/readers/containers.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  if (bytes.starts_with("PK")) return read_checked(bytes, {.opening_cost = "1"});
  std::istringstream stream(bytes);
  std::vector<std::pair<std::string, std::string>> parts;
  for (const char* name : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml",
                           "xl/a.xml", "xl/b.xml"}) {
    std::getline(stream, parts.emplace_back(name, "").second, '~');
  }
  read_checked(testing::archive_of(parts),
               {.opening_cost = "1", .sheet = bytes.size() % 2 == 0 ? "" : "2"});
}
