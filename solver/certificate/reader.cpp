// Reads a solution certificate. No count in the file is believed: lists grow as their entries are
// read, so a damaged file runs out of words before it can claim much memory.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <type_traits>

#include "solver/certificate/base64.hpp"
#include "solver/certificate/certificate.hpp"
#include "support/escape.hpp"
#include "support/input_error.hpp"

namespace eufl::certificate {
namespace {

// Wider than the limits on input, whose squares and products must fit.
constexpr NumberLimits kCertificateNumbers{.digits = 50'000, .exponent = 20'000};
constexpr std::uint32_t kLargestCount = std::numeric_limits<std::uint32_t>::max();

template <class T>
std::optional<T> whole_number(std::string_view word) {
  T value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return value;
}

// "Mp-E" is M / 2^E, within the bounds in which a double holds it exactly.
std::optional<double> binary_number(std::string_view word) {
  const std::size_t mark = word.find("p-");
  if (mark == std::string_view::npos) return std::nullopt;
  const auto digits = whole_number<std::int64_t>(word.substr(0, mark));
  const auto halvings = whole_number<unsigned>(word.substr(mark + 2));
  constexpr std::int64_t kLimit = std::int64_t{1} << 53;
  if (!digits || !halvings || *digits > kLimit || *digits < -kLimit || *halvings > 1074) {
    return std::nullopt;
  }
  return std::ldexp(static_cast<double>(*digits), -static_cast<int>(*halvings));
}

class CertificateReader {
 public:
  CertificateReader(std::string_view text, const std::string& file) : text_(text), file_(file) {}

  Certificate read() {
    if (!is_solution_certificate(text_)) fail("this is not a solution certificate");
    next_ = kSolutionHeading.size();
    if (const std::string_view version = word(); version != "1") {
      fail(fmt::format("this release reads version 1, not {}", quote(version)));
    }
    Statement statement = read_statement();
    Instance instance = read_instance();
    Proof proof;
    proof.scale = after("scale").number();
    proof.granularity = after("granularity").number();
    for (std::string_view kind = word(); kind != "end"; kind = word()) {
      proof.steps.push_back(read_step(kind));
    }
    skip_space();
    if (next_ < text_.size()) fail("there is more after 'end'");
    return {std::move(instance), std::move(statement), std::move(proof)};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    const auto line =
        static_cast<std::size_t>(std::count(text_.data(), text_.data() + next_, '\n'));
    throw InputError({file_, line + 1}, cause);
  }

  bool at_space() const {
    const char letter = text_[next_];
    return letter == ' ' || letter == '\n' || letter == '\r' || letter == '\t';
  }

  void skip_space() {
    while (next_ < text_.size() && at_space()) ++next_;
  }

  std::string_view word() {
    skip_space();
    const std::size_t start = next_;
    while (next_ < text_.size() && !at_space()) ++next_;
    if (next_ == start) fail("the certificate is cut short");
    return text_.substr(start, next_ - start);
  }

  CertificateReader& after(std::string_view keyword) {
    const std::string_view found = word();
    if (found != keyword) fail(fmt::format("expected '{}', found {}", keyword, quote(found)));
    return *this;
  }

  std::uint32_t whole(std::uint32_t least = 0, std::uint32_t most = kLargestCount) {
    const std::string_view found = word();
    const auto value = whole_number<std::uint32_t>(found);
    if (!value || *value < least || *value > most) {
      fail(fmt::format("expected a whole number from {} to {}, found {}", least, most,
                       quote(found)));
    }
    return *value;
  }

  Rational number_in(std::string_view found) const {
    if (const auto binary = binary_number(found)) return Rational::from_double(*binary);
    ParsedNumber parsed = parse_rational(found, kCertificateNumbers);
    if (!parsed) fail(quote(found) + " " + describe(parsed.fault, kCertificateNumbers));
    return std::move(parsed.value);
  }
  Rational number() { return number_in(word()); }

  // A count, then that many entries.
  template <class ReadEntry>
  std::vector<std::invoke_result_t<ReadEntry>> list(ReadEntry read_entry) {
    std::vector<std::invoke_result_t<ReadEntry>> entries;
    for (std::uint32_t left = whole(); left > 0; --left) entries.push_back(read_entry());
    return entries;
  }

