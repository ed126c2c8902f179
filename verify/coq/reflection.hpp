// Writes what the Coq theory computes with: claims as its type `claim`, and the data of
// certificates. Shared parts become definitions, so the text is no larger than the graph.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "verify/coq/obligations.hpp"
#include "verify/coq/terms.hpp"

namespace eufl::coq {

/// `[a; b]`, and `(head a b)`.
std::string list_of(const std::vector<std::string>& items);
std::string applied(const std::string& head, const std::vector<std::string>& arguments);
std::string integer_text(const Integer& value);

/// Terms of Coq, built from the leaves up. Equal ones are one, and one that is used twice is named.
class SharedTerms {
 public:
  using Id = std::size_t;

  /// `head` applied to the operands.
  Id add(const std::string& head, const std::vector<Id>& operands = {});
  Id list(const std::vector<Id>& items);
  /// A name for the term. Its definition, with all that it needs, is appended to `out`.
  /// Throws InputError if the term is too large as a tree.
  std::string define(Id id, std::string& out);
  /// The definitions made since `count()` had this value are forgotten.
  void forget_after(std::size_t count);
  std::size_t count() const { return defined_.size(); }

 private:
  struct Term {
    std::string head;
    std::vector<Id> operands;
    double tree_size = 1;
    std::size_t uses = 0;
    std::string name;
  };

  std::string text(Id id, std::string& out);
  const std::string& name(Id id, std::string& out);

  std::vector<Term> terms_;
  std::map<std::pair<std::string, std::vector<Id>>, Id> known_;
  std::vector<Id> defined_;
};

/// Lowered terms, formulas and conditions as the types of the same names in the theory. What each
/// means is convertible with its text in a statement.
class Reflection {
 public:
  Reflection(Terms& terms, SharedTerms& shared) : terms_(terms), shared_(shared) {}

  SharedTerms::Id of(const ExprPtr& term);
  SharedTerms::Id of(const language::Formula& formula);
  SharedTerms::Id of(const Condition& condition);

 private:
  SharedTerms::Id convert(const ExprPtr& term);
  SharedTerms::Id call(const ExprPtr& term);

  Terms& terms_;
  SharedTerms& shared_;
  std::map<ExprPtr, SharedTerms::Id> done_;
};

/// The constructor of the theory's `unary` or `binary`.
std::string operation_name(Op op);

}  // namespace eufl::coq
