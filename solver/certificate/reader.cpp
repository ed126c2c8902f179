// No count in the file is believed: lists grow as their entries are read, so a damaged file runs
// out of words before it can claim much memory.
#include "solver/certificate/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <type_traits>

#include "solver/certificate/base64.hpp"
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

}  // namespace

class CertificateParser {
 public:
  CertificateParser(ByteSource source, std::string file)
      : words_(std::move(source)), file_(std::move(file)) {}

  Certificate read_opening() {
    for (const std::string_view expected : {"eufl", "solution", "certificate"}) {
      if (words_.take() != expected) fail("this is not a solution certificate");
    }
    if (words_.place().offset != kSolutionHeading.size())
      fail("this is not a solution certificate");
    const std::string_view version = word();
    if (version != "1" && version != "2") {
      fail(fmt::format("this release reads versions 1 and 2, not {}", quote(version)));
    }
    is_version_1_ = version == "1";
    Statement statement = read_statement();
    Instance instance = read_instance();
    Proof proof;
    proof.merged = has_new("merged");
    proof.covering = has_new("covering");
    proof.scale = after("scale").number();
    proof.granularity = after("granularity").number();
    return {std::move(instance), std::move(statement), std::move(proof)};
  }

  // Braces evaluate their members in order.
  std::optional<Step> next_step() {
    const std::string_view kind = word();
    if (kind == "bound") return BoundStep{multipliers()};
    if (kind == "exact") {
      return ExactStep{list([&] { return sum_of_roots(); }), has_new("count") ? sum_of_roots() : 0};
    }
    if (kind == "nearest") return NearestStep{};
    if (kind == "fix") return FixStep{multipliers(), set(), set()};
    if (kind == "branch") return BranchStep{whole(1) - 1};
    if (kind == "split") return SplitStep{list([&] { return Piece{set(), set()}; })};
    if (kind != "end") fail("unknown step " + quote(kind));
    if (!words_.peek().empty()) fail("there is more after 'end'");
    return std::nullopt;
  }

  Words::Place place() const { return words_.place(); }
  void go_to(Words::Place place) {
    words_.go_to(place);
    implied_digits_ = 0;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({file_, words_.place().line}, cause);
  }

  std::string_view word() {
    const std::string_view found = words_.take();
    if (found.empty()) fail("the certificate is cut short");
    return found;
  }

  CertificateParser& after(std::string_view keyword) {
    const std::string_view found = word();
    if (found != keyword) fail(fmt::format("expected '{}', found {}", keyword, quote(found)));
    return *this;
  }

  // Takes an optional keyword of version 2.
  bool has_new(std::string_view keyword) {
    if (words_.peek() != keyword) return false;
    if (is_version_1_) fail(fmt::format("'{}' needs version 2", keyword));
    words_.take();
    return true;
  }

  // A few letters, such as 1e20000, can stand for kilobytes. No input gives more than 500 digits a
  // letter.
  std::string_view number_word() {
    const std::string_view found = word();
    for (std::size_t at = 0; at < found.size(); ++at) {
      if (found[at] != 'e' && found[at] != 'E') continue;
      const std::size_t start = std::min(found.find_first_not_of("+-", at + 1), found.size());
      std::uint16_t exponent = 0;
      std::from_chars(found.data() + start, found.data() + found.size(), exponent);
      implied_digits_ += exponent;
    }
    if (implied_digits_ > 1'000'000 + 500 * words_.place().offset) {
      fail(
          "the exponents are too large: written out, the numbers would be over 500 times as long "
          "as the file");
    }
    return found;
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
  Rational number() { return number_in(number_word()); }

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
      const std::string_view found = number_word();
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
    if (is_version_1_ && !is_metric_of_version_1(*metric)) fail(quote(name) + " needs version 2");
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
    if (has_new("open-exactly")) {
      data.open_limit = OpenLimit{whole(), true};
    } else if (has_new("open-at-most")) {
      data.open_limit = OpenLimit{whole(), false};
    }
    if (has_new("max-distance")) data.max_distance = number();
    if (has_new("distance-cost")) data.distance_cost = number();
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
    if (!has_new("count")) return {shift, std::move(*bytes)};
    const std::optional<std::int64_t> count = whole_number<std::int64_t>(word());
    if (!count) fail("the multiplier of the open limit is not a whole number");
    return {shift, std::move(*bytes), *count};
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

  Words words_;
  std::string file_;
  bool is_version_1_ = false;
  std::uint64_t implied_digits_ = 0;
};

std::string_view verdict_name(Verdict verdict) {
  if (verdict == Verdict::optimal) return "optimal";
  return verdict == Verdict::feasible ? "feasible" : "infeasible";
}

CertificateReader::CertificateReader(ByteSource source, const std::string& file)
    : parser_(std::make_unique<CertificateParser>(std::move(source), file)) {}

CertificateReader::~CertificateReader() = default;

Certificate CertificateReader::read_opening() {
  Certificate opening = parser_->read_opening();
  first_step_ = parser_->place();
  return opening;
}

std::optional<Step> CertificateReader::next_step() {
  return parser_->next_step();
}

void CertificateReader::return_to_first_step() {
  parser_->go_to(first_step_);
}

Step read_step(std::string_view text) {
  return CertificateParser(bytes_of_text(text), "a step").next_step().value();
}

}  // namespace eufl::certificate
