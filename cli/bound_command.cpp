#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/extremes.hpp"
#include "cli/verify/arguments.hpp"
#include "cli/verify/wording.hpp"
#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "verify/language/limits.hpp"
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

// The parameters, and the definitions of the file if there is one.
language::ParseOptions names_in_scope(const ledger::Request& request) {
  language::ParseOptions options;
  options.parameters = paper::named_values(paper::load_parameters(request.parameters));
  for (const std::string& typed : request.settings) {
    const paper::Setting setting = paper::parse_setting(typed);
    options.overrides[setting.name] = setting.value;
  }
  if (request.file) {
    const std::string text = read_text_file(*request.file, 4 * language::limits::kTextBytes);
    options.definitions = language::parse_claims(text, *request.file, options).definitions;
  }
  for (const auto& setting : options.overrides) {
    const auto is_it = [&](const language::DefinitionPtr& definition) {
      return definition->name == setting.first && definition->arguments.empty();
    };
    if (!paper::is_parameter_name(setting.first,
                                  paper::load_parameters(request.parameters).proof) &&
        std::none_of(options.definitions.begin(), options.definitions.end(), is_it)) {
      throw InputError("--set: " + quote(setting.first) + " is neither a constant nor a parameter");
    }
  }
  return options;
}

Rational requested_width(const std::string& text) {
  const ParsedNumber width = parse_rational(text);
  if (!width) throw InputError("--width: " + quote(text) + " " + describe(width.fault));
  if (width.value < power_of_ten(-100) || width.value > power_of_ten(300)) {
    throw InputError("--width: " + quote(text) + " is not between 1e-100 and 1e300");
  }
  return width.value;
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
    evidence.result.witness = found.point;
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

  void print() const {
    if (region_is_empty) return fmt::print("no {}: the region is empty\n", name);
    if (lower && lower == upper) {
      fmt::print("{} = {}\n", name, to_exact_string(*lower));
    } else {
      fmt::print("{} in [{}, {}]\n", name, lower ? to_exact_string(*lower) : "?",
                 upper ? to_exact_string(*upper) : "?");
    }
    if (!evidence.result.witness.empty()) fmt::print("  at {}\n", witness_phrase(evidence));
    if (!evidence.result.stuck) return;
    fmt::print("  undecided: {}\n", join_phrases(failure_lines(evidence), "\n  "));
  }
};

ExitCode run_bound(const BoundArguments& arguments) {
  if (!arguments.minimum && !arguments.maximum)
    throw InputError("give an expression with --min or --max");
  const prover::Options options = arguments.prover_options();
  const Rational width = requested_width(arguments.width);
  const language::ParseOptions names = names_in_scope(arguments.request);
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
  arguments.files.require_writable(arguments.request);

  ExitCode code = ExitCode::success;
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
    if (!arguments.json) answer.print();
  }
  arguments.files.write(entries);
  if (arguments.json) fmt::print("{}\n", document.dump(2));
  return code;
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
