#include "verify/ledger/varied_claims.hpp"

#include <fmt/core.h>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/language/exact_value.hpp"
#include "verify/language/expand.hpp"

namespace eufl::ledger {

VariedClaims::VariedClaims(Request request, std::string name)
    : request_(std::move(request)), name_(std::move(name)), text_(read_claims(request_)) {
  if (!request_.loaded) request_.loaded = paper::load_parameters(request_.parameters);
}

prover::LimitRequest VariedClaims::starting_request() const {
  const language::DefinitionPtr constant = definition();
  const std::optional<Rational> start =
      language::ExactValues().of(language::expand(constant->body));
  if (!start) {
    throw InputError(fmt::format("{0} is not rational; give a start with --set {0}=VALUE", name_));
  }
  const paper::Proof proof = request_.loaded.value_or(paper::Parameters{}).proof;
  if (constant->is_parameter && !paper::is_parameter_name(name_, proof)) {
    throw InputError(quote(name_) + " is fixed by the proof, and cannot be set");
  }
  if (!(*this)(*start)) {
    throw InputError(
        fmt::format("{0} is too long to move; give a start with --set {0}=VALUE", name_));
  }
  return {.start = *start,
          .whole_numbers = constant->is_parameter && paper::is_whole_parameter(name_)};
}

std::optional<std::vector<language::Claim>> VariedClaims::operator()(const Rational& value) const {
  Request request = request_;
  request.settings.push_back(name_ + "=" + to_exact_string(value));
  try {
    return required_claims(request);
  } catch (const InputError&) {
    return std::nullopt;  // the request itself has loaded, so it is the value that is refused
  }
}

std::vector<language::Claim> VariedClaims::required_claims(const Request& request) const {
  std::vector<language::Claim> claims;
  for (Item& item : (request.file ? load_text(text_, request) : load(request)).items) {
    if (item.required) claims.push_back(std::move(item.claim));
  }
  return claims;
}

language::DefinitionPtr VariedClaims::definition() const {
  for (const language::Claim& claim : required_claims(request_)) {
    for (const auto& used : language::definitions_used(language::expressions_of(claim))) {
      if (used->name == name_ && used->arguments.empty()) return used;
    }
  }
  throw InputError("no required claim uses a parameter or constant " + quote(name_));
}

}  // namespace eufl::ledger
