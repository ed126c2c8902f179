// The public C++ interface of eufl, and its only installed header. See docs/library.md.
// Exact numbers cross it as decimal strings, so users need none of eufl's own dependencies.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#pragma GCC visibility push(default)

namespace eufl::api {

std::string version();

// Bad input or options. what() names file, line and cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Names with exact values, such as {"K6", "1.302"} or {"x", "1/3"}.
using Values = std::vector<std::pair<std::string, std::string>>;

struct VerifyOptions {
  std::string parameters = "repaired";  // a shipped set, or the path of a .params file
  Values settings;                      // as --set
  std::optional<double> time_limit;     // seconds
  std::size_t threads = 0;              // 0: every core
  bool certificate = false;
};

enum class Verdict { proved, refuted, unknown };

struct ClaimResult {
  std::string id;
  bool required = true;
  Verdict verdict = Verdict::unknown;
  Values witness;  // if refuted
};

struct Verification {
  Verdict verdict = Verdict::unknown;  // of the required claims together
  std::vector<ClaimResult> claims;
  std::string certificate;  // if asked for
};

Verification verify_paper(const VerifyOptions& options = {});
// `claims` is text in the claim language.
Verification verify_claims(const std::string& claims, const VerifyOptions& options = {});

// The strings are written as the flags of the same names; empty means "as in the input".
struct SolveOptions {
  std::string opening_cost;
  std::string format;
  std::string metric;
  std::string columns;
  std::string clients;  // the path of a file
  std::string open;
  std::string closed;
  std::string gap;
  std::optional<double> time_limit;  // seconds
  std::size_t threads = 0;           // 0: every core
  bool certificate = false;
};

enum class Status { optimal, feasible, infeasible };

struct Solution {
  Status status = Status::infeasible;
  std::string objective;                // exact if it terminates, else 36 digits, rounded down
  std::string lower_bound;              // rigorous
  std::vector<std::size_t> open;        // sites are numbered from 1, in input order
  std::vector<std::size_t> assignment;  // each client's site
  std::vector<std::string> warnings;    // guesses made in reading the input
  std::string certificate;              // if asked for
};

Solution solve_file(const std::string& path, const SolveOptions& options = {});
// `content` is what such a file would hold.
Solution solve_text(const std::string& content, const SolveOptions& options = {});

struct Check {
  bool valid = false;
  std::string statement;  // what a valid certificate proves
  std::string fault;      // why an invalid one fails
};

// Takes the text of a certificate of either kind.
Check check_certificate(const std::string& certificate);

}  // namespace eufl::api

#pragma GCC visibility pop
