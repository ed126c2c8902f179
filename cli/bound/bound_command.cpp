#include "cli/bound/bound_command.hpp"

#include <fmt/core.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "cli/claims/arguments.hpp"
#include "cli/claims/evidence_json.hpp"
#include "cli/claims/proof_files.hpp"
#include "cli/claims/wording.hpp"
#include "interval/decimal.hpp"
#include "parameters/number.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "support/words.hpp"
#include "verify/language/parser.hpp"
#include "verify/language/printer.hpp"
#include "verify/search/extremum.hpp"

namespace eufl::cli {
namespace {

using prover::Sense;

struct BoundArguments : LedgerArguments {
  std::optional<std::string> minimum;
  std::optional<std::string> maximum;
  std::optional<std::string> region;
  std::string width = "1e-6";
  ProofFiles files;
};

Rational requested_width(const std::string& text) {
  Rational width;
  try {
    width = paper::read_number(text);
  } catch (const paper::BadNumber& fault) {
    throw InputError("--width: " + quote(text) + " " + fault.what());
  }
  if (width < power_of_ten(-100) || width > power_of_ten(300)) {
    throw InputError("--width: " + quote(text) + " is not between 1e-100 and 1e300");
  }
  return width;
}

// One answer, with its ends in increasing order.
struct BoundAnswer {
  std::string name;
  bool region_is_empty;
  std::optional<Rational> lower;
  std::optional<Rational> upper;
  ledger::Item evidence;  // the point, and where the search got stuck

  BoundAnswer(const language::Claim& region, Sense sense, const prover::Extremum& found)
      : name(sense == Sense::minimum ? "minimum" : "maximum"),
        region_is_empty(found.region_is_empty),
        lower(sense == Sense::minimum ? found.bound : found.reached),
        upper(sense == Sense::minimum ? found.reached : found.bound),
        evidence{region, true, {}} {
    // An end without its partner needs no more digits than can be read.
    if (lower && !upper) lower = round_to_digits(*lower, 12, Rounding::down);
    if (upper && !lower) upper = round_to_digits(*upper, 12, Rounding::up);
    evidence.result.boxes = found.boxes;
    evidence.result.witness_box = found.box;
    if (found.box.empty()) evidence.result.witness = found.point;
    evidence.result.stuck = found.stuck;
  }

  nlohmann::ordered_json json() const {
    nlohmann::ordered_json object;
    object["status"] = region_is_empty ? "empty" : evidence.result.stuck ? "unknown" : "enclosed";
    if (lower) object["lower"] = to_exact_string(*lower);
    if (upper) object["upper"] = to_exact_string(*upper);
    add_evidence(object, evidence, "point");
    object["boxes"] = evidence.result.boxes;
    return object;
  }

  std::string text() const {
    if (region_is_empty) return fmt::format("no {}: the region is empty\n", name);
    std::string lines =
        lower && lower == upper
            ? assignment_phrase(name, *lower) + "\n"
            : fmt::format("{} in [{}, {}]\n", name, lower ? to_exact_string(*lower) : "?",
                          upper ? to_exact_string(*upper) : "?");
    if (const std::string place = witness_phrase(evidence); !place.empty())
      lines += "  at " + place + "\n";
    if (evidence.result.stuck)
      lines += "  undecided: " + joined(failure_lines(evidence), "\n  ") + "\n";
    return lines;
  }
};

ExitCode run_bound(BoundArguments& arguments) {
  if (!arguments.minimum && !arguments.maximum)
    throw InputError("give an expression with --min or --max");
  const prover::Options options = arguments.start();
  const Rational width = requested_width(arguments.width);
  const language::ParseOptions names = ledger::names_in_scope(arguments.request);
  const language::Claim region = arguments.region
                                     ? language::parse_region(*arguments.region, "--over", names)
                                     : language::Claim();
  std::vector<std::pair<Sense, language::ExprPtr>> goals;
  const auto add_goal = [&](Sense sense, const std::optional<std::string>& text, const char* flag) {
    if (text)
      goals.emplace_back(sense, parse_expression(*text, flag, variable_names(region), names));
  };
  add_goal(Sense::minimum, arguments.minimum, "--min");
  add_goal(Sense::maximum, arguments.maximum, "--max");
  arguments.files.require_safe(arguments.request);

  ExitCode code = ExitCode::success;
  std::string text;
  std::vector<proof::Entry> entries;
  nlohmann::ordered_json document{{"ok", true}};
  for (const auto& [sense, expression] : goals) {
    const prover::Extremum found = enclose_extremum(region, expression, sense, width, options);
    entries.insert(entries.end(), found.entries.begin(), found.entries.end());
    if (found.stuck || found.region_is_empty) {
      code = found.region_is_empty ? ExitCode::negative : ExitCode::undecided;
      document["ok"] = false;
    }
    const BoundAnswer answer(region, sense, found);
    document[answer.name] = answer.json();
    text += answer.text();
  }
  Outputs outputs;
  const CoqNames exported = arguments.files.write(settled_ledger(entries), outputs);
  outputs.attempt([&] { fmt::print("{}", arguments.json ? json_text(document) : text); });
  return outputs.exit_code(after_export(code, exported));
}

}  // namespace

void add_bound_command(Command& program) {
  Command command =
      program.subcommand("bound", "Enclose the minimum or maximum of an expression over a region",
                         "eufl bound --max 'x*exp(-x)' --over 'x in [0, 3]' --width 1e-12");
  const auto arguments = std::make_shared<BoundArguments>();
  command.option("FILE", "FILE", arguments->request.file,
                 "A claim file whose definitions may be used");
  command.option("--min", "EXPRESSION", arguments->minimum, "Enclose its minimum");
  command.option("--max", "EXPRESSION", arguments->maximum, "Enclose its maximum");
  command.option("--over", "REGION", arguments->region,
                 "As in a claim: 'x in [0, 1], y in [0, x] given x + y <= 1'");
  command.option("--width", "W", arguments->width, "The widest enclosure to accept (default 1e-6)");
  arguments->files.add_to(command);
  arguments->add_to(command);
  command.on_run([arguments] { return run_bound(*arguments); });
}

}  // namespace eufl::cli
