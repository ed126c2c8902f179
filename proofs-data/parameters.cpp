#include "proofs-data/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <set>
#include <stdexcept>

#include "interval/decimal.hpp"
#include "proofs-data/assignments.hpp"
#include "proofs-data/claim_files.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"

namespace eufl::paper {
namespace {

constexpr std::size_t kLargestParameterFile = std::size_t{1} << 20;
constexpr std::string_view kTheoremsKey = "theorems";

struct Field {
  std::string_view name;
  Rational Parameters::*member;
  std::optional<Theorem> only_for = std::nullopt;
};

constexpr std::array<Field, 23> kFields{{
    {"K1", &Parameters::K1},
    {"K2", &Parameters::K2},
    {"K3", &Parameters::K3},
    {"K4", &Parameters::K4},
    {"K5", &Parameters::K5},
    {"K6", &Parameters::K6},
    {"alpha", &Parameters::alpha},
    {"r_cone", &Parameters::r_cone},
    {"M", &Parameters::M},
    {"L", &Parameters::L},
    {"eps1", &Parameters::eps1},
    {"eps2", &Parameters::eps2},
    {"eps3", &Parameters::eps3},
    {"eps4", &Parameters::eps4},
    {"eps5", &Parameters::eps5},
    {"eps6", &Parameters::eps6, Theorem::bifactor},
    {"eps7", &Parameters::eps7, Theorem::unifactor},
    {"eps8", &Parameters::eps8, Theorem::unifactor},
    {"delta", &Parameters::delta},
    {"delta_prime", &Parameters::delta_prime},
    {"gamma_lo", &Parameters::gamma_lo},
    {"gamma_hi", &Parameters::gamma_hi},
    {"reward", &Parameters::reward},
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
  return !field.only_for || parameters.is_for(*field.only_for);
}

template <class Words>
std::string comma_list(const Words& words) {
  std::string list;
  for (const auto& word : words) list += (list.empty() ? "" : ", ") + std::string(word);
  return list;
}

std::string unknown_name_cause(const Assignment& assignment) {
  const std::string cause = quote(assignment.typed_name) + " is not a parameter";
  const auto same_letter = [](unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
  };
  const std::string_view name =
      assignment.name == "r" ? std::string_view("r_cone") : assignment.name;
  for (const Field& field : kFields) {
    if (std::equal(name.begin(), name.end(), field.name.begin(), field.name.end(), same_letter)) {
      return fmt::format("{}; did you mean {}?", cause, field.name);
    }
  }
  return cause + "; the names are " + comma_list(parameter_names());
}

const Field& assign(Parameters& parameters, const Assignment& assignment) {
  const Field* field = find_field(assignment.name);
  if (field == nullptr) assignment.reject(assignment.typed_name, unknown_name_cause(assignment));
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
    if (!last->name.starts_with("gamma_")) continue;
    last->reject(
        last->value,
        fmt::format("the window is empty: gamma_lo = {} exceeds gamma_hi = {}",
                    to_exact_string(parameters.gamma_lo), to_exact_string(parameters.gamma_hi)));
  }
}

std::vector<Theorem> read_theorems(const Assignment& assignment) {
  const std::string expected = "expected bifactor, unifactor or both of them";
  std::set<Theorem> theorems;
  for (const std::string_view word : assignment.words()) {
    const bool is_bifactor = word == theorem_name(Theorem::bifactor);
    if (!is_bifactor && word != theorem_name(Theorem::unifactor)) {
      assignment.reject(word, quote(word) + " is not a theorem; " + expected);
    }
    theorems.insert(is_bifactor ? Theorem::bifactor : Theorem::unifactor);
  }
  if (theorems.empty()) assignment.reject(assignment.value, expected);
  return {theorems.begin(), theorems.end()};
}

Parameters read_parameters(const std::string& name_or_path) {
  const std::vector<std::string> shipped = shipped_parameter_sets();
  if (std::count(shipped.begin(), shipped.end(), name_or_path) > 0) {
    return parse_parameters(shipped_file(name_or_path + ".params").value_or(""), name_or_path);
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
  for (const Assignment& assignment : read_assignments(shipped_file(file).value_or(""), file)) {
    values[assignment.name] = assignment.number();
  }
  Constants read;
  for (const auto& [name, member] : kConstantFields) read.*member = values.at(std::string(name));
  return read;
}

}  // namespace

std::string_view theorem_name(Theorem theorem) {
  return theorem == Theorem::bifactor ? "bifactor" : "unifactor";
}

std::string_view gain_name(Theorem theorem) {
  return theorem == Theorem::bifactor ? "eps6" : "eps8";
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

std::vector<std::string> parameter_names() {
  std::vector<std::string> names;
  names.reserve(kFields.size());
  for (const Field& field : kFields) names.emplace_back(field.name);
  return names;
}

bool is_parameter_name(std::string_view name) {
  return find_field(name) != nullptr;
}

bool is_whole_parameter(std::string_view name) {
  return name == "M" || name == "L";
}

std::vector<std::string> shipped_parameter_sets() {
  return {"repaired", "paper", "tuned-bifactor", "tuned-unifactor"};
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
  parameters.theorems = {Theorem::bifactor, Theorem::unifactor};
  const std::vector<Assignment> assignments = read_assignments(text, file);
  std::set<std::string_view> given;
  for (const Assignment& assignment : assignments) {
    if (assignment.name == kTheoremsKey) {
      parameters.theorems = read_theorems(assignment);
    } else {
      given.insert(assign(parameters, assignment).name);
    }
  }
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
  std::vector<std::string_view> theorems;
  theorems.reserve(parameters.theorems.size());
  for (const Theorem theorem : parameters.theorems) theorems.push_back(theorem_name(theorem));
  std::string text = fmt::format("{} = {}\n\n", kTheoremsKey, comma_list(theorems));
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
  NamedValues values{{"eta", parameters.eta()}};
  for (const Field& field : kFields) values[std::string(field.name)] = parameters.*field.member;
  for (const auto& [name, member] : kConstantFields) {
    values[std::string(name)] = constants().*member;
  }
  return values;
}

}  // namespace eufl::paper
