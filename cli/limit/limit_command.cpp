#include "cli/limit/limit_command.hpp"

#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/claims/arguments.hpp"
#include "cli/claims/evidence_json.hpp"
#include "cli/claims/proof_files.hpp"
#include "cli/claims/wording.hpp"
#include "interval/decimal.hpp"
#include "verify/ledger/varied_claims.hpp"

namespace eufl::cli {
namespace {

struct LimitArguments : LedgerArguments {
  std::string name;
  bool least = false;
  bool greatest = false;
  std::uint64_t digits = 6;
  ProofFiles files;
};

nlohmann::ordered_json limit_json(const prover::Limit& limit) {
  nlohmann::ordered_json object = nlohmann::ordered_json::object();
  if (limit.holds) object["proved_at"] = to_exact_string(*limit.holds);
  for (const Rational& value : limit.proved_at)
    object["proved_values"].push_back(to_exact_string(value));
  if (!limit.failure) return object;
  const auto& [value, claim, result] = *limit.failure;
  object[std::string(to_string(result.verdict)) + "_at"] = to_exact_string(value);
  object["claim"] = claim.id;
  add_evidence(object, {claim, true, result});
  return object;
}

// The search only samples, so a claim may fail between two values that it proved.
std::string tried_phrase(const prover::Limit& limit) {
  if (limit.proved_at.size() < 2) return "proved only at the start";
  return fmt::format("proved at {} values from {} to {}; nothing is proved between them",
                     limit.proved_at.size(), to_exact_string(limit.proved_at.front()),
                     to_exact_string(limit.proved_at.back()));
}

std::string limit_text(const std::string& heading, const std::string& name,
                       const prover::Limit& limit) {
  if (limit.holds && !limit.failure) {
    return fmt::format("{} {}: no limit found; {}\n", heading, name, tried_phrase(limit));
  }
  std::string text =
      limit.holds
          ? fmt::format("{} {}: proved at {}\n", heading, name, to_exact_string(*limit.holds))
          : fmt::format("{0} must start where the claims are proved; use --set {0}=VALUE\n", name);
  if (!limit.failure) return text;
  const auto& [value, claim, result] = *limit.failure;
  text += fmt::format("  at {}, {} is {}\n", to_exact_string(value), claim.id,
                      to_string(result.verdict));
  for (const std::string& line : failure_lines({claim, true, result})) text += "    " + line + "\n";
  return limit.proved_at.size() < 2 ? text : text + "  " + tried_phrase(limit) + "\n";
}

ExitCode run_limit(LimitArguments& arguments) {
  const prover::Options options = arguments.start();
  const std::string name = canonical_name(arguments.name);
  const ledger::VariedClaims claims(arguments.request, name);
  prover::LimitRequest request = claims.starting_request();
  request.digits = arguments.digits;
  arguments.files.require_safe(arguments.request);

  std::string text;
  ExitCode code = ExitCode::success;
  std::vector<proof::Entry> entries;
  nlohmann::ordered_json document{
      {"ok", true}, {"name", name}, {"start", to_exact_string(request.start)}};
  for (const bool downward : {true, false}) {
    if (arguments.least != arguments.greatest && downward != arguments.least) continue;
    request.downward = downward;
    const prover::Limit limit = prover::find_limit(claims, request, options);
    entries.insert(entries.end(), limit.entries.begin(), limit.entries.end());
    const std::string heading = downward ? "least" : "greatest";
    document[heading] = limit_json(limit);
    text += limit_text(heading, name, limit);
    if (!limit.is_settled) code = ExitCode::undecided;
    if (limit.holds) continue;
    if (limit.is_settled) code = ExitCode::negative;
    break;
  }
  document["ok"] = code == ExitCode::success;
  Outputs outputs;
  const CoqNames exported = arguments.files.write(settled_ledger(entries), outputs);
  outputs.attempt([&] { fmt::print("{}", arguments.json ? json_text(document) : text); });
  return outputs.exit_code(after_export(code, exported));
}

}  // namespace

void add_limit_command(Command& program) {
  Command command =
      program.subcommand("limit", "Find how far one parameter can move before a claim fails",
                         "eufl limit K6 --least --only big_remote_arm");
  const auto arguments = std::make_shared<LimitArguments>();
  command.option("NAME", "NAME", arguments->name, "A parameter, or a constant of the claim file")
      .required();
  command.option("FILE", "FILE", arguments->request.file,
                 "A claim file; without one, the proof that --params is for");
  command.flag("--least", arguments->least, "Move it down only");
  command.flag("--greatest", arguments->greatest, "Move it up only");
  command.option("--digits", "N", arguments->digits, "Significant digits of the answer (default 6)",
                 1, 60);
  command.option("--only", "ID", arguments->request.only,
                 "Consider this claim only; may be repeated");
  arguments->files.add_to(command);
  arguments->add_to(command);
  command.on_run([arguments] { return run_limit(*arguments); });
}

}  // namespace eufl::cli
