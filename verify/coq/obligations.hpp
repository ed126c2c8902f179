// Coq's division, sqrt and ln are total, so an inequality alone says less than a claim does. This
// lists the rest: that each operation is defined, and that each derivative's formula is right.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// The formula is `a < b or a > b`, which is shown as a <> b.
bool is_inequation(const language::Formula& formula);

struct Obligations {
  std::vector<language::Formula> conditions;  // each after those of its operands
  std::vector<ExprPtr> derivatives;           // calls of derivative definitions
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
  void require_domain(const ExprPtr& term, const ExprPtr& point);
  ExprPtr at(const ExprPtr& term, const ExprPtr& point) const;
  void require(const ExprPtr& left, language::Relation relation, const ExprPtr& right);
  void require_either(language::Formula first, language::Formula second);
  void require_nonzero(const ExprPtr& term);

  Terms& terms_;
  Obligations found_;
  std::set<std::pair<ExprPtr, ExprPtr>> visited_;
  std::set<std::pair<language::Relation, std::vector<ExprPtr>>> required_;
};

}  // namespace eufl::coq
