// The rational value of a constant expression, where plain arithmetic finds one. It tells an
// integer exponent from a real one.
#pragma once

#include <optional>
#include <unordered_map>

#include "verify/language/ast.hpp"

namespace eufl::language {

class ExactValues {
 public:
  /// `expanded` has no calls or derivatives. Empty if it has a variable, is undefined, is not
  /// evidently rational, or would be very long.
  const std::optional<Rational>& of(const ExprPtr& expanded);
  std::optional<Integer> integer(const ExprPtr& expanded);

 private:
  std::optional<Rational> compute(const Expr& node);

  std::unordered_map<ExprPtr, std::optional<Rational>> known_;
};

}  // namespace eufl::language
