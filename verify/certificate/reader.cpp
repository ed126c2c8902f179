#include <algorithm>
#include <charconv>
#include <utility>

#include "interval/decimal.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"
#include "verify/certificate/format.hpp"
#include "verify/language/parser.hpp"

namespace eufl::proof {
namespace {

constexpr std::size_t kMostStepsAndTerms = 16'000'000;
constexpr std::size_t kMostNumberBitsInFile = std::size_t{1} << 31U;
constexpr NumberLimits kCertificateNumbers{10'000, 10'000};

// Removes from `text` all up to the first `separator`, and returns what came before that.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view head = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), head.size() + 1));
  return head;
}

class CertificateReader {
 public:
  CertificateReader(std::string_view text, const std::string& file, const StopCondition& stop)
      : rest_(text), file_(file), stop_(stop) {}

  std::vector<Entry> read() {
    if (!is_claim_certificate(rest_)) fail("this is not a claim certificate");
    rest_.remove_prefix(kCertificateHeading.size());
    const std::string_view version = word();
    if (version != "1" && version != "2") {
      fail("this release reads certificates of versions 1 and 2, not " + quote(version));
    }
    std::vector<Entry> entries;
    for (std::string_view key = word(); key != "end"; key = word()) {
      if (key != "statement") fail("expected 'statement' or 'end', not " + quote(key));
      language::Claim claim = read_statement();
      entries.push_back({std::move(claim), read_proof()});
      if (version == "1" && version_of(entries.back()) > 1) fail("this entry needs version 2");
    }
    if (count(word()) != entries.size()) fail("the number of statements is wrong");
    skip_space();
    if (!rest_.empty()) fail("there is text after the end");
    return entries;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({file_, line_}, cause);
  }

  void skip_space() {
    for (; !rest_.empty() && kSpace.find(rest_[0]) != kSpace.npos; rest_.remove_prefix(1)) {
      if (rest_[0] == '\n') ++line_;
    }
  }

  std::string_view word() {
    skip_space();
    if (rest_.empty()) fail("the certificate ends too soon");
    const std::string_view found = rest_.substr(0, rest_.find_first_of(kSpace));
    rest_.remove_prefix(found.size());
    return found;
  }

  std::size_t count(std::string_view text) const {
    unsigned value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
      fail(quote(text) + " is not a whole number of at most 32 bits");
    }
    return value;
  }

  Rational number(std::string_view text) {
    ParsedNumber parsed = parse_rational(text, kCertificateNumbers);
    if (!parsed) fail(quote(text) + " " + describe(parsed.fault, kCertificateNumbers));
    hold(parsed.value);
    return std::move(parsed.value);
  }

  // Short text can stand for much memory, so the size of the numbers is limited.
  void hold(const Rational& value) {
    stop_.throw_if_reached();
    number_bits_ += value.bit_length();
    if (number_bits_ > kMostNumberBitsInFile)
      fail("written out, the numbers up to here take more than 256 MiB");
  }

  language::Claim read_statement() {
    const std::size_t lines = count(word());
    const std::string_view start = rest_;
    for (std::size_t line = 0; line <= lines; ++line) {
      if (rest_.empty()) fail("the certificate ends inside this statement");
      take_until(rest_, '\n');
    }
    language::ClaimFile parsed;
    try {
      parsed = language::parse_claims(start.substr(0, start.size() - rest_.size()), file_,
                                      {.stop = stop_});
    } catch (const InputError& error) {
      line_ += std::max<std::size_t>(error.location().line, 1) - 1;
      fail(error.cause());
    }
    if (parsed.claims.size() != 1) fail("a statement must hold exactly one claim");
    std::vector<language::ExprPtr> roots = expressions_of(parsed.claims[0]);
    for (const language::DefinitionPtr& definition : parsed.definitions)
      roots.push_back(definition->body);
    for (const language::ExprPtr& node : nodes_of(roots)) hold(node->value);
    line_ += lines + 1;
    return std::move(parsed.claims[0]);
  }

