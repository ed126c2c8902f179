#include "parameters/parameters.hpp"

#include "interval/decimal.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"

namespace eufl::paper {
namespace {

using testing::contains;
using testing::error_message;

Rational exact(std::string_view text) {
  return parse_rational(text).value;
}

// A shipped set as text, with the line that starts with `name` replaced.
std::string with_line(const std::string& name, const std::string& line,
                      const std::string& set = "repaired") {
  std::string text = "\n" + format_parameters(load_parameters(set));
  const std::size_t start = text.find("\n" + name + " =") + 1;
  text.replace(start, text.find('\n', start) - start, line);
  return text.substr(1);
}

std::string fault_in(const std::string& text) {
  return error_message<InputError>([&] { parse_parameters(text, "my.params"); });
}

std::string fault_in_setting(const std::string& setting, const std::string& set = "repaired") {
  return error_message<InputError>([&] { load_parameters(set, {setting}); });
}

TEST_CASE("the repaired set differs from the paper's in three values") {
  const Parameters printed = load_parameters("paper");
  const Parameters repaired = load_parameters("repaired");
  std::vector<std::string> moved;
  for (const std::string& name : parameter_names(Proof::paper)) {
    if (printed.at(name) != repaired.at(name)) moved.push_back(name);
  }
  CHECK(moved == std::vector<std::string>{"r_cone", "M", "eps1"});
  CHECK(printed.eps6 == 3 * power_of_ten(-42));
  CHECK(printed.K6 == Rational(1302) / 1000);
  CHECK(repaired.eta() == repaired.eps7 / 10);
  CHECK(named_values(repaired).at("li_gamma1") == exact("1.479311"));
}

TEST_CASE("every shipped set survives writing and reading") {
  for (const std::string& name : shipped_parameter_sets()) {
    const Parameters set = load_parameters(name);
    const Parameters again = parse_parameters(format_parameters(set), "again");
    CHECK(named_values(again) == named_values(set));
    CHECK(again.theorems == set.theorems);
    CHECK(again.proof == set.proof);
  }
}

TEST_CASE("a file may be typed as people type it") {
  for (const std::string line :
       {"eps6=3e-42", "\tε₆ = 3E−42  # the gain", "ε6 = 3 × 10^{−42}", "eps6 = 3*10^-42",
        "eps6 = 3 · 10^(-42)", "eps6\u00A0=\u00A06e-42/2"}) {
    CAPTURE(line);
    CHECK(parse_parameters(with_line("eps6", line), "f").eps6 == 3 * power_of_ten(-42));
  }
  CHECK(parse_parameters(with_line("delta_prime", "δ′ = 10^-32"), "f").delta_prime ==
        power_of_ten(-32));

  std::string windows = "\xEF\xBB\xBF";
  for (const char letter : with_line("K6", "K6 = 1.3")) {
    windows += letter == '\n' ? "\r\n" : std::string(1, letter);
  }
  const testing::ScratchFolder folder;
  CHECK(load_parameters(folder.write("w.params", windows)).K6 == exact("1.3"));
}

TEST_CASE("a set is for both theorems unless it says otherwise") {
  CHECK(parse_parameters(with_line("theorems", ""), "f").theorems.size() == 2);
  std::string text = with_line("theorems", "theorems = bifactor");
  text.erase(text.find("eps7"), text.find("delta") - text.find("eps7"));
  const Parameters set = parse_parameters(text, "f");
  CHECK(set.is_for(Theorem::bifactor));
  CHECK_FALSE(set.is_for(Theorem::unifactor));
  CHECK(contains(fault_in(text.substr(text.find('\n'))), "without a value for eps7, eps8"));
}

TEST_CASE("a malformed file names file, line and cause") {
  const auto check = [](const std::string& name, const std::string& line,
                        const std::string& fault) {
    CAPTURE(fault_in(with_line(name, line)));
    CHECK(contains(fault_in(with_line(name, line)), fault));
  };
  check("K6", "K6 1.302", "my.params:8:1: expected NAME = VALUE");
  check("K6", "= 1.302", "my.params:8:1: expected a name");
  check("K6", "K6 =", "my.params:8:5: expected a value");
  check("K6", "K6 = 1.3o2", "my.params:8:6: '1.3o2' is not a number");
  check("K6", "K6 = 1,302", "decimal point");
  check("K6", "K6 = 1.302 K5 = 2", "is not a number");
  check("K6", "K6 = 1e999999999", "exponent");
  check("eps6", "eps6 = 10^(-43/2)", "my.params:18:8: '10^(-43/2)' has an exponent that is not");
  check("K6", "K6 = 1/0", "my.params:8:6:");
  check("K6", "K6 = −1.302", "my.params:8:6: K6 is negative");
  check("K6", "k6 = 1.302", "did you mean K6?");
  check("r_cone", "r = 4e-8", "did you mean r_cone?");
  check("K6", "li_kappa = 0.2", "my.params:8:1: 'li_kappa' is not a parameter");
  check("K6", "K₅ = 1.302", "my.params:8:1: 'K5' is set twice");
  check("K6", "", "my.params:25: the file ends without a value for K6");
  check("L", "L = 2.5", "L is not a whole number");
  check("M", "M = 1/3", "M is not a whole number");
  check("gamma_hi", "gamma_hi = 1.5", "my.params:24:12: the window is empty");
  check("theorems", "theorems = ,", "expected bifactor, unifactor");
  check("theorems", "theorems = bifactor, all", "my.params:1:22: 'all' is not a theorem");
  check("K6", "K6 = x", "^");
  CHECK(contains(fault_in(""), "without a value for K1"));
}

TEST_CASE("a file says which proof it is for, and one that does not is for the paper's") {
  const std::string first_format = format_parameters(load_parameters("repaired"));
  CHECK_FALSE(contains(first_format, "format"));
  for (const std::string start : {"", "format = 1\n", "proof = paper\nformat = 2\n"}) {
    CHECK(parse_parameters(start + first_format, "f").proof == Proof::paper);
  }
  const auto check = [](const std::string& name, const std::string& line,
                        const std::string& fault) {
    const std::string found = fault_in(with_line(name, line, "sharp-any"));
    CHECK_MESSAGE(contains(found, fault), found);
  };
  check("format", "format = 3", "my.params:1:10: this release reads the formats 1 and 2");
  check("format", "", "my.params:2:1: add the line 'format = 2'");
  check("proof", "", "add 'proof = paper' or 'proof = sharp'");
  check("proof", "proof = short", "my.params:2:9: 'short' is not a proof");
  check("proof", "proof = paper", "'bifactor_any' is not a theorem of the paper proof");
  check("theorems", "", "add a line 'theorems ='");
  check("theorems", "theorems = unifactor", "without a value for eps8, shift");
  check("n", "n = 5.5", "n is not a whole number");
  check("P", "P = 9/2", "P is not a whole number");
  check("rate", "e = 1e-4", "did you mean rate?");
  check("P", "L = 2", "'L' is not a parameter of the sharp proof");
  CHECK(contains(fault_in_setting("kappa=1"), "'kappa' is not a parameter of the paper proof"));
  CHECK(contains(fault_in_setting("shift=1", "sharp-any"), "is not for"));
}

TEST_CASE("a claim file sees only the names of its set's proof") {
  CHECK_FALSE(named_values(load_parameters("repaired")).contains("n"));
  const NamedValues sharp = named_values(load_parameters("sharp-any"));
  CHECK(sharp.contains("n"));
  for (const char* name : {"eta", "L", "eps8"}) CHECK_FALSE(sharp.contains(name));
}

TEST_CASE("settings are checked as a file is") {
  CHECK(load_parameters("paper", {"K6=1.2", "ε₁ = 1/3", "K6=1.29"}).K6 == exact("1.29"));
  CHECK(load_parameters("paper", {"gamma_lo=2.1", "gamma_hi=2.2"}).gamma_lo == exact("2.1"));
  CHECK(contains(fault_in_setting("K6"), "--set 'K6': expected NAME = VALUE"));
  CHECK(contains(fault_in_setting("K7=1"), "'K7' is not a parameter"));
  CHECK(contains(fault_in_setting("eps6=-1"), "negative"));
  CHECK(contains(fault_in_setting("gamma_lo=2.1"), "the window is empty"));
  CHECK(contains(fault_in_setting("eps8=1", "tuned-bifactor"), "is not for"));
  CHECK(contains(fault_in_setting("K6=1", "repared"), "neither a file nor a shipped set"));
}

}  // namespace
}  // namespace eufl::paper