  std::vector<std::size_t> sites(std::size_t site_count = kLargestCount) {
    return list([&] { return std::size_t{whole(1, static_cast<std::uint32_t>(site_count))} - 1; });
  }

  // Each member is written as its distance from the one before.
  std::vector<std::uint32_t> set() {
    std::uint32_t member = 0;
    return list([&] { return (member += whole(1, kLargestCount - member)) - 1; });
  }

  NumberArray numbers() {
    NumberArray entries;
    for (std::uint32_t left = whole(); left > 0; --left) {
      const std::string_view found = word();
      if (found == "-") {
        entries.push_missing();
      } else if (const auto binary = binary_number(found)) {
        entries.push_double(*binary);
      } else if (entries.push_text(found, kCertificateNumbers) != NumberFault::none) {
        entries.push_back(number_in(found));
      }
    }
    return entries;
  }

  Verdict read_verdict() {
    const std::string_view name = after("verdict").word();
    for (const Verdict verdict : {Verdict::optimal, Verdict::feasible, Verdict::infeasible}) {
      if (name == verdict_name(verdict)) return verdict;
    }
    fail("unknown verdict " + quote(name));
  }

  Statement read_statement() {
    Statement statement{.verdict = read_verdict()};
    if (statement.verdict == Verdict::infeasible) return statement;
    statement.lower = after("lower").number();
    statement.upper = after("upper").number();
    statement.open = after("open").sites();
    statement.assignment = after("assignment").sites();
    return statement;
  }

  Instance read_instance() {
    const std::string_view name = after("metric").word();
    const std::optional<Metric> metric = metric_named(name);
    if (!metric) fail("unknown metric " + quote(name));
    InstanceData data{.metric = *metric};
    data.opening_costs = after("opening-costs").numbers();
    data.weights = after("weights").numbers();
    if (metric == Metric::matrix) {
      data.matrix = after("distances").numbers();
    } else {
      data.dimension = after("dimension").whole();
      data.site_coordinates = after("sites").numbers();
      data.client_coordinates = after("clients").numbers();
    }
    data.site_rules.assign(data.opening_costs.size(), SiteRule::free);
    after("forced-open").force(data.site_rules, SiteRule::open);
    after("forced-closed").force(data.site_rules, SiteRule::closed);
    try {
      return Instance(std::move(data));
    } catch (const InputError& error) {
      fail(error.cause());
    }
  }

  void force(std::vector<SiteRule>& rules, SiteRule rule) {
    for (const std::size_t site : sites(rules.size())) {
      if (rules[site] != SiteRule::free) fail(fmt::format("site {} is forced twice", site + 1));
      rules[site] = rule;
    }
  }

  Multipliers multipliers() {
    const std::uint32_t shift = whole(0, 61);
    const std::string_view found = word();
    auto bytes = decode_base64(found == "-" ? "" : found);
    if (!bytes) fail("the multipliers are not base64");
    return {shift, std::move(*bytes)};
  }

  SqrtSum sum_of_roots() {
    const Rational rational_part = number();
    return rational_part + SqrtSum::sum(list([&] {
             const Rational coefficient = number();
             const Rational radicand = number();
             if (radicand.sign() < 0) fail("the square root of a negative number");
             return SqrtSum::sqrt(radicand) * coefficient;
           }));
  }

  // Braces evaluate their members in order.
  Step read_step(std::string_view kind) {
    if (kind == "bound") return BoundStep{multipliers()};
    if (kind == "exact") return ExactStep{list([&] { return sum_of_roots(); })};
    if (kind == "nearest") return NearestStep{};
    if (kind == "fix") return FixStep{multipliers(), set(), set()};
    if (kind == "branch") return BranchStep{whole(1) - 1};
    if (kind == "split") return SplitStep{list([&] { return Piece{set(), set()}; })};
    fail("unknown step " + quote(kind));
  }

  std::string_view text_;
  const std::string& file_;
  std::size_t next_ = 0;
};

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  if (verdict == Verdict::optimal) return "optimal";
  return verdict == Verdict::feasible ? "feasible" : "infeasible";
}

Certificate read_certificate(std::string_view text, const std::string& file) {
  return CertificateReader(text, file).read();
}

}  // namespace eufl::certificate
