// Turns a request into the claims to judge. Anything that would let a run pass without judging what
// the user meant, such as a misspelt id or name, is an error here.
#include <fmt/core.h>

#include <algorithm>

#include "parameters/claim_files.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "verify/language/limits.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {
namespace {

// UTF-32 takes four bytes for each one that the parser counts.
constexpr std::size_t kLargestClaimFile = 4 * language::limits::kTextBytes;

// Stands among the theorems of a built-in claim's `for`.
constexpr std::string_view kSupplementMark = "supplement";

std::vector<paper::Setting> as_settings(const language::Values& values) {
  std::vector<paper::Setting> settings;
  for (const auto& [name, value] : values) settings.push_back({name, value});
  return settings;
}

std::vector<paper::Setting> read_settings(const Request& request) {
  language::Values values;
  for (const std::string& typed : request.settings) {
    paper::Setting setting = paper::parse_setting(typed);
    values[setting.name] = std::move(setting.value);
  }
  return as_settings(values);
}

paper::Parameters parameters_before_settings(const Request& request) {
  return request.loaded ? *request.loaded : paper::load_parameters(request.parameters);
}

bool defines_constant(const language::ClaimFile& file, const std::string& name) {
  return std::ranges::any_of(file.definitions, [&](const auto& definition) {
    return definition->name == name && definition->arguments.empty();
  });
}

// A user's text, read with the request's parameters and settings.
struct UserText {
  paper::Parameters parameters;
  language::ParseOptions names;
  language::ClaimFile file;

  UserText(std::string_view text, const std::string& path, const Request& request)
      : parameters(parameters_before_settings(request)) {
    names.stop = request.stop;
    names.parameters = paper::named_values(parameters);
    file = language::parse_claims(text, path, names);
    if (request.settings.empty()) return;

    // A constant of the file hides the parameter of the same name, from --set too.
    std::vector<std::string> parameter_settings;
    for (const std::string& typed : request.settings) {
      const paper::Setting setting = paper::parse_setting(typed);
      if (defines_constant(file, setting.name)) {
        names.overrides[setting.name] = setting.value;
      } else if (text.empty() || paper::is_parameter_name(setting.name, parameters.proof)) {
        parameter_settings.push_back(typed);
      } else {
        throw InputError(fmt::format("--set: {} is neither a constant of {} nor a parameter",
                                     quote(setting.name), printable(path)));
      }
    }
    paper::apply_settings(parameters, parameter_settings);
    names.parameters = paper::named_values(parameters);
    file = language::parse_claims(text, path, names);
  }
};

std::vector<paper::Setting> values_in_use(const Ledger& ledger, language::Values values) {
  for (const Item& item : ledger.items) {
    for (const auto& used : language::definitions_used(language::expressions_of(item.claim))) {
      if (used->is_parameter) values.emplace(used->name, used->body->value);
    }
  }
  return as_settings(values);
}

bool has_claim(const Ledger& ledger, const std::string& id) {
  return std::ranges::any_of(ledger.items, [&](const Item& item) { return item.claim.id == id; });
}

void require_claim(const Ledger& ledger, const std::string& id) {
  if (has_claim(ledger, id)) return;
  std::string similar;
  for (const Item& item : ledger.items) {
    if (!id.empty() && item.claim.id.find(id) != std::string::npos) similar = item.claim.id;
  }
  const std::string place =
      ledger.file ? *ledger.file : "the ledger for the parameters " + ledger.parameters.origin;
  throw InputError(fmt::format("--only: {} has no claim {}{}", printable(place), quote(id),
                               similar.empty() ? "" : "; did you mean " + quote(similar) + "?"));
}

void keep_only(Ledger& ledger, const std::vector<std::string>& ids) {
  if (ids.empty()) return;
  for (const std::string& id : ids) require_claim(ledger, id);
  for (Item& item : std::exchange(ledger.items, {})) {
    const bool is_selected = std::ranges::find(ids, item.claim.id) != ids.end();
    if (!is_selected && item.required) ledger.complete = false;
    (is_selected ? ledger.items : ledger.left_out).push_back(std::move(item));
  }
}

std::vector<language::Claim> built_in_claims(const paper::Parameters& parameters) {
  language::ParseOptions names;
  names.parameters = paper::named_values(parameters);
  return language::parse_claims(paper::claims_text(parameters), "proofs-data", names).claims;
}

bool is_needed(const language::Claim& claim, const paper::Parameters& parameters) {
  const std::vector<std::string>& wanted_by = claim.metadata.theorems;
  return wanted_by.empty() || std::ranges::any_of(parameters.theorems, [&](auto theorem) {
           return std::ranges::count(wanted_by, paper::theorem_name(theorem)) > 0;
         });
}

void add_printed(Ledger& ledger) {
  const paper::Parameters printed = paper::load_parameters(std::string(paper::kPrintedParameters));
  for (language::Claim& claim : built_in_claims(printed)) {
    if (claim.metadata.printed) ledger.items.push_back({std::move(claim), false, {}});
  }
}

}  // namespace

Ledger load_required(const paper::Parameters& parameters) {
  Ledger ledger;
  ledger.parameters = parameters;
  ledger.values = paper::needed_values(parameters);
  for (language::Claim& claim : built_in_claims(parameters)) {
    const bool is_supplement = std::erase(claim.metadata.theorems, kSupplementMark) > 0;
    if (!claim.metadata.printed && is_needed(claim, parameters)) {
      ledger.items.push_back({.claim = std::move(claim), .is_supplement = is_supplement});
    }
  }
  return ledger;
}

std::string read_claims(const Request& request) {
  if (!request.file) return "";
  if (request.file->ends_with(".params")) {
    throw InputError({*request.file}, "this is a parameter file; pass it with --params");
  }
  return read_text_file(*request.file, kLargestClaimFile);
}

language::ParseOptions names_in_scope(const Request& request) {
  UserText read(read_claims(request), request.file.value_or(""), request);
  read.names.definitions = std::move(read.file.definitions);
  return std::move(read.names);
}

Ledger load_text(std::string_view text, const Request& request) {
  const std::string path = request.file.value_or("claims");
  UserText read(text, path, request);
  if (read.file.claims.empty()) throw InputError({path}, "the file has no claim");
  Ledger ledger{.file = path, .parameters = read.parameters, .settings = read_settings(request)};
  for (language::Claim& claim : read.file.claims) ledger.items.push_back({std::move(claim)});
  keep_only(ledger, request.only);
  ledger.values = values_in_use(ledger, read.names.overrides);
  return ledger;
}

Ledger load(const Request& request) {
  if (request.file) return load_text(read_claims(request), request);
  paper::Parameters parameters = parameters_before_settings(request);
  paper::apply_settings(parameters, request.settings);
  Ledger ledger = load_required(parameters);
  ledger.settings = read_settings(request);
  if (ledger.parameters.proof == paper::Proof::paper) add_printed(ledger);
  keep_only(ledger, request.only);
  return ledger;
}

}  // namespace eufl::ledger
