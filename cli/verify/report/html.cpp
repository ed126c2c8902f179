// A ledger as one HTML page for a referee: the verdict, the pictures, then every claim.
#include <fmt/core.h>

#include <algorithm>

#include "cli/claims/wording.hpp"
#include "cli/report_assets.hpp"
#include "cli/verify/conclusions.hpp"
#include "cli/verify/report/figures.hpp"
#include "cli/verify/report/formula_html.hpp"
#include "cli/verify/reports.hpp"
#include "support/escape.hpp"
#include "support/words.hpp"

namespace eufl::cli {
namespace {

constexpr std::size_t kMostFigures = 24;

std::string paragraphs_html(const std::vector<std::string>& lines) {
  std::string html;
  for (const std::string& line : lines) html += "<p>" + escape_html(line) + "</p>";
  return html;
}

std::string definitions_html(const language::Claim& claim) {
  std::string lets;
  std::vector<std::string> parameters;
  for (const auto& definition : language::definitions_used(language::expressions_of(claim))) {
    if (definition->is_parameter) {
      parameters.push_back(definition_html(*definition));
    } else {
      lets += "<div>" + definition_html(*definition) + "</div>";
    }
  }
  if (lets.empty() && parameters.empty()) return "";
  return fmt::format(R"(<details><summary>where</summary><div class="math">{}<div>{}</div></div>)"
                     "</details>",
                     lets, joined(parameters, ",&ensp;"));
}

std::string margin_html(const ledger::Item& item) {
  if (item.result.verdict != prover::Verdict::proved) return "";
  std::string bar;
  if (item.result.margin && item.result.margin->ratio && tightness(item).ends_with('%')) {
    bar = fmt::format(R"(<meter value="{:.4f}"></meter> )", *item.result.margin->ratio);
  }
  return fmt::format(R"(<span class="margin">{}{}</span>)", bar, escape_html(tightness(item)));
}

std::string claim_html(const ledger::Item& item) {
  const language::Metadata& about = item.claim.metadata;
  std::vector<std::string> findings = failure_lines(item);
  if (!about.repair.empty()) findings.push_back("Repair: " + about.repair);
  return fmt::format(
      R"(<article id="claim-{0}"><header><span class="verdict {1}">{1}</span><code>{0}</code>)"
      R"(<span class="source">{2}</span>{3}</header><p>{4}</p><div class="math">{5}</div>)"
      R"({6}<div class="findings">{7}</div></article>)"
      "\n",
      escape_html(item.claim.id), prover::to_string(item.result.verdict), escape_html(about.source),
      margin_html(item), escape_html(about.description), statement_html(item.claim),
      definitions_html(item.claim), paragraphs_html(findings));
}

std::string claims_html(const ledger::Ledger& run, bool required) {
  std::string html;
  std::string group;
  for (const ledger::Item& item : run.items) {
    if (item.required != required) continue;
    if (item.claim.metadata.group != group) {
      group = item.claim.metadata.group;
      html += "<h3>" + escape_html(group) + "</h3>";
    }
    html += claim_html(item);
  }
  return html;
}

std::string section_html(std::string_view title, std::string_view lead, const std::string& body) {
  if (body.empty()) return "";
  return fmt::format(R"(<section><h2>{}</h2><p class="lead">{}</p>{}</section>)", title, lead,
                     body);
}

std::string gallery_html(const std::string& figures) {
  return figures.empty() ? "" : R"(<div class="gallery">)" + figures + "</div>";
}

const ledger::Item* find_item(const ledger::Ledger& run, std::string_view id) {
  const auto found = std::find_if(run.items.begin(), run.items.end(),
                                  [&](const ledger::Item& item) { return item.claim.id == id; });
  return found == run.items.end() ? nullptr : &*found;
}

// Each printed condition that fails over gamma, above the claim that replaces it.
std::string gamma_figures(const ledger::Ledger& run) {
  std::string figures;
  for (const bool printed : {true, false}) {
    for (const std::string id : {"condition_3", "condition_4_M", "theta_range"}) {
      const ledger::Item* item = find_item(run, printed ? id + "_printed" : id);
      if (item == nullptr) continue;
      figures += sides_figure(*item, printed ? "with the paper's parameters"
                                             : "corrected, with the parameters of this run");
    }
  }
  return figures;
}

std::string one_variable_figures(const ledger::Ledger& run, const StopCondition& stop) {
  std::string figures;
  std::size_t count = 0;
  try {
    for (const ledger::Item& item : run.items) {
      const std::string figure =
          sides_figure(item, std::string(to_string(item.result.verdict)), stop);
      figures += figure;
      if (!figure.empty() && ++count == kMostFigures) break;
    }
  } catch (const Stopped&) {
    figures += "<p>The run was stopped before every figure was drawn.</p>";
  }
  return figures;
}

std::string figure_sections(const ledger::Ledger& run, const StopCondition& stop) {
  constexpr std::string_view kKey =
      "Shading marks where a claim fails, and a dashed line its witness. The curves are sampled, "
      "and prove nothing.";
  if (run.file || run.parameters.proof == paper::Proof::sharp) {
    return section_html("Claims in one variable", kKey,
                        gallery_html(one_variable_figures(run, stop)));
  }
  const ledger::Item* lemma = find_item(run, "big_remote_arm");
  return section_html("Where the printed parameters fail", kKey, gallery_html(gamma_figures(run))) +
         section_html("The tight corner of Lemma 3.2",
                      R"(The claim <a href="#claim-big_remote_arm"><code>big_remote_arm</code></a>)"
                      " has five variables, and this corner decides how low K<sub>6</sub> can go.",
                      lemma == nullptr ? "" : gallery_html(corner_figures(*lemma)));
}

std::string verdict_html(const ledger::Ledger& run) {
  std::vector<std::string> lines = theorem_lines(run);
  const std::string parameters = joined(parameter_phrases(run), " ");
  if (!parameters.empty()) lines.push_back("Parameters: " + parameters);
  if (!run.file) lines.push_back(joined(closing_lines(run), " "));
  std::string failures;
  for (const ledger::Item& item : run.items) {
    if (!item.required || item.result.verdict == prover::Verdict::proved) continue;
    failures += fmt::format(R"(<li><a href="#claim-{0}"><code>{0}</code></a> is {1}</li>)",
                            escape_html(item.claim.id), to_string(item.result.verdict));
  }
  return fmt::format(R"(<div class="summary {}"><strong>{}</strong><ul>{}</ul>{}</div>)",
                     to_string(ledger::verdict(run)), escape_html(headline(run)), failures,
                     paragraphs_html(lines));
}

}  // namespace

std::string ledger_html(const ledger::Ledger& run, const StopCondition& stop) {
  const std::string title = escape_html(ledger_title(run));
  const std::string body =
      verdict_html(run) + figure_sections(run, stop) +
      section_html("Where the printed paper differs",
                   "The paper's own wording, judged with its own parameters. These claims do not "
                   "decide the verdict.",
                   claims_html(run, false)) +
      section_html(
          run.file ? "Claims" : "Required claims",
          "A percentage is the smaller side over the larger at the tightest point found, "
          "and a signed number their difference. Both are estimates; the verdicts are not.",
          claims_html(run, true));
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>eufl verify: {0}</title>
<style>{1}</style>
</head>
<body>
<main>
<p class="lead">eufl verify</p>
<h1>{0}</h1>
{2}
</main>
</body>
</html>
)",
                     title, report_asset("verify.css"), body);
}

}  // namespace eufl::cli
