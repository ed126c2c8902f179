// Moves the steps of a long proof to disk as they are made, so that memory holds only its shape.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <string>

#include "solver/certificate/proof.hpp"

namespace eufl::certificate {

// Threads may share one. Its file has no name, lies in TMPDIR, and lasts as long as its steps do.
class Spool {
 public:
  explicit Spool(std::size_t bytes_in_memory = std::size_t{16} << 20);

  // The step itself, until that many bytes have passed, or if the disk fails. Else a SpooledStep.
  Step keep(Step step);

 private:
  std::size_t bytes_in_memory_;
  std::atomic<std::size_t> bytes_seen_ = 0;
  std::shared_ptr<SpoolFile> file_;
};

// The step that `step` is, or stands for.
Step unspooled(const Step& step);

// As in a certificate. Throws InputError if the temporary file cannot be read.
std::string spooled_text(const SpooledStep& step);

}  // namespace eufl::certificate
