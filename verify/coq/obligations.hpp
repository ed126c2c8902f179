// Coq's division, sqrt and ln are total, so an inequality alone says less than a claim does. This
// lists the rest: that each operation is defined, and that each derivative's formula is right.
#pragma once

#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// The formula is `a < b or a > b`, which is shown as a <> b.
bool is_inequation(const language::Formula& formula);

/// A branch of an `if`, or the inside of a sum or an integral.
struct Guard {
  ExprPtr term;
  bool is_first_branch = true;

  /// Where the branch is taken.
  language::Formula test() const;
  bool operator<(const Guard& other) const {
    return std::tie(term, is_first_branch) < std::tie(other.term, other.is_first_branch);
  }
};

struct Condition {
  std::vector<Guard> guards;  // from the outside in
  language::Formula formula;
  ExprPtr integrable;  // if not null, this integral exists, and there is no formula
};

struct Obligations {
  std::vector<Condition> conditions;  // each after those of its operands
  std::vector<ExprPtr> derivatives;   // calls of derivative definitions
};

/// Reports each obligation once, so go through a claim from its first range to its conclusion.
class ObligationFinder {
 public:
  /// The index of the variable that a function of one variable binds.
  static constexpr std::size_t kBoundVariable = ~std::size_t{0};

  explicit ObligationFinder(Terms& terms) : terms_(terms) {}

  Obligations of(const std::vector<ExprPtr>& expressions);
  /// The function of kBoundVariable whose derivative the call stands for.
  ExprPtr differentiated(const ExprPtr& call) const;

 private:
  /// `point` is null, or the value of kBoundVariable at which the term must be differentiable.
  void visit(const ExprPtr& term, const ExprPtr& point);
  void visit_call(const ExprPtr& call, const ExprPtr& point);
  void visit_guarded(const ExprPtr& term);
  void require_domain(const ExprPtr& term, const ExprPtr& point);
  ExprPtr at(const ExprPtr& term, const ExprPtr& point) const;
  void require(const ExprPtr& left, language::Relation relation, const ExprPtr& right);
  void require_either(language::Formula first, language::Formula second);
  void require_nonzero(const ExprPtr& term);
  language::Formula nonzero(const ExprPtr& term) const;

  Terms& terms_;
  Obligations found_;
  std::vector<Guard> guards_;
  std::set<std::tuple<std::vector<Guard>, ExprPtr, ExprPtr>> visited_;
  std::set<std::tuple<std::vector<Guard>, language::Relation, std::vector<ExprPtr>>> required_;
};

}  // namespace eufl::coq
