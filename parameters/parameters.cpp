#include "parameters/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "interval/decimal.hpp"
#include "parameters/assignments.hpp"
#include "parameters/claim_files.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::paper {
namespace {

constexpr std::size_t kLargestParameterFile = std::size_t{1} << 20;
constexpr std::string_view kFormatKey = "format";
constexpr std::string_view kProofKey = "proof";
constexpr std::string_view kTheoremsKey = "theorems";

// Sets of theorems, one bit each.
constexpr unsigned bit_of(Theorem theorem) {
  return 1U << static_cast<unsigned>(theorem);
}
constexpr unsigned kNone = 0;
constexpr unsigned kAll = ~kNone;
constexpr unsigned kBifactor = bit_of(Theorem::bifactor) | bit_of(Theorem::bifactor_any);
constexpr unsigned kUnifactor = bit_of(Theorem::unifactor);
constexpr unsigned kClustering = bit_of(Theorem::clustering);

struct Field {
  std::string_view name;
  Rational Parameters::*member;
  unsigned in_paper, in_sharp;  // the theorems that need it, in each proof

  unsigned needed_by(Proof proof) const { return proof == Proof::paper ? in_paper : in_sharp; }
};

constexpr std::array<Field, 31> kFields{{
    {"K1", &Parameters::K1, kAll, kClustering},
    {"K2", &Parameters::K2, kAll, kNone},
    {"K3", &Parameters::K3, kAll, kNone},
    {"K4", &Parameters::K4, kAll, kNone},
    {"K5", &Parameters::K5, kAll, kAll},
    {"K6", &Parameters::K6, kAll, kAll},
    {"alpha", &Parameters::alpha, kAll, kNone},
    {"r_cone", &Parameters::r_cone, kAll, kNone},
    {"M", &Parameters::M, kAll, kNone},
    {"L", &Parameters::L, kAll, kNone},
    {"n", &Parameters::n, kNone, kAll},
    {"P", &Parameters::P, kNone, kAll},
    {"eps1", &Parameters::eps1, kAll, kAll},
    {"eps2", &Parameters::eps2, kAll, kNone},
    {"eps3", &Parameters::eps3, kAll, kNone},
    {"eps4", &Parameters::eps4, kAll, kNone},
    {"eps5", &Parameters::eps5, kAll, kClustering},
    {"eps6", &Parameters::eps6, kBifactor, kBifactor},
    {"eps7", &Parameters::eps7, kUnifactor, kNone},
    {"eps8", &Parameters::eps8, kUnifactor, kUnifactor},
    {"delta", &Parameters::delta, kAll, kAll},
    {"delta_prime", &Parameters::delta_prime, kAll, kAll},
    {"rate", &Parameters::rate, kNone, kAll},
    {"gamma_lo", &Parameters::gamma_lo, kAll, kAll},
    {"gamma_hi", &Parameters::gamma_hi, kAll, kAll},
    {"reward", &Parameters::reward, kAll, kNone},
    {"gamma_a", &Parameters::gamma_a, kNone, kBifactor},
    {"gamma_b", &Parameters::gamma_b, kNone, kBifactor},
    {"p", &Parameters::p, kNone, kBifactor},
    {"kappa", &Parameters::kappa, kNone, kBifactor},
    {"shift", &Parameters::shift, kNone, kUnifactor},
}};

constexpr std::array<std::pair<std::string_view, Rational Constants::*>, 9> kConstantFields{{
    {"bifactor_gamma", &Constants::bifactor_gamma},
    {"jms_facility", &Constants::jms_facility},
    {"jms_connection", &Constants::jms_connection},
    {"arm_radius", &Constants::arm_radius},
    {"li_gamma1", &Constants::li_gamma1},
    {"li_gamma2", &Constants::li_gamma2},
    {"li_theta", &Constants::li_theta},
    {"li_kappa", &Constants::li_kappa},
    {"li_ratio", &Constants::li_ratio},
}};

const Field* find_field(std::string_view name) {
  const auto* found = std::find_if(kFields.begin(), kFields.end(),
                                   [&](const Field& field) { return field.name == name; });
  return found == kFields.end() ? nullptr : found;
}

Rational Parameters::*member_named(std::string_view name) {
  const Field* field = find_field(name);
  if (field == nullptr) throw std::out_of_range("no parameter is named " + std::string(name));
  return field->member;
}

bool is_needed(const Field& field, const Parameters& parameters) {
  return std::ranges::any_of(parameters.theorems, [&](Theorem theorem) {
    return (field.needed_by(parameters.proof) & bit_of(theorem)) != kNone;
  });
}

template <class Words>
std::string comma_list(const Words& words) {
  std::string list;
  for (const auto& word : words) list += (list.empty() ? "" : ", ") + std::string(word);
  return list;
}

std::string theorem_list(const std::vector<Theorem>& theorems) {
  std::vector<std::string> names;
  names.reserve(theorems.size());
  for (const Theorem theorem : theorems) names.emplace_back(theorem_name(theorem));
  return comma_list(names);
}

std::string unknown_name_cause(const Assignment& assignment, Proof proof) {
  std::string cause = quote(assignment.typed_name) + " is not a parameter";
  if (find_field(assignment.name) != nullptr)
    cause += fmt::format(" of the {} proof", proof_name(proof));
  const auto same_letter = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  const std::string meant = assignment.name == "r"   ? "r_cone"
                            : assignment.name == "e" ? "rate"
                                                     : assignment.name;
  const std::vector<std::string> names = parameter_names(proof);
  for (const std::string& name : names) {
    if (std::ranges::equal(meant, name, same_letter)) {
      return fmt::format("{}; did you mean {}?", cause, name);
    }
  }
  return cause + "; the names are " + comma_list(names);
}

const Field& assign(Parameters& parameters, const Assignment& assignment) {
  if (!is_parameter_name(assignment.name, parameters.proof)) {
    assignment.reject(assignment.typed_name, unknown_name_cause(assignment, parameters.proof));
  }
  const Field* field = find_field(assignment.name);
  Rational value = assignment.number();
  if (value.sign() < 0) assignment.reject(assignment.value, assignment.name + " is negative");
  if (is_whole_parameter(field->name) && !value.is_integer()) {
    assignment.reject(assignment.value, assignment.name + " is not a whole number");
  }
  parameters.*field->member = std::move(value);
  return *field;
}

// Every claim over a reversed window would hold, for want of a gamma to fail at.
void require_ordered_window(const Parameters& parameters, const std::vector<Assignment>& made) {
  if (parameters.gamma_lo <= parameters.gamma_hi) return;
  for (auto last = made.rbegin(); last != made.rend(); ++last) {
    if (last->name != "gamma_lo" && last->name != "gamma_hi") continue;
    last->reject(
        last->value,
        fmt::format("the window is empty: gamma_lo = {} exceeds gamma_hi = {}",
                    to_exact_string(parameters.gamma_lo), to_exact_string(parameters.gamma_hi)));
  }
}

std::vector<Theorem> read_theorems(const Assignment& assignment, Proof proof) {
  const std::vector<Theorem> known = theorems_of(proof);
  const std::string expected = "expected " + theorem_list(known) + ", or several of them";
  std::set<Theorem> theorems;
  for (const std::string_view word : assignment.words()) {
    const auto found = std::ranges::find(known, word, theorem_name);
    if (found == known.end()) {
      assignment.reject(word, fmt::format("{} is not a theorem of the {} proof; {}", quote(word),
                                          proof_name(proof), expected));
    }
    theorems.insert(*found);
  }
  if (theorems.empty()) assignment.reject(assignment.value, expected);
  return {theorems.begin(), theorems.end()};
}

std::optional<Assignment> take_key(std::vector<Assignment>& assignments, std::string_view key) {
  const auto found = std::ranges::find(assignments, key, &Assignment::name);
  if (found == assignments.end()) return std::nullopt;
  Assignment taken = std::move(*found);
  assignments.erase(found);
  return taken;
}

// Takes out the lines that say what the file is for. Format 1 has no way to name a proof.
void read_purpose(Parameters& parameters, std::vector<Assignment>& assignments) {
  const std::optional<Assignment> format = take_key(assignments, kFormatKey);
  if (format && format->value != "1" && format->value != "2") {
    format->reject(format->value, "this release reads the formats 1 and 2");
  }
  const bool names_proof = format && format->value == "2";
  const std::optional<Assignment> proof = take_key(assignments, kProofKey);
  if (proof && !names_proof) proof->reject(proof->typed_name, "add the line 'format = 2'");
  if (names_proof && !proof)
    format->reject(format->value, "add 'proof = paper' or 'proof = sharp'");
  if (proof && proof->value == proof_name(Proof::sharp)) {
    parameters.proof = Proof::sharp;
  } else if (proof && proof->value != proof_name(Proof::paper)) {
    proof->reject(proof->value, quote(proof->value) + " is not a proof; expected paper or sharp");
  }
  if (const std::optional<Assignment> theorems = take_key(assignments, kTheoremsKey)) {
    parameters.theorems = read_theorems(*theorems, parameters.proof);
  } else if (proof && parameters.proof == Proof::sharp) {
    proof->reject(proof->value, "add a line 'theorems =' with some of " +
                                    theorem_list(theorems_of(Proof::sharp)));
  } else {
    parameters.theorems = theorems_of(Proof::paper);
  }
}

Parameters read_parameters(const std::string& name_or_path) {
  const std::vector<std::string> shipped = shipped_parameter_sets();
  if (std::count(shipped.begin(), shipped.end(), name_or_path) > 0) {
    return parse_parameters(shipped_file(name_or_path + ".params"), name_or_path);
  }
  std::error_code ignored;
  if (name_or_path != "-" && !std::filesystem::exists(name_or_path, ignored)) {
    throw InputError(fmt::format("--params: '{}' is neither a file nor a shipped set ({})",
                                 printable(name_or_path), comma_list(shipped)));
  }
  return parse_parameters(read_text_file(name_or_path, kLargestParameterFile), name_or_path);
}

Constants read_constants() {
  const std::string file = "constants.params";
  NamedValues values;
  for (const Assignment& assignment : read_assignments(shipped_file(file), file)) {
    values[assignment.name] = assignment.number();
  }
  Constants read;
  for (const auto& [name, member] : kConstantFields) read.*member = values.at(std::string(name));
  return read;
}

}  // namespace

