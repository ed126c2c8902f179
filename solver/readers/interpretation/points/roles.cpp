#include "solver/readers/interpretation/points/roles.hpp"

#include "support/escape.hpp"

namespace eufl::readers {
namespace {

std::optional<Purpose> plain_purpose(const std::string& word) {
  if (is_one_of(word, {"site", "facility", "candidate", "depot", "warehouse"}))
    return Purpose::sites;
  if (is_one_of(word, {"client", "customer", "demand"})) return Purpose::clients;
  return word == "both" ? std::optional(Purpose::sites_and_clients) : std::nullopt;
}

std::optional<Purpose> answered_purpose(const std::string& word) {
  if (is_one_of(word, {"1", "yes", "y", "true"})) return Purpose::sites_and_clients;
  return is_one_of(word, {"0", "no", "n", "false"}) ? std::optional(Purpose::clients)
                                                    : std::nullopt;
}

// A few sites may hide among many clients, so a column whose first rows fit is read to its end.
template <class Meaning>
bool tells_rows_apart(const Sheet& sheet, std::size_t column, bool all_must_fit, Meaning meaning) {
  std::optional<Purpose> first;
  bool varied = false;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    sheet.job().step();
    const std::optional<Purpose> purpose = meaning(sheet.cell(row, column));
    if (!purpose && all_must_fit) return false;
    if (!first) first = purpose;
    varied = varied || (purpose && purpose != first);
  }
  return varied;
}

bool looks_like_roles(const Sheet& sheet, std::size_t column) {
  const bool asks = sheet.heading(column).role == Role::site && !sheet.heading(column).is_key;
  return tells_rows_apart(sheet, column, true, [&](std::string_view cell) {
    return asks || !answered_purpose(lower_case(cell)) ? row_purpose(cell) : std::nullopt;
  });
}

void require_purposes(const Sheet& sheet, std::size_t column) {
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (row_purpose(sheet.cell(row, column))) continue;
    sheet.fail(row, column,
               quote(sheet.cell(row, column)) +
                   " is not site, client or both; for every row as both, give --role-column none");
  }
}

}  // namespace

std::optional<Purpose> row_purpose(std::string_view cell) {
  if (const auto answer = answered_purpose(lower_case(cell))) return answer;
  const std::string word = plain_letters(cell);
  if (is_one_of(word, {"dc", "distributioncenter", "distributioncentre", "hub", "plant"})) {
    return Purpose::sites;
  }
  if (is_one_of(word, {"store", "shop", "retailer", "demandpoint"})) return Purpose::clients;
  return plain_purpose(word);
}

std::optional<std::size_t> choose_role_column(const Sheet& sheet,
                                              const std::vector<std::string>& roles) {
  const Job& job = sheet.job();
  std::optional<std::size_t> chosen;
  if (!job.options.role_column.empty()) {
    if (!job.is_companion)
      chosen = sheet.choices().select_one("--role-column", job.options.role_column);
    if (chosen) require_purposes(sheet, *chosen);
    return chosen;
  }
  const auto plainly = [](std::string_view cell) { return plain_purpose(plain_letters(cell)); };
  for (const std::size_t column : sheet.columns_with({Role::kind})) {
    if (!roles[column].empty() || !tells_rows_apart(sheet, column, false, plainly)) continue;
    require_purposes(sheet, column);
    return column;
  }
  for (std::size_t column = 0; column < sheet.columns() && !job.is_companion; ++column) {
    if (!roles[column].empty() || !looks_like_roles(sheet, column)) continue;
    job.warn(sheet.describe_column(column) + " seems to tell sites from clients, but is not used",
             {{"sites and clients as it says", {{"--role-column", sheet.column_list({column})}}},
              {"every row as both", {{"--role-column", "none"}}}});
    break;
  }
  return std::nullopt;
}

}  // namespace eufl::readers
