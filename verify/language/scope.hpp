// The named things that a claim file can refer to: its own `let`s, those of earlier files, and the
// parameters. Within one file a name has one meaning, so a claim can be printed with its `let`s.
#pragma once

#include <map>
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
  /// Why a `let` cannot take this name; empty if it can.
  std::string obstacle(const std::string& name) const;
  /// Applies any override to the definition, and adds it.
  DefinitionPtr define(Definition definition);

  /// Records that the built-in diff was used, after which no function may take its name.
  void note_derivative() { uses_derivative_ = true; }
  bool uses_derivative() const { return uses_derivative_; }

 private:
  const ParseOptions& options_;
  std::map<std::string, DefinitionPtr> definitions_;
  bool uses_derivative_ = false;
};

}  // namespace eufl::language