  Proof read_proof() {
    Proof proof;
    const std::string_view verdict = word();
    if (verdict != "true" && verdict != "false")
      fail("expected 'true' or 'false', not " + quote(verdict));
    if (verdict == "false") proof.witness.emplace();
    std::string_view next = word();
    for (; proof.witness && proof.witness->size() <= 1000 && next != "proof" && next != "equations";
         next = word()) {
      proof.witness->push_back(number(next));
    }
    if (proof.witness && next == "equations") next = read_crossings(proof);
    if (next != "proof") fail("expected 'proof', not " + quote(next));
    next = word();
    if (next == "by_induction") {
      proof.induction = count(word());
      next = word();
    }
    proof.by_branches = next == "by_branches";
    if (proof.by_branches) next = word();
    for (unsigned precision = kDefaultPrecision; next != "qed"; next = word()) {
      if (next[0] == 'p') {
        precision = static_cast<unsigned>(count(next.substr(1)));
      } else {
        proof.steps.push_back(read_step(next));
        proof.steps.back().precision = precision;
      }
    }
    return proof;
  }

  // Returns the word after them.
  std::string_view read_crossings(Proof& proof) {
    std::string_view next = word();
    for (; next != "crossing"; next = word()) {
      if (proof.equations.size() == 8) fail("a box has at most 8 equations");
      proof.equations.push_back(count(next));
    }
    for (; next == "crossing" && proof.crossings.size() < 8; next = word()) {
      Crossing& crossing = proof.crossings.emplace_back(Crossing{count(word())});
      crossing.upper = number(word());
      while (crossing.weights.size() < proof.equations.size())
        crossing.weights.push_back(number(word()));
    }
    return next;
  }

  Step read_step(std::string_view text) {
    const std::size_t letter = kRuleLetters.find(text[0]);
    if (letter == std::string_view::npos) fail(quote(text) + " is not a step");
    Step step;
    step.rule = static_cast<Rule>(letter);
    text.remove_prefix(1);
    spend(1);
    if (step.rule == Rule::split) {
      step.variable = count(take_until(text, '@'));
      if (!text.empty()) step.at = number(text);
      return step;
    }
    if (step.rule == Rule::solve || is_cut(step.rule)) step.variable = count(take_until(text, ','));
    if (step.rule == Rule::series || is_cut(step.rule)) step.detail = count(take_until(text, ','));
    const bool has_ends =
        step.rule == Rule::face || step.rule == Rule::series || step.rule == Rule::peel;
    while (!text.empty()) {
      std::string_view item = take_until(text, ',');
      spend(1);
      if (is_cut(step.rule)) {
        step.form.push_back(number(item));
      } else if (has_ends && (item.starts_with('l') || item.starts_with('u'))) {
        step.moves.push_back({count(item.substr(1)), item[0] == 'u'});
      } else {
        const std::size_t fact = count(take_until(item, '*'));
        step.terms.push_back({fact, item.empty() ? Rational(1) : number(item)});
      }
    }
    return step;
  }

  void spend(std::size_t amount) {
    spent_ += amount;
    if (spent_ > kMostStepsAndTerms) fail("the proofs have more than 16,000,000 steps and terms");
    if (spent_ % 1024 == 0) stop_.throw_if_reached();
  }

  static constexpr std::string_view kSpace = " \t\r\n";
  std::string_view rest_;
  const std::string& file_;
  const StopCondition& stop_;
  std::size_t number_bits_ = 0;
  std::size_t line_ = 1;
  std::size_t spent_ = 0;
};

}  // namespace

std::vector<Entry> read_certificate(std::string_view text, const std::string& file,
                                    const StopCondition& stop) {
  return CertificateReader(text, file, stop).read();
}

}  // namespace eufl::proof
