// Excel's .xlsx (ECMA-376): a zip archive of XML parts. A number is read as the shortest decimal
// that gives the stored double, which is what was typed; a formula, as its stored result.
#include <fmt/core.h>
#include <zip.h>

#include <array>
#include <charconv>
#include <map>
#include <pugixml.hpp>

#include "solver/readers/decoding/decoders.hpp"
#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/decoding/point_text.hpp"
#include "solver/readers/decoding/table_writer.hpp"
#include "solver/readers/limits.hpp"
#include "support/escape.hpp"

namespace eufl::readers {
namespace {

// Without the prefix of its namespace, which each writer chooses.
std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return local_name(child.name()) == name; });
}

// Plain, or in runs of different fonts. Phonetic guides are left out.
std::string string_item(pugi::xml_node item) {
  std::string text = child_named(item, "t").child_value();
  for (const pugi::xml_node run : item) {
    if (local_name(run.name()) == "r") text += child_named(run, "t").child_value();
  }
  return text;
}

struct Part {
  std::string bytes;  // the document points into them
  pugi::xml_document document;

  pugi::xml_node root() const { return document.document_element(); }
};

class Archive {
 public:
  Archive(std::string_view bytes, const Job& job) : job_(job), zip_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    job.fail("the workbook or archive is damaged or cut short");
  }

  bool has(const std::string& name) const { return index_of(name) >= 0; }

  std::unique_ptr<Part> parse(const std::string& name) {
    auto part = std::make_unique<Part>();
    part->bytes = unpack(name);
    const pugi::xml_parse_result result = part->document.load_buffer_inplace(
        part->bytes.data(), part->bytes.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status == pugi::status_out_of_memory) fail(name, "does not fit in memory");
    if (!result) fail(name, std::string("is not XML: ") + result.description());
    return part;
  }

 private:
  [[noreturn]] void fail(const std::string& name, const std::string& cause) const {
    job_.fail(fmt::format("the workbook's part {} {}", quote(name), cause));
  }

  zip_int64_t index_of(const std::string& name) const {
    return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE);
  }

  // The stated size is checked first, and then held to.
  std::string unpack(const std::string& name) {
    if (!has(name)) fail(name, "is missing");
    const auto index = static_cast<zip_uint64_t>(index_of(name));
    zip_stat_t stated{};
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), index, 0), zip_fclose);
    if (!file || zip_stat_index(zip_.get(), index, 0, &stated) != 0) fail(name, "cannot be opened");
    if (stated.size > bytes_left_) {
      job_.fail(fmt::format("the workbook unpacks to more than the limit of {} MiB; save it as CSV",
                            kLargestWorkbook >> 20U));
    }
    bytes_left_ -= stated.size;
    std::string bytes;
    std::array<char, 4096> block{};
    while (true) {
      job_.step();
      const zip_int64_t count = zip_fread(file.get(), block.data(), block.size());
      if (count < 0 || bytes.size() > stated.size) fail(name, "is damaged");
      if (count == 0) return bytes;
      bytes.append(block.data(), static_cast<std::size_t>(count));
    }
  }

  const Job& job_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_;
  std::size_t bytes_left_ = kLargestWorkbook;
};

class Workbook {
 public:
  Workbook(std::string_view bytes, const Job& job) : job_(job), archive_(bytes, job) {
    if (!archive_.has("xl/workbook.xml")) {
      job.fail("this archive is no .xlsx workbook; unpack it, or save the data as .xlsx or CSV");
    }
    list_sheets();
  }

  std::unique_ptr<Table> chosen_table() {
    const SheetEntry& sheet = job_.options.sheet.empty() ? evident_sheet() : named_sheet();
    if (sheets_.size() > 1) job_.note("the sheet " + quote(sheet.name) + " is read");
    const std::unique_ptr<Part> part = parsed_ ? std::move(parsed_) : archive_.parse(sheet.path);
    TableWriter writer(job_, Table::Form::free, "", kLargestWorkbook);
    std::size_t hidden_rows = 0;
    for (const pugi::xml_node row : child_named(part->root(), "sheetData")) {
      if (local_name(row.name()) != "row") continue;
      write_row(row, writer);
      if (row.attribute("hidden").as_bool() && !row.first_child().empty()) ++hidden_rows;
    }
    if (hidden_rows > 0) {
      job_.warn(fmt::format("read {} too; delete what a filter should leave out",
                            counted(hidden_rows, "hidden row")));
    }
    return writer.finish();
  }

 private:
  struct SheetEntry {
    std::string name;
    std::string path;
    bool hidden;
  };

