#include <array>

#include "solver/certificate/base64.hpp"
#include "solver/certificate/reader.hpp"
#include "solver/certificate/spool.hpp"
#include "solver/checker/check.hpp"
#include "support/files.hpp"
#include "support/input_error.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/checker/random_proof.hpp"
#include "tests/solver/oracles/brute_force.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

certificate::Certificate read_whole(const std::string& text) {
  certificate::CertificateReader reader(certificate::bytes_of_text(text), "c");
  certificate::Certificate read = reader.read_opening();
  while (auto step = reader.next_step()) read.proof.steps.push_back(std::move(*step));
  return read;
}

std::string stored(const std::string& name) {
  return read_file(source_path("tests/solver/checker/" + name + ".cert"));
}

std::string version_one() {
  return stored("version1");
}

bool edit_gives(std::string_view from, std::string_view to, std::string_view fault,
                const std::string& name = "version1") {
  std::string text = stored(name);
  text.replace(text.find(from), from.size(), to);
  const solution_checker::Report report = solution_checker::check_certificate(text, "c");
  if (!contains(report.fault, fault)) MESSAGE(std::string(to), ": ", report.fault);
  return !report.established && contains(report.fault, fault);
}

}  // namespace

TEST_CASE("a version 1 certificate still checks") {
  const auto report = solution_checker::check_certificate(version_one(), "c");
  REQUIRE_MESSAGE(report.established.has_value(), report.fault);
  CHECK(report.established->objective == SqrtSum::sqrt(2) + 4);
  CHECK(solution_checker::describe(*report.established) ==
        "Instance: 5 sites, 4 clients, metric euclidean in 2 dimensions, 1 site forced open or "
        "closed.\nThe stated solution opens 2 sites and costs "
        "5.41421356237309504880168872420969807.\nIt is optimal: no solution costs less.\n");
}

TEST_CASE("a false statement is refused") {
  CHECK(edit_gives("upper 5.42", "upper 5.41", "more than the stated upper"));
  CHECK(edit_gives("lower 5.41", "lower 5.42", "less than the stated lower"));
  CHECK(edit_gives("1 1 4 4", "1 2 4 4", "closed or may not serve"));
  CHECK(edit_gives("0 1 1 2", "0 1 1 1.999999999999999999999999999999", "gives a lower bound of"));
  CHECK(edit_gives("optimal\nlower 5.41\nupper 5.42\nopen 2\n1 4\nassignment 4\n1 1 4 4",
                   "infeasible", "not of infinity"));
}

TEST_CASE("a version 2 certificate checks, and not with any new part damaged") {
  const auto report = solution_checker::check_certificate(stored("version2"), "c");
  REQUIRE_MESSAGE(report.established.has_value(), report.fault);
  CHECK(contains(solution_checker::describe(*report.established),
                 "metric manhattan, exactly 2 sites open, maximum distance 3, distance cost 2."));
  for (const auto& [from, to, fault] : std::vector<std::array<const char*, 3>>{
           {"open-exactly 2", "open-exactly 3", "breaks the limit"},
           {"open-exactly 2", "open-at-most 1", "breaks the limit"},
           {"open-exactly 2", "open-at-most 3", "lower bound of 2,"},
           {"open-exactly 2", "", "there is none"},
           {"open-exactly 2", "open-exactly -2", "whole number"},
           {"max-distance 3", "max-distance 1.999", "may not serve"},
           {"max-distance 3", "max-distance -3", "negative"},
           {"distance-cost 2", "distance-cost 1", "less than the stated lower"},
           {"distance-cost 2", "distance-cost 4", "more than the stated upper"},
           {"distance-cost 2", "distance-cost -2", "negative"},
           {"manhattan", "squared", "may not serve"},
           {"manhattan", "cosine", "zero vector"},
           {"merged", "", "one multiplier for each client"},
           {"merged", "merged covering", "only that an open limit cannot be kept"},
           {"granularity 2", "granularity 4", "not a multiple"},
           {"Ag count 4", "Ag count 6", "lower bound of 4,"},
           {"Ag count 4", "Ag count -4", "lower bound of"},
           {"Ag count 4", "Ag count 4.0", "not a whole number"},
           {"Ag count 4", "Ag count -9223372036854775808", "out of range"},
           {"Ag count 4", "Ag", "lower bound of"},
           {"count 4 0", "count 4 1 1 2", "lower bound of 4,"},
           {"count 4 0", "", "lower bound of 4,"},
           {"branch 1", "split 0", "not allowed under an open limit"}}) {
    CHECK(edit_gives(from, to, fault, "version2"));
  }
}

TEST_CASE("a proof that too few sites may open checks, and not if enough may") {
  CHECK(solution_checker::check_certificate(stored("covering"), "c").fault == "");
  for (const auto& [from, to, fault] : std::vector<std::array<const char*, 3>>{
           {"open-at-most 1", "open-at-most 2", "2 sites, not one above 2"},
           {"open-at-most 1", "", "only that an open limit cannot be kept"},
           {"max-distance 3", "max-distance 9", "not one above 1"},
           {"max-distance 3", "", "not one above 1"},
           {"covering", "", "not of infinity"},
           {"0 0 1 10 12", "0 2 1 10 12", "none merge"}}) {
    CHECK(edit_gives(from, to, fault, "covering"));
  }
}

