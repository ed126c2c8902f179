// The constants of Lee and Shin's "Facility Location on High-dimensional Euclidean Spaces", as
// exact values. The claims and the solver both take them from here, so the algorithms run on the
// numbers that `eufl verify` certifies. Loading checks only that a set is well formed; whether its
// values suit the theorems is for the claims to decide.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "interval/rational.hpp"

namespace eufl::paper {

/// Each has a ledger of claims in proofs-data/: the paper's own proof, and this project's.
enum class Proof { paper, sharp };

enum class Theorem {
  bifactor,      // Theorem 1.1, against the LP
  unifactor,     // Theorem 1.2
  bifactor_any,  // Theorem 1.1, against any solution
  clustering,    // Theorem 5.1
};

std::string_view proof_name(Proof proof);
std::string_view theorem_name(Theorem theorem);
/// The parameter that states the theorem's gain: eps6, eps8 or eps5.
std::string_view gain_name(Theorem theorem);
/// The theorems that a set for this proof may name.
std::vector<Theorem> theorems_of(Proof proof);

using NamedValues = std::map<std::string, Rational>;

/// No value is negative, M, L, n and P are whole numbers, and gamma_lo <= gamma_hi. A value that
/// the proof or its theorems do not use may be 0.
struct Parameters {
  std::string origin;  // the name of a shipped set, or the path of a file
  Proof proof = Proof::paper;
  std::vector<Theorem> theorems;

  Rational K1, K2, K3, K4, K5, K6;
  Rational alpha;
  Rational r_cone;  // the paper's r
  Rational M, L;
  Rational eps1, eps2, eps3, eps4, eps5, eps6, eps7, eps8;
  Rational delta, delta_prime;
  Rational gamma_lo, gamma_hi;  // the closed window in which the Euclidean clustering is used
  Rational reward;              // the fraction of C* in Lemma 5.3

  // The sharp proof has these, and shares the K's, eps's, delta's and the window above.
  Rational n;                 // cells on each side of a centre
  Rational P;                 // blocks in a band
  Rational rate;              // the clustering gains rate ((1 - 1/P) C* - K5 F*)
  Rational gamma_a, gamma_b;  // of the sharp clustering, and of the greedy one mixed with it
  Rational p;                 // the probability of gamma_a
  Rational kappa;             // the LP's prices may be multiplied by up to this
  Rational shift;             // the probability of JMS in Theorem 1.2

  bool is_for(Theorem theorem) const;

  /// The repair of Lemma 7.2: run JMS with this probability, and Li's mix otherwise.
  Rational eta() const;

  /// By one of parameter_names(); throws std::out_of_range for any other.
  const Rational& at(std::string_view name) const;
  Rational& at(std::string_view name);
};

/// In the order in which files and reports list them.
std::vector<std::string> parameter_names(Proof proof);
bool is_parameter_name(std::string_view name, Proof proof);
bool is_whole_parameter(std::string_view name);

inline constexpr std::string_view kDefaultParameters = "repaired";
inline constexpr std::string_view kPrintedParameters = "paper";

std::vector<std::string> shipped_parameter_sets();
/// The name of a shipped set that passes for this theorem of this proof.
std::string passing_set(Proof proof, Theorem theorem);

/// A shipped set or else a file, then each "NAME=VALUE" of `settings`. Throws InputError.
Parameters load_parameters(const std::string& name_or_path,
                           const std::vector<std::string>& settings = {});

/// `text` is UTF-8; `file` names it in errors. Throws InputError.
Parameters parse_parameters(std::string_view text, const std::string& file);

/// Text that parse_parameters reads back to the same values.
std::string format_parameters(const Parameters& parameters);

struct Setting {
  std::string name;  // canonical: ε₁ is eps1
  Rational value;
};

/// Reads the "NAME=VALUE" of --set, for any name. Throws InputError.
Setting parse_setting(std::string_view text);

/// Applies each "NAME=VALUE". Throws InputError.
void apply_settings(Parameters& parameters, const std::vector<std::string>& settings);

/// The parameters that the set's theorems use. Those of another theorem may be absent, and then 0.
std::vector<Setting> needed_values(const Parameters& parameters);

/// The numbers that no parameter set may change, from constants.params.
struct Constants {
  Rational bifactor_gamma;                // 1.6774
  Rational jms_facility, jms_connection;  // JMS is a (1.11, 1.7764)-approximation
  Rational arm_radius;                    // the 0.998 of the remote arm

  // Li's mix: JMS with probability li_kappa, gamma = li_gamma1 with probability li_theta, and
  // otherwise gamma uniform between li_gamma1 and li_gamma2.
  Rational li_gamma1, li_gamma2, li_theta, li_kappa;
  Rational li_ratio;  // a certified upper bound on both sides of the mix, repaired or not
};

const Constants& constants();

/// Every name that a claim may use: the constants, the parameters, and the paper's eta.
NamedValues named_values(const Parameters& parameters);

}  // namespace eufl::paper