  void list_sheets() {
    constexpr std::size_t kMostSheets = 10'000;
    std::map<std::string, std::string> paths;
    std::string strings_path;
    const std::unique_ptr<Part> links = archive_.parse("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node link : links->root()) {
      const std::string target = link.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = link.attribute("Type").value();
      if (type.ends_with("/sharedStrings")) strings_path = path;
      if (!type.ends_with("/chartsheet")) paths[link.attribute("Id").value()] = path;
    }
    const std::unique_ptr<Part> book = archive_.parse("xl/workbook.xml");
    for (const pugi::xml_node sheet : child_named(book->root(), "sheets")) {
      const auto is_id = [](pugi::xml_attribute each) { return local_name(each.name()) == "id"; };
      const auto path = paths.find(sheet.find_attribute(is_id).value());
      if (path == paths.end()) continue;
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets_.push_back({sheet.attribute("name").value(), path->second, state != "visible"});
      if (sheets_.size() > kMostSheets) job_.fail("the workbook has more than 10000 sheets");
    }
    if (sheets_.empty()) job_.fail("the workbook has no sheet");
    if (strings_path.empty()) strings_path = "xl/sharedStrings.xml";
    if (!archive_.has(strings_path)) return;
    const std::unique_ptr<Part> strings = archive_.parse(strings_path);
    for (const pugi::xml_node item : strings->root()) {
      job_.step();
      if (local_name(item.name()) == "si") shared_strings_.push_back(string_item(item));
    }
  }

  const SheetEntry& named_sheet() const {
    const std::string& wanted = job_.options.sheet;
    for (const SheetEntry& sheet : sheets_) {
      if (lower_case(trim(sheet.name)) == lower_case(trim(wanted))) return sheet;
    }
    const std::size_t number = parse_count(wanted).value_or(0);
    if (number >= 1 && number <= sheets_.size()) return sheets_[number - 1];
    ask_for_sheet("the workbook has no sheet " + quote(wanted), all_positions(sheets_.size()));
  }

  // The only visible sheet that has numbers.
  const SheetEntry& evident_sheet() {
    if (sheets_.size() == 1) return sheets_.front();
    std::vector<std::size_t> candidates;
    for (std::size_t index = 0; index < sheets_.size(); ++index) {
      if (sheets_[index].hidden) continue;
      if (candidates.size() < 2) {
        std::unique_ptr<Part> part = archive_.parse(sheets_[index].path);
        if (!has_numbers(part->root())) continue;
        parsed_ = std::move(part);
      }
      candidates.push_back(index);
    }
    if (candidates.size() == 1) return sheets_[candidates.front()];
    ask_for_sheet("the workbook has several sheets",
                  candidates.empty() ? all_positions(sheets_.size()) : candidates);
  }

  [[noreturn]] void ask_for_sheet(const std::string& question,
                                  const std::vector<std::size_t>& candidates) const {
    std::vector<Advice> choices;
    for (const std::size_t index : candidates) {
      const std::string& name = sheets_[index].name;
      choices.push_back({"the sheet " + quote(name), {{"--sheet", name}}});
    }
    job_.ask(question, choices);
  }

  bool has_numbers(pugi::xml_node sheet) const {
    for (const pugi::xml_node row : child_named(sheet, "sheetData")) {
      for (const pugi::xml_node cell : row) {
        job_.step();
        const std::string text = cell_text(cell);
        if (is_number(text) || split_point(text)) return true;
      }
    }
    return false;
  }

  std::string cell_text(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const std::string_view value = child_named(cell, "v").child_value();
    if (type == "inlineStr") return string_item(child_named(cell, "is"));
    // A formula that was never calculated must not pass for an empty cell.
    if (value.empty()) return child_named(cell, "f").empty() || type == "str" ? "" : "#FORMULA?";
    if (type == "b") return value == "0" ? "FALSE" : "TRUE";
    if (type != "s") return std::string(value);
    const std::size_t index = parse_count(value).value_or(shared_strings_.size());
    if (index >= shared_strings_.size()) job_.fail("a cell refers to a text that is missing");
    return shared_strings_[index];
  }

  // From 1, for a reference such as "AB12"; 0 if there is none.
  static std::size_t column_number(std::string_view reference) {
    std::size_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (letter < 'A' || letter > 'Z') break;
      number = 26 * number + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return number;
  }

  void write_row(pugi::xml_node row, TableWriter& writer) {
    const std::size_t number = row.attribute("r").as_ullong(writer.rows() + 1);
    if (number <= writer.rows() || number > kMostPoints) job_.fail("the rows are out of order");
    while (writer.rows() + 1 < number) writer.end_row();
    std::size_t column = 0;
    for (const pugi::xml_node cell : row) {
      if (local_name(cell.name()) != "c") continue;
      const std::size_t stated = column_number(cell.attribute("r").value());
      if (stated != 0 && stated <= column) job_.fail("the cells are out of order", number);
      column = stated == 0 ? column + 1 : stated;
      const std::string text = cell_text(cell);
      if (text.empty()) continue;
      while (writer.cells_in_row() + 1 < column) writer.add("");
      double value = 0;
      const auto parsed = std::from_chars(text.data(), text.data() + text.size(), value);
      const bool numeric = is_one_of(cell.attribute("t").value(), {"", "n"}) &&
                           parsed.ec == std::errc() && parsed.ptr == text.data() + text.size();
      numeric ? writer.add(value, CellKind::decimal) : writer.add(text);
    }
    writer.end_row();
  }

  const Job& job_;
  Archive archive_;
  std::vector<SheetEntry> sheets_;
  std::vector<std::string> shared_strings_;
  std::unique_ptr<Part> parsed_;  // the evident sheet, once it is found
};

}  // namespace

bool is_archive(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

std::unique_ptr<Table> decode_workbook(std::string_view bytes, const Job& job) {
  std::unique_ptr<Table> table = Workbook(bytes, job).chosen_table();
  table->omits_empty_cells = true;
  return table;
}

}  // namespace eufl::readers
