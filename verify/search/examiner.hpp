// Decides what to do with one box: close it, move to a face, raise the precision, split it or give
// up. The decision depends on the task alone, which keeps the search deterministic.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "verify/checker/enclosure.hpp"
#include "verify/search/survey.hpp"

namespace eufl::prover {

struct Task {
  Case goal;
  std::size_t origin = 0;  // which of the problem's cases it is part of
  unsigned precision = kHardware;
  std::size_t depth = 0;
  // Algebra and exact witnesses are costly, so after each failure a branch waits longer.
  std::size_t patience = 0;
  std::size_t next_attempt = 0;  // a depth
};

/// A point, in the problem's coordinates, at which the facts may all hold.
struct Suspect {
  proof::Point point;
  bool likely = false;  // rather than borderline
  bool pinned = false;  // the box has shrunk to the rounding error, so all its digits may matter
};

struct Decision {
  enum class Kind {
    closed,    // the steps end in a leaf
    changed,   // the task now has a smaller box or more precision
    divided,   // the one step is a split, which the caller applies
    hopeless,  // the facts hold on the whole box
    stuck,
  };

  Kind kind = Kind::closed;
  std::vector<proof::Step> steps;  // each is the parent of the next
  bool upper_first = false;        // Kind::divided: that part is likelier to hold a counterexample
  std::optional<Suspect> suspect;
  std::size_t effort = 0;  // in units of one box in hardware floats
};

class Examiner {
 public:
  explicit Examiner(const claim_checker::Problem& problem) : problem_(problem) {}

  Decision examine(Task& task);

 private:
  Surveyor& surveyor_for(unsigned precision);
  Decision decide(Task& task, const Survey& survey, Decision decision);
  bool close_at_equality(const Task& task, bool is_small, Decision& decision);
  bool close_alone(const Task& task, std::size_t fact, bool is_small, Decision& decision);
  bool close_exactly(const Task& task, std::vector<proof::Term> terms, Decision& decision);

  const claim_checker::Problem& problem_;
  std::map<unsigned, std::unique_ptr<Surveyor>> surveyors_;
  std::map<unsigned, claim_checker::Enclosure<Interval>> enclosures_;
};

}  // namespace eufl::prover