std::string_view proof_name(Proof proof) {
  return proof == Proof::paper ? "paper" : "sharp";
}

std::string_view theorem_name(Theorem theorem) {
  constexpr std::array kNames{"bifactor", "unifactor", "bifactor_any", "clustering"};
  return kNames.at(static_cast<std::size_t>(theorem));
}

std::string_view gain_name(Theorem theorem) {
  if (theorem == Theorem::clustering) return "eps5";
  return theorem == Theorem::unifactor ? "eps8" : "eps6";
}

std::vector<Theorem> theorems_of(Proof proof) {
  if (proof == Proof::paper) return {Theorem::bifactor, Theorem::unifactor};
  return {Theorem::bifactor, Theorem::bifactor_any, Theorem::unifactor, Theorem::clustering};
}

bool Parameters::is_for(Theorem theorem) const {
  return std::find(theorems.begin(), theorems.end(), theorem) != theorems.end();
}

// The claim mix_shift checks that this is the mass which the other claims assume.
Rational Parameters::eta() const {
  return eps7 * (gamma_hi - gamma_lo) / 4;
}

const Rational& Parameters::at(std::string_view name) const {
  return this->*member_named(name);
}

Rational& Parameters::at(std::string_view name) {
  return this->*member_named(name);
}

std::vector<std::string> parameter_names(Proof proof) {
  std::vector<std::string> names;
  for (const Field& field : kFields) {
    if (field.needed_by(proof) != kNone) names.emplace_back(field.name);
  }
  return names;
}

