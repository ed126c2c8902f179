// The claim language. Certificates rely on a printed claim reading back the same.
#include "fuzz/target.hpp"
#include "support/text_encoding.hpp"
#include "verify/language/expand.hpp"
#include "verify/language/parser.hpp"
#include "verify/language/printer.hpp"

void eufl::fuzz::fuzz_one(const std::string& bytes) {
  const language::ClaimFile file =
      language::parse_claims(decode_text(bytes, "input").text, "input");
  for (const language::Claim& claim : file.claims) {
    const std::string text = language::to_standalone_text(claim);
    try {
      language::expand(claim);
      const language::ClaimFile again = language::parse_claims(text, "printed");
      require(language::to_standalone_text(again.claims.at(0)) == text, "printing is stable");
    } catch (const InputError& error) {
      throw std::logic_error(std::string("a claim that parsed is refused: ") + error.what());
    }
  }
}
