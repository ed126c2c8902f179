#include "verify/language/scope.hpp"

#include <utility>

namespace eufl::language {

Scope::Scope(const ParseOptions& options) : options_(options) {
  std::vector<ExprPtr> bodies;
  for (const DefinitionPtr& definition : options.definitions) {
    definitions_[definition->name] = definition;
    bodies.push_back(definition->body);
  }
  for (const DefinitionPtr& used : definitions_used(bodies)) definitions_.emplace(used->name, used);
  for (const ExprPtr& node : nodes_of(bodies)) uses_derivative_ |= node->op == Op::derivative;
}

DefinitionPtr Scope::find(const std::string& name) {
  if (const auto known = definitions_.find(name); known != definitions_.end()) return known->second;
  const auto parameter = options_.parameters.find(name);
  if (parameter == options_.parameters.end()) return nullptr;
  return define({name, {}, make_number(parameter->second), true});
}

std::string Scope::obstacle(const std::string& name) const {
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