bool is_parameter_name(std::string_view name, Proof proof) {
  const Field* field = find_field(name);
  return field != nullptr && field->needed_by(proof) != kNone;
}

bool is_whole_parameter(std::string_view name) {
  return name == "M" || name == "L" || name == "n" || name == "P";
}

std::vector<std::string> shipped_parameter_sets() {
  return {"repaired",       "paper",     "tuned-bifactor",  "tuned-unifactor",
          "sharp-bifactor", "sharp-any", "sharp-unifactor", "sharp-clustering"};
}

std::string passing_set(Proof proof, Theorem theorem) {
  if (proof == Proof::paper) return std::string(kDefaultParameters);
  return "sharp-" + std::string(theorem == Theorem::bifactor_any ? "any" : theorem_name(theorem));
}

Parameters load_parameters(const std::string& name_or_path,
                           const std::vector<std::string>& settings) {
  Parameters parameters = read_parameters(name_or_path);
  apply_settings(parameters, settings);
  return parameters;
}

Parameters parse_parameters(std::string_view text, const std::string& file) {
  Parameters parameters;
  parameters.origin = file;
  std::vector<Assignment> assignments = read_assignments(text, file);
  read_purpose(parameters, assignments);
  std::set<std::string_view> given;
  for (const Assignment& assignment : assignments)
    given.insert(assign(parameters, assignment).name);
  std::vector<std::string_view> missing;
  for (const Field& field : kFields) {
    if (is_needed(field, parameters) && !given.contains(field.name)) missing.push_back(field.name);
  }
  if (!missing.empty()) {
    const std::size_t last_line = static_cast<std::size_t>(
        std::count(text.begin(), text.end(), '\n') + (text.ends_with('\n') ? 0 : 1));
    throw InputError({file, last_line}, "the file ends without a value for " + comma_list(missing));
  }
  require_ordered_window(parameters, assignments);
  return parameters;
}

