#include "support/names.hpp"

#include <optional>
#include <span>

namespace eufl {
namespace {

struct Spelling {
  std::string_view written;
  std::string_view ascii;
};

constexpr Spelling kGreekLetters[] = {
    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"},   {"δ", "delta"},   {"ε", "eps"},
    {"ϵ", "eps"},   {"ζ", "zeta"},  {"η", "eta"},     {"θ", "theta"},   {"ϑ", "theta"},
    {"ι", "iota"},  {"κ", "kappa"}, {"λ", "lambda"},  {"μ", "mu"},      {"µ", "mu"},
    {"ν", "nu"},    {"ξ", "xi"},    {"ο", "omicron"}, {"π", "pi"},      {"ρ", "rho"},
    {"ϱ", "rho"},   {"σ", "sigma"}, {"ς", "sigma"},   {"τ", "tau"},     {"υ", "upsilon"},
    {"φ", "phi"},   {"ϕ", "phi"},   {"χ", "chi"},     {"ψ", "psi"},     {"ω", "omega"},
    {"Γ", "Gamma"}, {"Δ", "Delta"}, {"∆", "Delta"},   {"Θ", "Theta"},   {"Λ", "Lambda"},
    {"Ξ", "Xi"},    {"Π", "Pi"},    {"Σ", "Sigma"},   {"Υ", "Upsilon"}, {"Φ", "Phi"},
    {"Ψ", "Psi"},   {"Ω", "Omega"}, {"ℓ", "l"}};

constexpr Spelling kNameMarks[] = {{"₀", "0"},     {"₁", "1"}, {"₂", "2"},      {"₃", "3"},
                                   {"₄", "4"},     {"₅", "5"}, {"₆", "6"},      {"₇", "7"},
                                   {"₈", "8"},     {"₉", "9"}, {"'", "_prime"}, {"′", "_prime"},
                                   {"’", "_prime"}};

std::optional<Spelling> find_spelling(std::span<const Spelling> table, std::string_view text) {
  for (const Spelling& spelling : table) {
    if (text.starts_with(spelling.written)) return spelling;
  }
  return std::nullopt;
}

std::optional<Spelling> name_character(std::string_view text, bool is_first) {
  if (text.empty()) return std::nullopt;
  const char first = text.front();
  const bool letter = (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z');
  const bool digit = first >= '0' && first <= '9';
  if (letter || first == '_' || (digit && !is_first)) {
    return Spelling{text.substr(0, 1), text.substr(0, 1)};
  }
  if (first != '\'' && static_cast<unsigned char>(first) < 0x80U) return std::nullopt;
  if (const auto greek = find_spelling(kGreekLetters, text)) return greek;
  return is_first ? std::nullopt : find_spelling(kNameMarks, text);
}

}  // namespace

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  while (const auto next = name_character(text.substr(length), length == 0)) {
    length += next->written.size();
  }
  return length;
}

std::string canonical_name(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const Spelling unchanged{name.substr(0, 1), name.substr(0, 1)};
    const Spelling next = name_character(name, false).value_or(unchanged);
    result += next.ascii;
    name.remove_prefix(next.written.size());
  }
  return result;
}

}  // namespace eufl
