// A VIPR file under construction: the model, and the rows derived from it so far.
//
// Beside x and y the model has z_j, client j's cost in multiples of `unit`. A step of a proof then
// takes a line as long as the sites and clients together, rather than as their product.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "solver/export/model.hpp"

namespace eufl::exports {

// Pairs of an index and a factor: a linear form over variables, or a combination of rows.
class Terms {
 public:
  void add(std::size_t index, const Rational& factor);  // ignores a zero factor
  std::string text() const { return std::to_string(count_) + text_; }

 private:
  std::size_t count_ = 0;
  std::string text_;
};

class ViprFile {
 public:
  struct Arc {
    std::uint32_t site;
    Rational cost;
  };

  // If `granularity` is not zero, it is the unit, and each z_j is an integer.
  ViprFile(const CostBounds& costs, const Rational& granularity, std::optional<OpenLimit> limit,
           const StopCondition& stop);

  const std::vector<Arc>& arcs(std::size_t client) const { return arcs_[client]; }  // by cost
  const Rational& unit() const { return unit_; }

  // Variables. y_i has the index i.
  std::size_t cost_variable(std::size_t client) const { return instance_.site_count() + client; }

  // Rows of the model.
  static std::size_t site_lower_row(std::size_t site) { return 2 * site; }
  static std::size_t site_upper_row(std::size_t site) { return 2 * site + 1; }
  std::size_t link_row(std::size_t client, std::size_t arc) const;  // x - y <= 0
  std::size_t serve_row(std::size_t client) const;                  // the sum of x is 1
  std::size_t cost_row(std::size_t client) const { return serve_row(client) + 1; }  // defines z
  std::size_t limit_row() const { return serve_row(instance_.client_count()); }  // on the sum of y

  // Each of these gives the index of a derived row. `form` is Terms::text() or "OBJ".
  std::size_t derive(std::string_view form, const Rational& least, std::string_view rule,
                     std::string_view premises);
  std::size_t assume(std::size_t site, bool open);
  // Adds to `premises` the rows that make: unit * z_j + sum of max(0, v - c_ij) y_i >= v, v >= 0.
  void add_cut(std::size_t client, const Rational& v, Terms& premises);

  void write(std::ostream& out, const certificate::Statement& statement) const;

 private:
  std::size_t arc_variable(std::size_t client, std::size_t arc) const;
  std::size_t arc_lower_row(std::size_t client, std::size_t arc) const;
  std::size_t bound_count() const { return 2 * instance_.site_count() + first_arc_.back(); }
  std::size_t model_rows() const { return limit_row() + (limit_ ? 1 : 0); }
  std::size_t cut_at(std::size_t client, const Rational& level);
  std::size_t append(std::string_view row);
  void write_variables(std::ostream& out) const;
  void write_rows(std::ostream& out) const;
  void write_solution(std::ostream& out, const certificate::Statement& statement) const;

  const Instance& instance_;
  std::optional<OpenLimit> limit_;
  const StopCondition& stop_;
  bool integral_;
  Rational unit_;
  std::vector<std::vector<Arc>> arcs_;
  std::vector<std::size_t> first_arc_{0};  // by client, and the total at the end
  std::vector<std::map<Rational, std::size_t>> cuts_;
  std::string derivations_;
  std::size_t derivation_count_ = 0;
};

}  // namespace eufl::exports