std::string format_parameters(const Parameters& parameters) {
  // A set for the paper's proof is written in format 1, which every release reads.
  std::string text;
  if (parameters.proof != Proof::paper) {
    text = fmt::format("{} = 2\n{} = {}\n", kFormatKey, kProofKey, proof_name(parameters.proof));
  }
  text += fmt::format("{} = {}\n\n", kTheoremsKey, theorem_list(parameters.theorems));
  for (const Setting& setting : needed_values(parameters)) {
    text += fmt::format("{} = {}\n", setting.name, to_exact_string(setting.value));
  }
  return text;
}

Setting parse_setting(std::string_view text) {
  const Assignment assignment = read_setting(text);
  return {assignment.name, assignment.number()};
}

void apply_settings(Parameters& parameters, const std::vector<std::string>& settings) {
  std::vector<Assignment> made;
  for (const std::string& setting : settings) {
    const Assignment& assignment = made.emplace_back(read_setting(setting));
    if (!is_needed(assign(parameters, assignment), parameters)) {
      assignment.reject(setting, fmt::format("{} belongs to a theorem that {} is not for",
                                             assignment.name, printable(parameters.origin)));
    }
  }
  require_ordered_window(parameters, made);
}

std::vector<Setting> needed_values(const Parameters& parameters) {
  std::vector<Setting> values;
  for (const Field& field : kFields) {
    if (!is_needed(field, parameters)) continue;
    values.push_back({std::string(field.name), parameters.*field.member});
  }
  return values;
}

const Constants& constants() {
  static const Constants read = read_constants();
  return read;
}

NamedValues named_values(const Parameters& parameters) {
  NamedValues values;
  for (const Setting& setting : needed_values(parameters)) values[setting.name] = setting.value;
  if (parameters.proof == Proof::paper) {
    // The paper's claims are one text, which mentions the names of both theorems.
    for (const std::string& name : parameter_names(Proof::paper))
      values[name] = parameters.at(name);
    values["eta"] = parameters.eta();
  }
  for (const auto& [name, member] : kConstantFields) {
    values[std::string(name)] = constants().*member;
  }
  return values;
}

}  // namespace eufl::paper
