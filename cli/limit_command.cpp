#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/extremes.hpp"
#include "cli/verify/arguments.hpp"
#include "cli/verify/wording.hpp"
#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"
#include "verify/language/exact_value.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/limits.hpp"
#include "verify/search/limit.hpp"

namespace eufl::cli {
namespace {

struct LimitArguments : LedgerArguments {
  std::string name;
  bool least = false;
  bool greatest = false;
  std::uint64_t digits = 6;
  ProofFiles files;
};

// The required claims as a function of one constant. The file is read once, so it may be a pipe.
class VariedClaims {
 public:
  VariedClaims(ledger::Request request, std::string name)
      : request_(std::move(request)), name_(std::move(name)) {
    request_.only = split_at_commas(request_.only);
    if (request_.file) text_ = read_text_file(*request_.file, 4 * language::limits::kTextBytes);
  }

  language::DefinitionPtr definition() const {
    for (const language::Claim& claim : required_claims(request_)) {
      for (const auto& used : language::definitions_used(language::expressions_of(claim))) {
        if (used->name == name_ && used->arguments.empty()) return used;
      }
    }
    throw InputError("no required claim uses a parameter or constant " + quote(name_));
  }

  std::optional<std::vector<language::Claim>> operator()(const Rational& value) const {
    ledger::Request request = request_;
    std::erase_if(request.settings, [&](const std::string& typed) {
      return paper::parse_setting(typed).name == name_;
    });
    request.settings.push_back(name_ + "=" + to_exact_string(value));
    try {
      return required_claims(request);
    } catch (const InputError&) {
      return std::nullopt;  // the request itself has loaded, so it is the value that is refused
    }
  }

 private:
  std::vector<language::Claim> required_claims(const ledger::Request& request) const {
    std::vector<language::Claim> claims;
    for (ledger::Item& item :
         (request.file ? ledger::load_text(text_, request) : ledger::load(request)).items) {
      if (item.required) claims.push_back(std::move(item.claim));
    }
    return claims;
  }

  ledger::Request request_;
  std::string name_;
  std::string text_;
};

nlohmann::ordered_json limit_json(const prover::Limit& limit) {
  nlohmann::ordered_json object = nlohmann::ordered_json::object();
  if (limit.holds) object["proved_at"] = to_exact_string(*limit.holds);
  if (!limit.failure) return object;
  const auto& [value, claim, result] = *limit.failure;
  object[std::string(to_string(result.verdict)) + "_at"] = to_exact_string(value);
  object["claim"] = claim.id;
  add_evidence(object, {claim, true, result}, "witness");
  return object;
}

void print_limit(const std::string& heading, const std::string& name, const prover::Limit& limit) {
  const std::string holds = limit.holds ? to_exact_string(*limit.holds) : "";
  if (!limit.failure)
    return fmt::print("{} {}: no limit found; proved as far as {}\n", heading, name, holds);
  const auto& [value, claim, result] = *limit.failure;
  if (limit.holds) {
    fmt::print("{} {}: proved at {}\n", heading, name, holds);
  } else {
    fmt::print("{} must start where the claims are proved; use --set {}=VALUE\n", name, name);
  }
  fmt::print("  at {}, {} is {}\n", to_exact_string(value), claim.id, to_string(result.verdict));
  for (const std::string& line : failure_lines({claim, true, result})) fmt::print("    {}\n", line);
}

prover::LimitRequest starting_request(const language::Definition& constant, std::size_t digits) {
  const std::optional<Rational> start = language::ExactValues().of(language::expand(constant.body));
  if (!start) {
    throw InputError(
        fmt::format("{0} is not rational; give a start with --set {0}=VALUE", constant.name));
  }
  return {*start, true, digits, constant.is_parameter && paper::is_whole_parameter(constant.name)};
}

ExitCode run_limit(const LimitArguments& arguments) {
  const prover::Options options = arguments.prover_options();
  const std::string name = canonical_name(arguments.name);
  const VariedClaims claims(arguments.request, name);
  prover::LimitRequest request = starting_request(*claims.definition(), arguments.digits);
  if (!claims(request.start))
    throw InputError(quote(name) + " is fixed by the paper, and cannot be set");
  arguments.files.require_writable(arguments.request);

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
    if (!arguments.json) print_limit(heading, name, limit);
    if (!limit.is_settled) code = ExitCode::undecided;
    if (limit.holds) continue;
    if (limit.is_settled) code = ExitCode::negative;
    break;
  }
  arguments.files.write(entries);
  document["ok"] = code == ExitCode::success;
  if (arguments.json) fmt::print("{}\n", document.dump(2));
  return code;
}

}  // namespace

void add_limit_command(Command& program) {
  Command command =
      program.subcommand("limit", "Find how far one parameter can move before a claim fails",
                         "eufl limit K6 --least --only big_remote_arm");
  const auto arguments = std::make_shared<LimitArguments>();
  command.option("NAME", "NAME", arguments->name, "A parameter, or a constant of the claim file")
      .required();
  command.option("FILE", "FILE", arguments->request.file, "A claim file; without one, the paper");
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
