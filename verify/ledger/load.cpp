// Turns a request into the claims to judge. Anything that would let a run pass without judging what
// the user meant, such as a misspelt id or name, is an error here.
#include <fmt/core.h>

#include <algorithm>

#include "parameters/claim_files.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "verify/language/limits.hpp"
#include "verify/language/parser.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::ledger {
namespace {

// UTF-32 takes four bytes for each one that the parser counts.
constexpr std::size_t kLargestClaimFile = 4 * language::limits::kTextBytes;

language::ClaimFile parse_with(std::string_view text, const std::string& file,
                               const paper::Parameters& parameters,
                               language::Values overrides = {}) {
  language::ParseOptions options;
  options.parameters = paper::named_values(parameters);
  options.overrides = std::move(overrides);
  return language::parse_claims(text, file, options);
}

bool is_needed(const language::Claim& claim, const paper::Parameters& parameters) {
  const std::vector<std::string>& wanted_by = claim.metadata.theorems;
  return wanted_by.empty() ||
         std::any_of(parameters.theorems.begin(), parameters.theorems.end(), [&](auto theorem) {
           return std::count(wanted_by.begin(), wanted_by.end(), paper::theorem_name(theorem)) > 0;
         });
}

bool has_claim(const Ledger& ledger, const std::string& id) {
  return std::any_of(ledger.items.begin(), ledger.items.end(),
                     [&](const Item& item) { return item.claim.id == id; });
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
  const auto is_left_out = [&](const Item& item) {
    return std::find(ids.begin(), ids.end(), item.claim.id) == ids.end();
  };
  ledger.complete = std::none_of(ledger.items.begin(), ledger.items.end(), [&](const Item& item) {
    return item.required && is_left_out(item);
  });
  std::erase_if(ledger.items, is_left_out);
}

bool defines_constant(const language::ClaimFile& file, const std::string& name) {
  return std::any_of(file.definitions.begin(), file.definitions.end(), [&](const auto& definition) {
    return definition->name == name && definition->arguments.empty();
  });
}

std::vector<paper::Setting> values_in_use(const Ledger& ledger, const language::Values& overrides) {
  language::Values values = overrides;
  for (const Item& item : ledger.items) {
    for (const auto& used : language::definitions_used(language::expressions_of(item.claim))) {
      if (used->is_parameter) values.emplace(used->name, used->body->value);
    }
  }
  std::vector<paper::Setting> listed;
  for (const auto& [name, value] : values) listed.push_back({name, value});
  return listed;
}

std::vector<language::Claim> paper_claims(const paper::Parameters& parameters) {
  return parse_with(paper::claims_text(parameters), "proofs-data", parameters).claims;
}

void add_printed(Ledger& ledger) {
  if (ledger.parameters.proof != paper::Proof::paper) return;
  const paper::Parameters printed = paper::load_parameters(std::string(paper::kPrintedParameters));
  for (language::Claim& claim : paper_claims(printed)) {
    if (claim.metadata.printed) ledger.items.push_back({std::move(claim), false, {}});
  }
}

}  // namespace

Ledger load_required(const paper::Parameters& parameters) {
  Ledger ledger;
  ledger.parameters = parameters;
  ledger.values = paper::needed_values(parameters);
  for (language::Claim& claim : paper_claims(parameters)) {
    if (!claim.metadata.printed && is_needed(claim, parameters)) {
      ledger.items.push_back({std::move(claim), true, {}});
    }
  }
  return ledger;
}

Ledger load_paper(const paper::Parameters& parameters) {
  Ledger ledger = load_required(parameters);
  add_printed(ledger);
  return ledger;
}

Ledger load_text(std::string_view text, const Request& request) {
  Ledger ledger;
  ledger.file = request.file.value_or("claims");
  ledger.parameters = paper::load_parameters(request.parameters);
  language::ClaimFile file = parse_with(text, *ledger.file, ledger.parameters);

  // A constant of the file hides the parameter of the same name, from --set too.
  language::Values overrides;
  std::vector<std::string> parameter_settings;
  for (const std::string& typed : request.settings) {
    const paper::Setting setting = paper::parse_setting(typed);
    if (defines_constant(file, setting.name)) {
      overrides[setting.name] = setting.value;
    } else if (paper::is_parameter_name(setting.name, ledger.parameters.proof)) {
      parameter_settings.push_back(typed);
    } else {
      throw InputError(fmt::format("--set: {} is neither a constant of {} nor a parameter",
                                   quote(setting.name), printable(*ledger.file)));
    }
  }
  if (!request.settings.empty()) {
    paper::apply_settings(ledger.parameters, parameter_settings);
    file = parse_with(text, *ledger.file, ledger.parameters, overrides);
  }

  if (file.claims.empty()) throw InputError({*ledger.file}, "the file has no claim");
  for (language::Claim& claim : file.claims) ledger.items.push_back({std::move(claim), true, {}});
  keep_only(ledger, request.only);
  ledger.values = values_in_use(ledger, overrides);
  return ledger;
}

Ledger load(const Request& request) {
  if (!request.file) {
    Ledger ledger = load_required(paper::load_parameters(request.parameters, request.settings));
    const auto is_required = [&](const std::string& id) { return has_claim(ledger, id); };
    if (request.only.empty() ||
        !std::all_of(request.only.begin(), request.only.end(), is_required)) {
      add_printed(ledger);
    }
    keep_only(ledger, request.only);
    return ledger;
  }
  if (request.file->ends_with(".params")) {
    throw InputError({*request.file}, "this is a parameter file; pass it with --params");
  }
  return load_text(read_text_file(*request.file, kLargestClaimFile), request);
}

}  // namespace eufl::ledger
