#include "solver/readers/any_format.hpp"

#include "solver/readers/formats.hpp"
#include "solver/readers/sheet.hpp"
#include "support/text_encoding.hpp"

namespace eufl::readers {
namespace {

void refuse_markup(const Source& source) {
  const std::string_view start = trim(source.text);
  if (start.starts_with('{') || start.starts_with("[[") || start.starts_with("[{") ||
      start.starts_with("[\n") || start.starts_with("<?xml") || start.starts_with("<!")) {
    source.fail(start, "JSON, XML and HTML are not instance formats; save the data as CSV");
  }
}

bool wants_table(const ReadOptions& options) {
  return !options.delimiter.empty() || !options.header.empty();
}

std::string detect_text_format(const Source& source, const Job& job) {
  refuse_markup(source);
  if (wants_table(job.options)) return "csv";
  if (is_tsplib(source.text)) return "tsplib";
  return detect_benchmark_format(source, job).value_or("csv");
}

FormatDraft read_table(const Source& source, std::string format, const Job& job) {
  const Sheet sheet(source, job);
  if (format == "csv") {
    format = is_pair_list(sheet) ? "pairs" : is_cost_matrix(sheet) ? "matrix" : "points";
  }
  if (format == "pairs") return {format, read_pair_list(sheet)};
  return {format, format == "matrix" ? read_cost_matrix(sheet) : read_point_table(sheet)};
}

void refuse_table_options(const std::string& format, const Job& job) {
  const ReadOptions& options = job.options;
  const std::string name = "the " + format + " format";
  job.refuse(options.rows, "--rows", name);
  if (format == "orlib" || format == "ufllib") job.refuse(options.metric, "--metric", name);
  // With a second file, the flags may be meant for that one.
  if (job.purpose != Purpose::sites_and_clients || !options.sites.empty()) return;
  job.refuse(options.columns, "--columns", name);
  job.refuse(options.name_column, "--name-column", name);
  job.refuse(options.cost_column, "--cost-column", name);
  job.refuse(options.decimal, "--decimal", name);
  if (format != "coursera") job.refuse(options.weight_column, "--weight-column", name);
}

}  // namespace

Source decode_source(std::string bytes, const Job& job) {
  DecodedText decoded = decode_text(std::move(bytes), job.file);
  if (decoded.encoding != "UTF-8") job.note("the text is read as " + decoded.encoding);
  if (decoded.encoding == "Windows-1252" && decoded.text.find("Ã") != std::string::npos) {
    job.warn("the text seems to mix UTF-8 with another encoding, so equal names may not match");
  }
  return {job.file, std::move(decoded.text)};
}

FormatDraft read_any_format(std::string bytes, const Job& job) {
  std::string format = job.options.format;
  if (format == "npy" || (is_npy(bytes) && is_one_of(format, {"", "points", "matrix"}))) {
    return {"npy", read_npy(bytes, job)};
  }
  const Source source = decode_source(std::move(bytes), job);
  if (format.empty()) format = detect_text_format(source, job);
  if (is_one_of(format, {"csv", "points", "matrix", "pairs"}))
    return read_table(source, format, job);
  refuse_table_options(format, job);
  if (format == "orlib") return {format, read_orlib(source, job)};
  if (format == "ufllib") return {format, read_ufllib(source, job)};
  if (format == "coursera") return {format, read_coursera(source, job)};
  return {format, read_tsplib(source, job)};
}

}  // namespace eufl::readers