TEST_CASE("bad syntax names the line and the cause") {
  CHECK(edit_gives("eufl solution", "eufl other", "c:1: this is not a solution certificate"));
  CHECK(edit_gives("certificate 1", "certificate 3",
                   "c:1: this release reads versions 1 and 2, not '3'"));
  CHECK(edit_gives("optimal", "best", "c:2: unknown verdict"));
  CHECK(edit_gives("5.41", "1e999999999", "c:3: '1e999999999' has an exponent"));
  CHECK(edit_gives("5.41", "1/0", "c:3:"));
  CHECK(edit_gives("euclidean", "taxi", "c:9: unknown metric"));
  CHECK(edit_gives("1p-11", "1p-1075", "c:11:"));
  CHECK(edit_gives("weights 4", "weights 4000000000", "c:14: 'dimension' is not a number"));
  CHECK(edit_gives("weights 4", "weights 1000000000000", "c:12: expected a whole number"));
  CHECK(edit_gives("1 1 1 0", "1 1 1 -1", "negative"));
  CHECK(edit_gives("dimension 2", "dimension 0", "dimension"));
  CHECK(edit_gives("forced-open 0", "forced-open 1 5", "forced twice"));
  CHECK(edit_gives("forced-open 0", "forced-open 1 6", "from 1 to 5"));
  CHECK(edit_gives("scale", "skale", "expected 'scale'"));
  CHECK(edit_gives("2 3 1 1 3", "2 4294967295 1 1 3", "whole number"));
  CHECK(edit_gives("0 1 1 2", "0 1 1 -2", "negative number"));
  CHECK(edit_gives("nearest", "obvious", "unknown step"));
  CHECK(edit_gives("bound 1 AQ", "bound 1 AR", "not base64"));
  CHECK(edit_gives("end", "end end", "more after"));
  CHECK(edit_gives("end", "", "cut short"));
}

TEST_CASE("base64 follows RFC 4648") {
  const std::vector<std::uint8_t> bytes{'f', 'o', 'o', 'b', 'a'};
  CHECK(certificate::encode_base64(bytes) == "Zm9vYmE");
  CHECK((certificate::decode_base64("Zm9vYmE") == bytes));
  CHECK(!certificate::decode_base64("Zm9vA"));
  CHECK(!certificate::decode_base64("Zm9v=="));
}

TEST_CASE("a certificate reads back as the same instance and the same bytes, and checks") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    INFO(seed);
    const Instance instance =
        seed % 2 == 0 ? small_instance(seed / 2, 5) : constrained_instance(seed / 2, 5);
    const RandomProof random(instance, seed, !brute_force_optimum(instance));
    const certificate::Statement statement =
        random.bound ? statement_of_bound(instance, *random.bound) : certificate::Statement{};
    const std::string text = certificate_text(instance, statement, random.proof);
    const certificate::Certificate read = read_whole(text);
    CHECK(!read.instance.difference_from(instance));
    CHECK(certificate_text(read.instance, read.statement, read.proof) == text);
    CHECK(solution_checker::check_certificate(text, "c").fault == "");
    if (seed % 2 == 0) CHECK(text.starts_with("eufl solution certificate 1\n"));

    certificate::Spool spool(0);
    certificate::Proof spooled = random.proof;
    for (certificate::Step& step : spooled.steps) step = spool.keep(step);
    CHECK(certificate_text(instance, statement, spooled) == text);
    CHECK(solution_checker::find_fault(instance, statement, spooled).value_or("") == "");
  }
}

TEST_CASE("a spool keeps steps in memory up to its allowance") {
  const certificate::Step step = certificate::FixStep{
      certificate::Multipliers::pack(std::vector<std::int64_t>(70'000, 1)), {}, {}};
  certificate::Spool spool(100'000);
  CHECK(std::holds_alternative<certificate::FixStep>(spool.keep(step)));
  const certificate::Step spooled = spool.keep(step);
  REQUIRE(std::holds_alternative<certificate::SpooledStep>(spooled));
  CHECK(certificate::child_count(spooled) == 1);
  CHECK(certificate::step_text(certificate::unspooled(spooled)) == certificate::step_text(step));
}

TEST_CASE("a certificate is checked from its file") {
  const ScratchFolder folder;
  const std::string path = folder.write("c", version_one());
  REQUIRE(solution_checker::is_solution_certificate_file(path));
  CHECK(solution_checker::check_certificate_file(path).fault == "");
  CHECK(!solution_checker::is_solution_certificate_file(folder.write("d", "eufl claim")));
  CHECK(!solution_checker::is_solution_certificate_file(folder.path()));
  CHECK_THROWS_AS(solution_checker::check_certificate_file(folder.path("none")), InputError);
}

TEST_CASE("numbers that would fill the memory are refused as they are read") {
  std::string numbers = "weights 125000";
  for (int count = 0; count < 125'000; ++count) numbers += " 1e20000";
  CHECK(edit_gives("weights 4", numbers, "the exponents are too large"));
}

TEST_CASE("version 1 has none of the words of version 2") {
  for (const char* word : {"open-exactly 2", "open-at-most 2", "max-distance 9", "distance-cost 1",
                           "merged", "covering"}) {
    CHECK(edit_gives("scale", word + std::string(" scale"), "needs version 2"));
  }
  CHECK(edit_gives("euclidean", "manhattan", "needs version 2"));
  CHECK(edit_gives("bound 1 AQ", "bound 1 AQ count 0", "needs version 2"));
}

TEST_CASE("binary coordinates are written exactly and briefly") {
  InstanceData data{.metric = Metric::euclidean, .opening_costs = {1}, .dimension = 3};
  for (const double value : {0.1, -5e-324, 1e300}) data.site_coordinates.push_double(value);
  const Instance instance(data);
  const std::string text = certificate_text(instance, {}, {});
  CHECK(contains(text, "3602879701896397p-55 -1p-1074 "));
  CHECK(!read_whole(text).instance.difference_from(instance));
}

}  // namespace eufl::testing
