#include "verify/coq/export.hpp"

#include <algorithm>
#include <optional>

#include "support/embedded_file.hpp"
#include "support/input_error.hpp"
#include "verify/coq/lowering.hpp"
#include "verify/coq/theorem.hpp"

namespace eufl {
const std::vector<EmbeddedFile>& coq_files();
}

namespace eufl::coq {
namespace {

using language::Claim;

constexpr std::string_view kOpening =
    R"((* Claims exported by eufl. Check them with coqc; they need the Interval library.

   Part 1 has a checker of eufl's certificates with the proof that it is sound, which are the same
   in every such file, and then the certificates. The claims are in Part 2; search for "Part 2".

   Coq's division, sqrt and ln are total. So each theorem comes with one ending in _defined, which
   says that its expressions are defined, and with one ending in _derivatives if it uses any. *)

(** * Part 1: theory and certificates *)

)";

// Terms are long, and nothing in them is harmed by a line break.
std::string wrapped(const std::string& text) {
  constexpr std::size_t kColumns = 100;
  constexpr std::string_view kIndent = "      ";
  std::string result;
  std::size_t column = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool breaks =
        text[at] == ' ' && column > kIndent.size() &&
        column + std::min(text.find_first_of(" \n", at + 1), text.size()) - at > kColumns;
    if (breaks) {
      result.append("\n").append(kIndent);
    } else {
      result += text[at];
    }
    column = breaks ? kIndent.size() : text[at] == '\n' ? 0 : column + 1;
  }
  return result;
}

std::string heading_of(const Claim& claim) {
  std::string text = claim.id;
  if (!claim.metadata.source.empty()) text += " (" + claim.metadata.source + ")";
  if (!claim.metadata.description.empty()) text += ": " + claim.metadata.description;
  return comment(text) + "\n";
}

std::string theory() {
  std::string text = std::string(coq_files().front().text) + "\nModule Theory.\n";
  for (std::size_t i = 1; i < coq_files().size(); ++i) {
    text.append("\n").append(coq_files()[i].text);
  }
  return text + "\nEnd Theory.\n";
}

// Runs `write`, and leaves no certificate behind if the claim turns out to be beyond the export.
template <class Write>
void attempt(Document& document, Exported& exported, Write write) {
  const std::size_t length = document.certificates.size();
  const std::size_t count = document.shared.count();
  try {
    return write();
  } catch (const InputError& error) {
    if (!exported.obstacle) exported.obstacle = error.cause();
  } catch (const Stopped&) {
    if (!exported.obstacle) exported.obstacle = "the export was stopped";
  }
  document.certificates.resize(length);
  document.shared.forget_after(count);
}

std::string write_claim(Document& document, const Source& source, const Claim& claim,
                        Exported& exported) {
  std::string text;
  if (source.proof != nullptr) {
    attempt(document, exported, [&] {
      ClaimWriter writer(document);
      text = source.proof->witness ? writer.refuted(source.claim, claim, *source.proof)
                                   : writer.proved(source.claim, claim, *source.proof);
      exported.theorems = writer.theorems();
      exported.theorem = exported.theorems.back();
    });
  }
  if (text.empty())
    attempt(document, exported, [&] { text = ClaimWriter(document).undecided(claim); });
  return text;
}

}  // namespace

File export_claims(const std::vector<Source>& sources, const StopCondition& stop) {
  Document document;
  document.stop = stop;
  File file{{}, std::vector<Exported>(sources.size())};
  std::vector<std::optional<Claim>> claims(sources.size());
  std::string text;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    attempt(document, file.claims[i], [&] {
      Claim lowered = lower(sources[i].claim, document.terms);
      document.notation.declare(expressions_of(lowered), text);
      claims[i] = std::move(lowered);
    });
  }
  text += "\n";
  std::string all = "Definition all_theorems :=\n";
  for (std::size_t i = 0; i < sources.size(); ++i) {
    Exported& exported = file.claims[i];
    const std::optional<Claim>& claim = claims[i];
    const std::string body = claim ? write_claim(document, sources[i], *claim, exported) : "";
    text += heading_of(sources[i].claim);
    if (exported.obstacle) text += comment("Beyond the export: " + *exported.obstacle + ".") + "\n";
    if (sources[i].proof == nullptr) text += "(* Neither proved nor refuted. *)\n";
    text += body.empty() ? "\n" : body;
    for (const std::string& theorem : exported.theorems) all += "  let _ := " + theorem + " in\n";
  }
  text += "(* Print Assumptions all_theorems. lists what they all rest on. *)\n" + all + "  I.\n";
  file.text = std::string(kOpening) + theory() + "\nModule Certificates.\nImport Theory.\n\n" +
              wrapped(document.certificates) + "End Certificates.\n\n(** * Part 2: claims *)\n\n" +
              wrapped(text);
  return file;
}

}  // namespace eufl::coq
