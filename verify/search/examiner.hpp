// Decides what to do with one box: close it, rewrite it, move to a face, raise the precision, split
// it or give up. The decision depends on the task alone, which keeps the search deterministic.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "verify/checker/enclosure.hpp"
#include "verify/search/ends.hpp"
#include "verify/search/survey.hpp"

namespace eufl::prover {

/// Which rules the search may use.
enum class Repertoire {
  first_version,  // split, face, enclose and exact
  leaves,         // and algebra, series and peel
  everything,
};

/// A point, in the task's coordinates, at which the facts may all hold.
struct Suspect {
  proof::Point point;
  bool likely = false;  // rather than borderline
  bool pinned = false;  // the box has shrunk to the rounding error, so all its digits may matter
  bool on_equations = false;
};

struct Decision {
  enum class Kind {
    closed,    // the steps end in a leaf
    changed,   // the task now has a smaller box or more precision
    divided,   // the one step has two subtrees, and the caller applies it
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
  explicit Examiner(Repertoire repertoire) : repertoire_(repertoire) {}

  Decision examine(Task& task, bool uses_models);

 private:
  struct Tools {
    std::shared_ptr<const claim_checker::Graph> graph;
    std::map<unsigned, std::unique_ptr<Surveyor>> surveyors;
    std::map<unsigned, claim_checker::Enclosure<Interval>> enclosures;
  };

  Tools& tools_for(const Task& task);
  Surveyor& surveyor_for(const Task& task);
  claim_checker::Enclosure<Interval>& enclosure_for(const Task& task);
  Decision decide(Task& task, const Survey& survey, Decision decision);
  EndAdvice advice_on_ends(Task& task, Decision& decision);
  bool is_fresh(const Task& task) const;
  bool close_at_equality(const Task& task, bool is_small, Decision& decision);
  bool close_alone(const Task& task, std::size_t fact, bool is_small, Decision& decision);
  bool close_exactly(const Task& task, std::vector<proof::Term> terms, Decision& decision);

  Repertoire repertoire_;
  std::map<const claim_checker::Graph*, Tools> tools_;
};

}  // namespace eufl::prover
