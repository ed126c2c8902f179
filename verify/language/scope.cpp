#include "verify/language/scope.hpp"

#include <utility>

#include "verify/language/limits.hpp"

namespace eufl::language {

Scope::Scope(const ParseOptions& options) : options_(options) {
  std::vector<ExprPtr> bodies;
  for (const DefinitionPtr& definition : options.definitions) {
    definitions_[definition->name] = definition;
    bodies.push_back(definition->body);
  }
  for (const DefinitionPtr& used : definitions_used(bodies)) definitions_.emplace(used->name, used);
  for (const ExprPtr& node : nodes_of(bodies)) note_built_in(node->op);
}

DefinitionPtr Scope::find(const std::string& name) {
  if (const auto known = definitions_.find(name); known != definitions_.end()) return known->second;
  const auto parameter = options_.parameters.find(name);
  if (parameter == options_.parameters.end()) return nullptr;
  return define({name, {}, make_number(parameter->second), true});
}

void Scope::note_built_in(Op op) {
  built_ins_.insert(op);
}

bool Scope::has_room_for(const Rational& number) {
  number_bits_ += number.bit_length();
  return number_bits_ <= limits::kNumberBits;
}

std::string Scope::obstacle(const Definition& definition) const {
  const std::string& name = definition.name;
  Op hidden = function_named(name).value_or(Op::call);
  if (definition.arguments.empty()) hidden = Op::call;
  if (name == "if") hidden = Op::conditional;
  if (name == "inf") hidden = Op::infinity;
  if (hidden != Op::call && built_ins_.contains(hidden)) {
    return hidden == Op::derivative
               ? "was used above for a derivative, so it cannot be redefined"
               : "was used above with its built-in meaning, so it cannot be redefined";
  }
  const auto known = definitions_.find(name);
  if (known == definitions_.end()) return {};
  return known->second->is_parameter ? "was used above as a parameter, so it cannot be redefined"
                                     : "is already defined";
}

DefinitionPtr Scope::define(Definition definition) {
  const auto value = options_.overrides.find(definition.name);
  if (definition.arguments.empty() && value != options_.overrides.end()) {
    definition.body = make_number(value->second);
  }
  auto shared = std::make_shared<const Definition>(std::move(definition));
  return definitions_[shared->name] = shared;
}

}  // namespace eufl::language
