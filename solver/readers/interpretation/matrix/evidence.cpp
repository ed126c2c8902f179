// The evidence that a table is a cost matrix.
#include "solver/readers/decoding/number_text.hpp"
#include "solver/readers/interpretation/matrix/shape.hpp"
#include "solver/readers/interpretation/points/columns.hpp"
#include "solver/readers/interpretation/shapes.hpp"
#include "solver/readers/interpretation/table_readers.hpp"

namespace eufl::readers {
namespace {

class MatrixWitness {
 public:
  MatrixWitness(const Sheet& sheet, const Companions& companions)
      : sheet_(sheet),
        companions_(companions),
        picked_(flagged_columns(sheet)),
        shape_(matrix_shape(sheet, picked_)) {
    for (const std::size_t column : shape_.values) {
      const Heading& heading = sheet.heading(column);
      if (margin_role(heading) != Role::unknown) continue;
      costs_.push_back(column);
      if (!heading.exact && heading.role != Role::distance) across_.push_back(heading.text);
    }
  }

  Proposal propose() {
    if (!shape_.repeating.empty() && has_word_labels()) {
      proposal_.add(kCertain, "its headings repeat the labels of its rows");
      return proposal_;
    }
    weigh_names_across();
    const std::vector<std::size_t> columns =
        picked_.empty() ? all_positions(sheet_.columns()) : picked_;
    if (!has_coordinate_headings(sheet_, columns) || has_lettered_headings(sheet_, columns)) {
      if (has_margin_row()) add(kNamed, "a row has opening costs or weights");
      weigh_numbers();
    } else if (const Evidence likeness = likeness_to_costs(grid_of(sheet_, costs_), false);
               likeness.weight >= kPattern) {
      add(kNamed + kHint, likeness.fact);  // R calls unnamed columns X1, X2, ...
    }
    if (shape_.labels && sheet_.rows() > 2 && has_repeated_labels()) {
      // A narrow table is then a list of pairs, and a wide one likely has a column of classes.
      proposal_.add(sheet_.columns() <= 6 ? -kNamed : -kHint, "the labels of its rows repeat");
    }
    if (!shape_.labels && sheet_.columns() > 3 && sheet_.counts_rows(0)) {
      proposal_.advice.settings.push_back({"--name-column", "1"});
    }
    return proposal_;
  }

 private:
  // --columns usually picks coordinates, so beside it nothing does more than raise a doubt.
  void add(int weight, std::string fact) {
    if (!picked_.empty()) weight = proposal_.evidence.empty() ? std::min(weight, kPattern) : 0;
    proposal_.add(weight, std::move(fact));
  }

  // Numbered rows and columns also meet in an array of points.
  bool has_word_labels() const { return shape_.labels && !sheet_.is_numeric(*shape_.labels); }

  bool has_repeated_labels() const {
    const std::size_t sampled = std::min(sheet_.rows(), Sheet::kSampledRows);
    return 4 * sheet_.sampled_values(shape_.labels.value_or(0)).size() <= 3 * sampled;
  }

  void weigh_names_across() {
    if (!sheet_.has_header() || across_.empty()) return;
    // "Customer age" and "customer income" are no customers.
    const std::optional<Heading> kind = kind_of_names(across_);
    const bool numbered = kind && !kind->series.empty();
    if (numbered || (kind && across_.size() > 1)) {
      const bool lettered = kind->text.size() > 2 && kind->text[kind->text.size() - 2] == ' ';
      add(numbered || lettered ? kNamed + kHint : kPattern, "its headings name sites or clients");
    }
    if (companion_lists(companions_, across_)) add(kNamed, "a second file lists its headings");
  }

  bool has_margin_row() const {
    const auto is_margin = [&](std::size_t row) {
      const Heading label = classify_heading(sheet_.text(row, shape_.labels.value_or(0)));
      return label.exact && (label.role == Role::opening_cost || label.role == Role::weight);
    };
    return sheet_.has_header() && shape_.labels && (is_margin(0) || is_margin(sheet_.rows() - 1));
  }

  // Names down the side and across the top, which a table of points may have too.
  bool has_named_sides() const {
    if (!sheet_.has_header() || !shape_.labels || across_.empty() || !picked_.empty()) return false;
    const bool crossed = sheet_.heading(*shape_.labels).text.empty() && has_word_labels() &&
                         !is_number(across_.front());
    return crossed || shape_.corner;
  }

  void weigh_numbers() {
    constexpr std::size_t kUsualCoordinates = 3;
    const bool has_numbers_named = across_.size() < costs_.size();
    const Evidence likeness = likeness_to_costs(
        grid_of(sheet_, costs_), sheet_.has_header() && !has_numbers_named && !across_.empty() &&
                                     !is_number(across_.front()));
    if (likeness.weight >= kPattern) {
      add(shape_.repeating.empty() ? kPattern : kNamed, likeness.fact);
    } else if (!proposal_.evidence.empty()) {
      return;
    } else if (has_named_sides()) {
      const bool borne_out = !sheet_.columns_with({Role::opening_cost}).empty() ||
                             !classify_heading(across_.front()).series.empty();
      const bool sure = shape_.corner && across_.size() > kUsualCoordinates && borne_out;
      add(sure ? 2 * kPattern : kPattern, "its rows and columns have names");
    } else if (picked_.empty() || sheet_.rows() == costs_.size()) {
      add(likeness.weight, likeness.fact);
    }
  }

  const Sheet& sheet_;
  const Companions& companions_;
  std::vector<std::size_t> picked_;
  MatrixShape shape_;
  std::vector<std::size_t> costs_;
  std::vector<std::string> across_;  // the headings of those that could be names
  Proposal proposal_{"matrix", {"a cost matrix", {{"--format", "matrix"}}}};
};

}  // namespace

Proposal propose_matrix(const Sheet& sheet, const Companions& companions) {
  return MatrixWitness(sheet, companions).propose();
}

}  // namespace eufl::readers
