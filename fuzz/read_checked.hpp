// Reads an instance, and checks what the outputs rely on.
#pragma once

#include "fuzz/target.hpp"
#include "solver/readers/read_instance.hpp"

namespace eufl::fuzz {

inline void read_checked(const std::string& bytes, const readers::ReadOptions& options,
                         std::optional<readers::InputFile> clients = std::nullopt,
                         std::optional<readers::InputFile> sites = std::nullopt) {
  try {
    auto [instance, reading] =
        readers::parse_instance({"input", bytes}, options, std::move(clients), std::move(sites));
    const InstanceData& data = instance.data();
    require(data.site_names.empty() || data.site_names.size() == instance.site_count(),
            "each site has a name, or none has");
    require(data.client_names.empty() || data.client_names.size() == instance.client_count(),
            "each client has a name, or none has");
    if (instance.allows(0, 0)) require(instance.cost(0, 0).sign() >= 0, "no cost is negative");
    readers::review_solution(instance, reading,
                             std::vector(instance.client_count(), instance.site_count() - 1));
  } catch (const InputError& error) {
    require(!error.location().file.empty(), "a refusal names its file");
  }
}

}  // namespace eufl::fuzz
