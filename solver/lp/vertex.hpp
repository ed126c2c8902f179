// A basis of the problem in ladder.hpp, and the exact primal and dual that it stands for. This is
// the part that concludes: a basis is optimal only if its vertex has no violation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "solver/lp/ladder.hpp"
#include "solver/lp/sparse_lu.hpp"

namespace eufl::lp {

enum class Fill : std::uint8_t { empty, full, basic };

struct RungId {
  std::size_t client = 0;
  std::size_t rung = 0;
  bool operator==(const RungId&) const = default;
  bool operator<(const RungId& other) const {
    return client != other.client ? client < other.client : rung < other.rung;
  }
};

// As many sites are tight as rungs are basic.
class Basis {
 public:
  explicit Basis(const Ladders& ladders)
      : tight_(ladders.site_count()), fills_(ladders.clients.size()) {}

  bool is_tight(std::size_t site) const { return tight_[site]; }
  void set_tight(std::size_t site, bool tight) { tight_[site] = tight; }
  Fill fill(RungId id) const {
    return id.rung < height(id.client) ? fills_[id.client][id.rung] : Fill::empty;
  }
  void set_fill(RungId id, Fill fill);
  // The client's rungs from this one on are empty.
  std::size_t height(std::size_t client) const { return fills_[client].size(); }

 private:
  std::vector<bool> tight_;
  std::vector<std::vector<Fill>> fills_;
};

// An overloaded site, or else a basic rung that lies outside its bounds.
struct Violation {
  std::optional<std::size_t> site;
  RungId rung;
  bool overfull = false;
  SqrtSum amount;  // Positive.
};

class Vertex {
 public:
  // Takes the basis as it is. Empty if it is singular. `ladders` must outlive the vertex.
  static std::optional<Vertex> of(Ladders& ladders, Basis basis);
  // Also fills or empties each other rung as the openings demand, so that the primal side of
  // optimality holds. Empty if the basis is singular or an opening is negative.
  static std::optional<Vertex> settled(Ladders& ladders, Basis basis);

  const Basis& basis() const { return basis_; }
  const std::vector<Rational>& openings() const { return openings_; }
  SqrtSum climbed(RungId id) const;
  SqrtSum slack(std::size_t site) const;
  SqrtSum dual(std::size_t client) const;

  // Sites first, then rungs, each in order.
  std::vector<Violation> violations() const;
  // How the openings move when the violated variable leaves the basis.
  std::vector<Rational> direction(const Violation& violation) const;

 private:
  Vertex(Ladders& ladders, Basis basis) : ladders_(&ladders), basis_(std::move(basis)) {}
  bool find_openings();
  void settle(std::size_t client);
  void find_duals();
  std::vector<Rational> by_site(std::vector<Rational> by_row) const;
  bool is_clearly_slack(std::size_t site) const;

  Ladders* ladders_;
  Basis basis_;
  std::vector<std::size_t> tight_sites_;               // The rows of the basis.
  std::map<RungId, std::size_t> column_of_;            // Its columns.
  std::vector<std::vector<std::size_t>> basic_loads_;  // Per site, the columns that load it.
  SparseLu factors_;
  std::vector<Rational> openings_;
  std::vector<SqrtSum> room_;     // Per site, its opening cost less the full rungs that load it.
  std::vector<SqrtSum> climbed_;  // Per column.
};

}  // namespace eufl::lp
