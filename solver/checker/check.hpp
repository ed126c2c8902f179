// Decides whether a solution certificate is valid. The verdict rests on this folder, the reader in
// solver/certificate/, solver/instance/ and the number types, and on no code of the search.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solver/certificate/certificate.hpp"
#include "solver/checker/settings.hpp"

namespace eufl::solution_checker {

// What a valid certificate establishes. To confirm that it is about some input, ask for
// instance.difference_from(input).
struct Established {
  Instance instance;
  certificate::Statement statement;
  SqrtSum objective;  // the exact cost of the statement's solution; 0 if infeasible
};

struct Report {
  std::optional<Established> established;  // present exactly if the certificate is valid
  std::string fault;                       // otherwise: where, and the cause
};

// Damage of any kind, to the syntax too, gives a fault and no exception.
Report check_certificate(std::string_view text, const std::string& file,
                         const Settings& settings = {});

// The same, without holding the proof in memory, for a path of which the first is true: a regular
// file that starts as a solution certificate does. Throws InputError if reading it fails.
bool is_solution_certificate_file(const std::string& path);
Report check_certificate_file(const std::string& path, const Settings& settings = {});

// Why the proof does not establish the statement; nothing if it does.
std::optional<std::string> find_fault(const Instance& instance,
                                      const certificate::Statement& statement,
                                      const certificate::Proof& proof,
                                      const Settings& settings = {});

// The statement in words, in a few lines, each ended by '\n'.
std::string describe(const Established& established);

}  // namespace eufl::solution_checker
