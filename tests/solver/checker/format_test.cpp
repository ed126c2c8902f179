#include <sstream>

#include "solver/certificate/base64.hpp"
#include "solver/checker/check.hpp"
#include "support/files.hpp"
#include "tests/harness/harness.hpp"
#include "tests/solver/checker/random_proof.hpp"
#include "tests/solver/oracles/seeded_instances.hpp"

namespace eufl::testing {
namespace {

std::string spelled(const Instance& instance, const certificate::Statement& statement,
                    const certificate::Proof& proof) {
  std::ostringstream out;
  certificate::write_certificate(out, instance, statement, proof);
  return out.str();
}

std::string version_one() {
  return read_file(source_path("tests/solver/checker/version1.cert"));
}

bool edit_gives(std::string_view from, std::string_view to, std::string_view fault) {
  std::string text = version_one();
  text.replace(text.find(from), from.size(), to);
  const solution_checker::Report report = solution_checker::check_certificate(text, "c");
  if (!contains(report.fault, fault)) MESSAGE(report.fault);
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

TEST_CASE("bad syntax names the line and the cause") {
  CHECK(edit_gives("eufl solution", "eufl other", "c:1: this is not a solution certificate"));
  CHECK(edit_gives("certificate 1", "certificate 2", "c:1: this release reads version 1, not '2'"));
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
    const Instance instance = small_instance(seed, 5);
    const RandomProof random(instance, seed, instance.unservable_client().has_value());
    const certificate::Statement statement =
        random.bound ? statement_of_bound(instance, *random.bound) : certificate::Statement{};
    const std::string text = spelled(instance, statement, random.proof);
    const certificate::Certificate read = certificate::read_certificate(text, "c");
    CHECK(!read.instance.difference_from(instance));
    CHECK(spelled(read.instance, read.statement, read.proof) == text);
    CHECK(solution_checker::check_certificate(text, "c").fault == "");
  }
}

TEST_CASE("binary coordinates are written exactly and briefly") {
  InstanceData data{.metric = Metric::euclidean, .opening_costs = {1}, .dimension = 3};
  for (const double value : {0.1, -5e-324, 1e300}) data.site_coordinates.push_double(value);
  const Instance instance(data);
  const std::string text = spelled(instance, {}, {});
  CHECK(contains(text, "3602879701896397p-55 -1p-1074 "));
  CHECK(!certificate::read_certificate(text, "c").instance.difference_from(instance));
}

}  // namespace eufl::testing
