// Reads a solution certificate, its steps one at a time. It checks the syntax only, and throws
// InputError, naming the file and the line.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "solver/certificate/certificate.hpp"
#include "solver/certificate/words.hpp"

namespace eufl::certificate {

class CertificateParser;

class CertificateReader {
 public:
  CertificateReader(ByteSource source, const std::string& file);
  ~CertificateReader();

  // All that comes before the steps. Call it first, and once.
  Certificate read_opening();
  std::optional<Step> next_step();  // empty at the end
  void return_to_first_step();

 private:
  std::unique_ptr<CertificateParser> parser_;
  Words::Place first_step_;
};

// The inverse of step_text.
Step read_step(std::string_view text);

}  // namespace eufl::certificate
