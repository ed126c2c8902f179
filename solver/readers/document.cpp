#include "solver/readers/document.hpp"

#include "solver/readers/decoding/decoders.hpp"
#include "solver/readers/fixed/formats.hpp"
#include "solver/readers/interpretation/choice.hpp"
#include "support/text_encoding.hpp"

namespace eufl::readers {
namespace {

bool is_table_format(const std::string& format) {
  return is_one_of(format, {"", "csv", "points", "matrix", "pairs"});
}

Source decode_source(std::string bytes, const Job& job) {
  DecodedText decoded = decode_text(std::move(bytes), job.file);
  if (decoded.encoding != "UTF-8") job.note("the text is read as " + decoded.encoding);
  if (decoded.encoding == "Windows-1252" && decoded.text.find("Ã") != std::string::npos) {
    job.warn("the text seems to mix UTF-8 with another encoding, so equal names may not match");
  }
  return {job.file, std::move(decoded.text)};
}

void refuse_other_content(const Source& source) {
  const std::string_view start = trim(source.text);
  if (start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<html")) {
    source.fail(start, "XML and HTML are not instance formats; save the data as CSV");
  }
  std::string_view rest = start;
  while (rest.starts_with("```") || rest.starts_with("//") || rest.starts_with('#'))
    take_line(rest);
  if (is_json(rest)) source.fail(start, "JSON has no comments or code fences; remove this line");
  if (start.starts_with("version https://git-lfs")) {
    source.fail(start, "this is a Git LFS pointer, not the data; run git lfs pull");
  }
}

}  // namespace

bool is_workbook(const Input& input) {
  const auto* file = std::get_if<InputFile>(&input);
  return file != nullptr && is_archive(file->bytes);
}

Document::Document(Input input, Job job) : job_(std::move(job)) {
  job_.file = std::visit([](const auto& each) { return each.name; }, input);
  if (!job_.options.sheet.empty() && !is_workbook(input)) {
    job_.fail("a sheet is named, but this is no workbook");
  }
  if (auto* file = std::get_if<InputFile>(&input)) {
    decode(*file);
  } else if (const auto* array = std::get_if<InputArray>(&input)) {
    array_.emplace(*array, job_);
  } else {
    sheet_ = std::make_unique<Sheet>(decode_columns(std::get<InputTable>(input), job_), job_);
  }
  const std::string& format = job_.options.format;
  const bool fits = array_ ? is_one_of(format, {"", "npy", "points", "matrix"})
                           : !sheet_ || is_table_format(format);
  if (!fits) job_.refuse(format, "--format " + format, array_ ? "an array" : "a table");
}

void Document::decode(InputFile& file) {
  if (job_.options.format == "npy" || is_npy(file.bytes)) {
    bytes_ = std::move(file.bytes);
    array_ = decode_npy(bytes_, job_);
  } else if (is_archive(file.bytes)) {
    sheet_ = std::make_unique<Sheet>(decode_workbook(file.bytes, job_), job_);
  } else {
    decode_text_file(std::move(file.bytes));
  }
}

void Document::decode_text_file(std::string bytes) {
  Source source = decode_source(std::move(bytes), job_);
  const ReadOptions& options = job_.options;
  std::string format = options.format;
  if (is_table_format(format) && format != "csv" && is_json(source.text)) {
    sheet_ = std::make_unique<Sheet>(decode_json(source, job_), job_);
    return;
  }
  if (format.empty()) refuse_other_content(source);
  if (format.empty() && options.delimiter.empty() && options.header.empty()) {
    format = detect_fixed_format(source, job_).value_or("");
  }
  if (is_table_format(format)) {
    sheet_ = std::make_unique<Sheet>(decode_delimited(std::move(source), job_), job_);
  } else {
    draft_ = read_fixed_format(format, source, job_);
  }
}

Draft Document::interpret(const Companions& companions) {
  if (draft_) return std::move(*draft_);
  Draft draft =
      sheet_ ? interpret_sheet(*sheet_, companions) : interpret_array(*array_, job_, companions);
  if (!bytes_.empty()) draft.format = "npy";
  sheet_.reset();
  array_.reset();
  std::string().swap(bytes_);
  return draft;
}

}  // namespace eufl::readers
