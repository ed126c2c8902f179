// Names as they are pasted from a paper. Claim and parameter files look a name up under one ASCII
// spelling, so γ is gamma, ε₁ is eps1 and δ′ is delta_prime.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace eufl {

// Bytes in the name that UTF-8 `text` starts with, or 0 if it starts with none. A name is a Latin
// or Greek letter or an underscore, then more of those, digits, subscript digits and primes.
std::size_t name_length(std::string_view text);

// Characters that belong in no name are left as they are.
std::string canonical_name(std::string_view name);

}  // namespace eufl
