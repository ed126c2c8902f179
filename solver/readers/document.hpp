// One input, decoded as far as is possible without choosing what it means.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "solver/readers/decoding/array.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/input.hpp"
#include "solver/readers/interpretation/sides.hpp"
#include "solver/readers/tables/sheet.hpp"

namespace eufl::readers {

bool is_workbook(const Input& input);

class Document {
 public:
  // Recognises the format. The job's file name is taken from `input`.
  Document(Input input, Job job);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  const Job& job() const { return job_; }
  const Sheet* sheet() const { return sheet_.get(); }  // null unless it is a table

  // Call it once. It releases the decoded input.
  Draft interpret(const Companions& companions);

 private:
  void decode(InputFile& file);
  void decode_text_file(std::string bytes);

  Job job_;
  std::string bytes_;  // of a NumPy array
  // One of these three is set.
  std::unique_ptr<Sheet> sheet_;
  std::optional<Array> array_;
  std::optional<Draft> draft_;
};

}  // namespace eufl::readers
