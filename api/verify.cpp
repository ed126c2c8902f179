#include "api/public_errors.hpp"
#include "interval/decimal.hpp"
#include "support/text_encoding.hpp"
#include "verify/ledger/ledger.hpp"

namespace eufl::api {
namespace {

Verdict public_verdict(prover::Verdict verdict) {
  if (verdict == prover::Verdict::proved) return Verdict::proved;
  return verdict == prover::Verdict::refuted ? Verdict::refuted : Verdict::unknown;
}

ledger::Request ledger_request(const VerifyOptions& options, std::optional<std::string> file) {
  ledger::Request request{.file = std::move(file), .parameters = options.parameters};
  for (const auto& [name, value] : options.settings) request.settings.push_back(name + "=" + value);
  return request;
}

Verification judge(ledger::Ledger claims, const VerifyOptions& options) {
  ledger::settle(claims, {.stop = StopCondition(options.time_limit),
                          .threads = options.threads,
                          .estimate_margin = false});
  Verification verification{.verdict = public_verdict(ledger::verdict(claims))};
  for (const ledger::Item& item : claims.items) {
    ClaimResult result{item.claim.id, item.required, public_verdict(item.result.verdict), {}};
    for (std::size_t index = 0; index < item.result.witness.size(); ++index) {
      result.witness.emplace_back(item.claim.variables[index].name,
                                  to_exact_string(item.result.witness[index]));
    }
    verification.claims.push_back(std::move(result));
  }
  if (options.certificate) verification.certificate = ledger::certificate(claims);
  return verification;
}

}  // namespace

Verification verify_paper(const VerifyOptions& options) {
  return with_public_errors(
      [&] { return judge(ledger::load(ledger_request(options, std::nullopt)), options); });
}

Verification verify_claims(const std::string& claims, const VerifyOptions& options) {
  return with_public_errors([&] {
    const std::string text = decode_text(claims, "claims").text;
    return judge(ledger::load_text(text, ledger_request(options, "claims")), options);
  });
}

}  // namespace eufl::api
