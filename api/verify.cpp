#include "api/entry.hpp"
#include "interval/decimal.hpp"
#include "support/text_encoding.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::api {
namespace {

Verdict public_verdict(prover::Verdict verdict) {
  if (verdict == prover::Verdict::proved) return Verdict::proved;
  return verdict == prover::Verdict::refuted ? Verdict::refuted : Verdict::unknown;
}

ClaimResult public_result(const ledger::Item& item) {
  ClaimResult result{item.claim.id, item.required, public_verdict(item.result.verdict), {}};
  for (std::size_t index = 0; index < item.result.witness.size(); ++index) {
    result.witness.emplace_back(item.claim.variables[index].name,
                                to_exact_string(item.result.witness[index]));
  }
  for (std::size_t index = 0; index < item.result.witness_box.size(); ++index) {
    const auto& [lower, upper] = item.result.witness_box[index];
    result.witness_box.push_back(
        {item.claim.variables[index].name, to_exact_string(lower), to_exact_string(upper)});
  }
  return result;
}

// `load` makes a ledger of a request for `file`.
template <class Load>
Verification judge(const std::optional<std::string>& file, const VerifyOptions& options,
                   Load load) {
  return enter_library([&] {
    ledger::Request request{.file = file,
                            .parameters = options.parameters,
                            .only = options.only,
                            .stop = StopCondition(options.time_limit, options.interrupt)};
    for (const auto& [name, value] : options.settings) {
      request.settings.push_back(name + "=" + value);
    }
    ledger::Ledger claims;
    try {
      claims = load(request);
    } catch (const Stopped&) {
      return Verification{};
    }
    ledger::settle(claims,
                   {.stop = request.stop, .threads = options.threads, .estimate_margin = false});
    Verification verification{.verdict = public_verdict(ledger::verdict(claims))};
    for (const ledger::Item& item : claims.items)
      verification.claims.push_back(public_result(item));
    if (options.certificate) verification.certificate = ledger::certificate(claims);
    return verification;
  });
}

}  // namespace

Verification verify_paper(const VerifyOptions& options) {
  return judge(std::nullopt, options, ledger::load);
}

Verification verify_file(const std::string& path, const VerifyOptions& options) {
  return judge(path, options, ledger::load);
}

Verification verify_claims(const std::string& claims, const VerifyOptions& options) {
  return judge("claims", options, [&](const ledger::Request& request) {
    return ledger::load_text(decode_text(claims, "claims").text, request);
  });
}

}  // namespace eufl::api
