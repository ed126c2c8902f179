// The named things that a claim file can refer to: its own `let`s, those of earlier files, and the
// parameters. Within one file a name has one meaning, so a claim can be printed with its `let`s.
#pragma once

#include <map>
#include <set>
#include <string>

#include "verify/language/ast.hpp"
#include "verify/language/parser.hpp"

namespace eufl::language {

class Scope {
 public:
  /// `options` must outlive this object.
  explicit Scope(const ParseOptions& options);

  /// Null if the name is unknown. Finding a parameter fixes the meaning of its name.
  DefinitionPtr find(const std::string& name);
  /// Why a `let` cannot take its name; empty if it can.
  std::string obstacle(const Definition& definition) const;
  /// Applies any override to the definition, and adds it.
  DefinitionPtr define(Definition definition);

  /// Records that a built-in word which is not reserved was used. A claim is printed after all its
  /// `let`s, so no later one may hide that word.
  void note_built_in(Op op);
  /// Counts a written number against limits.hpp, and says whether there is still room.
  bool has_room_for(const Rational& number);

 private:
  const ParseOptions& options_;
  std::map<std::string, DefinitionPtr> definitions_;
  std::set<Op> built_ins_;
  std::size_t number_bits_ = 0;
};

}  // namespace eufl::language
