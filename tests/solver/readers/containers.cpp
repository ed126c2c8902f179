#include "tests/solver/readers/containers.hpp"

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <stdexcept>

#include "support/words.hpp"

namespace eufl::testing {
namespace {

bool is_plain_number(const std::string& cell) {
  return !cell.empty() && cell != "-" && cell.find_first_not_of("-.0123456789") == cell.npos;
}

}  // namespace

std::string delimited(const TextRows& rows, char delimiter) {
  std::string text;
  for (std::vector<std::string> row : rows) {
    for (std::string& cell : row) {
      if (delimiter == ';' && is_plain_number(cell))
        std::replace(cell.begin(), cell.end(), '.', ',');
      if (cell.find(delimiter) != cell.npos || (delimiter == ' ' && cell.find(',') != cell.npos) ||
          (cell.empty() && delimiter == ' '))
        cell = '"' + cell + '"';
    }
    text += eufl::joined(row, std::string(1, delimiter)) + "\n";
  }
  return text;
}

std::string json_records(const TextRows& rows) {
  std::vector<std::string> records;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    std::vector<std::string> members;
    for (const std::string& cell : rows[row]) {
      members.push_back(fmt::format("{:?}: {}", rows[0][members.size()],
                                    is_plain_number(cell) ? cell : fmt::format("{:?}", cell)));
    }
    records.push_back("{" + eufl::joined(members, ", ") + "}");
  }
  return "[" + eufl::joined(records, ",\n") + "]";
}

std::string archive_of(const std::vector<std::pair<std::string, std::string>>& parts) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, content] : parts) {
    zip_file_add(archive, name.c_str(),
                 zip_source_buffer(archive, content.data(), content.size(), 0), 0);
  }
  if (zip_close(archive) != 0) throw std::runtime_error("the archive cannot be written");
  zip_stat_t stated{};
  zip_source_stat(buffer, &stated);
  std::string bytes(stated.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

std::string sheet_data(const TextRows& rows) {
  std::string xml;
  for (const std::vector<std::string>& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row) {
      xml += is_plain_number(cell) ? "<c><v>" + cell + "</v></c>"
                                   : "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
    }
    xml += "</row>";
  }
  return xml;
}

std::string workbook_of(const std::vector<std::pair<std::string, std::string>>& sheets,
                        const std::string& shared_strings) {
  std::vector<std::pair<std::string, std::string>> parts;
  std::string list;
  std::string links;
  for (const auto& [name, data] : sheets) {
    const std::size_t number = sheets.size() - parts.size();  // unlike their order
    list += fmt::format("<sheet name='{}' r:id='r{}'/>", name, number);
    links += fmt::format("<Relationship Id='r{0}' Target='worksheets/sheet{0}.xml'/>", number);
    parts.emplace_back(fmt::format("xl/worksheets/sheet{}.xml", number),
                       "<worksheet><sheetData>" + data + "</sheetData></worksheet>");
  }
  parts.emplace_back("xl/workbook.xml", "<workbook><sheets>" + list + "</sheets></workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  if (!shared_strings.empty()) {
    parts.emplace_back("xl/sharedStrings.xml", "<sst>" + shared_strings + "</sst>");
  }
  return archive_of(parts);
}

}  // namespace eufl::testing
