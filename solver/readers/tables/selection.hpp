// Lists on the command line, such as "1-3,7,Leeds", which pick columns or sites by number, range
// or name.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/job.hpp"

namespace eufl::readers {

struct Choices {
  const Job& job;
  std::string noun;  // "column" or "site"
  std::size_t count;
  const std::vector<std::string>& names;  // may be empty

  // Positions from 0, in the order of the list, which is the value of `flag`. A number from 1 to
  // `count` is always a position. Names match exactly or, failing that, in any case and spacing.
  std::vector<std::size_t> select(const std::string& flag, const std::string& list) const;
  std::vector<std::size_t> select_distinct(const std::string& flag, const std::string& list) const;
  // Nothing for an empty value or "none".
  std::optional<std::size_t> select_one(const std::string& flag, const std::string& value) const;
};

}  // namespace eufl::readers
