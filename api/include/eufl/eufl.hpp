// The public C++ interface of eufl, and its only installed header. See docs/library.md.
// Exact numbers cross it as decimal strings, so users need none of eufl's own dependencies.
// Later releases add members at the end of a struct.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)

namespace eufl::api {

std::string version();

// Bad input or options. what() names file, line and cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A limit or an interrupt ended the call before it had any result.
class Undecided : public std::runtime_error {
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
  std::vector<std::string> only = {};            // claim ids; empty for all
  const std::atomic<bool>* interrupt = nullptr;  // raise it to stop, from any thread
};

enum class Verdict { proved, refuted, unknown };

struct ClaimResult {
  struct Range {
    std::string variable;
    std::string lower;
    std::string upper;
  };

  std::string id;
  bool required = true;
  Verdict verdict = Verdict::unknown;
  Values witness;                       // if refuted at a rational point
  std::vector<Range> witness_box = {};  // if refuted by a box that holds a counterexample
};

struct Verification {
  Verdict verdict = Verdict::unknown;  // of the required claims together
  std::vector<ClaimResult> claims;
  std::string certificate;  // if asked for
};

// Judges the ledger of the proof that `options.parameters` are for.
Verification verify_paper(const VerifyOptions& options = {});
// `claims` is text in the claim language.
Verification verify_claims(const std::string& claims, const VerifyOptions& options = {});
Verification verify_file(const std::string& path, const VerifyOptions& options = {});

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
  // Every other flag of `eufl solve` but those that name an output, without its dashes:
  // {{"k", "10"}, {"algorithm", "sharp"}, {"strict", "true"}}.
  Values flags = {};
  bool vipr = false;  // search so that the proof can be written for viprchk
  const std::atomic<bool>* interrupt = nullptr;  // raise it to stop, from any thread
};

// Doubles count at their exact binary value.
struct Problem {
  struct File {
    std::string path;
  };

  struct Text {
    std::string content;  // what a file would hold
  };

  // One point a row. With the format "matrix", one site a row, and infinity forbids a pair.
  struct Array {
    std::size_t columns;
    std::vector<double> values;  // row by row
  };

  struct Column {
    std::string heading;
    std::variant<std::vector<double>, std::vector<std::string>> cells;
  };

  // Understood like a CSV file with these headings.
  struct Table {
    std::vector<Column> columns;
  };

  using Data = std::variant<File, Text, Array, Table>;

  Data data;
  std::optional<Data> clients = {};                       // as --clients
  std::optional<Data> sites = {};                         // as --sites
  std::optional<std::vector<double>> weights = {};        // one a client
  std::optional<std::vector<double>> opening_costs = {};  // one a site
};

enum class Status { optimal, feasible, infeasible };

struct Solution {
  struct Run;

  Status status = Status::infeasible;
  std::string objective;                // exact if it terminates, else 36 digits, rounded down
  std::string lower_bound;              // rigorous
  std::vector<std::size_t> open;        // sites are numbered from 1, in input order
  std::vector<std::size_t> assignment;  // each client's site
  std::vector<std::string> warnings;    // guesses made in reading the input, and doubts about it
  std::string certificate;              // if asked for
  std::string ending = {};              // as in the JSON: "finished", "time limit", ...
  std::string reason = {};              // for the status, in words
  std::shared_ptr<const Run> run = {};  // the instance and the search's record, for render()
};

Solution solve(const Problem& problem, const SolveOptions& options = {});
Solution solve_file(const std::string& path, const SolveOptions& options = {});
Solution solve_text(const std::string& content, const SolveOptions& options = {});

// What --json, --output, --report, --export-lp, --export-vipr and --certificate write. The last two
// must have been asked for in SolveOptions.
enum class SolutionForm { json, csv, geojson, report, lp, vipr, certificate };

std::string render(const Solution& solution, SolutionForm form);
// Writes atomically, and gives any warnings about what it wrote.
std::vector<std::string> save(const Solution& solution, SolutionForm form, const std::string& path);

struct Check {
  bool valid = false;
  std::string statement;  // what a valid certificate proves
  std::string fault;      // why an invalid one fails
};

struct CheckOptions {
  // If given, a valid certificate must also be about this problem, read with `reading`.
  std::optional<Problem> problem = {};
  SolveOptions reading = {};
  std::optional<double> time_limit = {};
  std::size_t threads = 0;
  const std::atomic<bool>* interrupt = nullptr;
};

// These take the text of a certificate of either kind.
Check check_certificate(const std::string& certificate);
Check check_against(const std::string& certificate, const CheckOptions& options);

}  // namespace eufl::api

#pragma GCC visibility pop
