// Decides whether a solution certificate is valid. The verdict rests on this folder, the reader in
// solver/certificate/, solver/instance/ and the number types, and on no code of the search.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "solver/certificate/certificate.hpp"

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
Report check_certificate(std::string_view text, const std::string& file);

// Why the proof does not establish the statement; nothing if it does.
std::optional<std::string> find_fault(const Instance& instance,
                                      const certificate::Statement& statement,
                                      const certificate::Proof& proof);

// The statement in words, in a few lines, each ended by '\n'.
std::string describe(const Established& established);

}  // namespace eufl::solution_checker
