// The two halves of `eufl check`, one for each kind of certificate.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "solver/readers/read_instance.hpp"
#include "support/stop_condition.hpp"

namespace eufl::cli {

struct CheckArguments {
  std::string certificate;
  std::optional<std::string> input;
  std::optional<std::string> parameters;
  std::vector<std::string> settings;
  std::vector<std::string> only;
  readers::ReadOptions reading;
  std::optional<double> time_limit;
  std::uint64_t threads = 0;
  bool json = false;

  bool selects_claims() const { return parameters || !settings.empty() || !only.empty(); }
};

struct CheckOutcome {
  bool valid = false;    // and about the input, if one was given
  bool partial = false;  // valid, but some claims of the input are not settled by it
  std::string fault;
  std::string text;
  nlohmann::ordered_json fields = nlohmann::ordered_json::object();
};

/// Both throw InputError, also on a flag that would have no effect, and Stopped.
CheckOutcome check_claim_certificate(const std::string& text, const CheckArguments& arguments,
                                     const StopCondition& stop);
/// Without `text`, the certificate is a file that is read as the check goes, since it may be huge.
CheckOutcome check_solution_certificate(const std::optional<std::string>& text,
                                        const CheckArguments& arguments, const StopCondition& stop);

}  // namespace eufl::cli
