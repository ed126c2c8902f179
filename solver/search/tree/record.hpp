// The proof while it grows. Subproblems are finished in any order and on any thread, so each owns a
// place in a linked tree, which is put into preorder at the end.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/certificate/spool.hpp"
#include "solver/search/bounds/lagrangian.hpp"

namespace eufl::search {

struct Record {
  certificate::Step step;
  std::vector<Record> children;
};

// A place in the proof, or none if no proof is wanted; then steps are not even made.
class Slot {
 public:
  Slot() = default;
  Slot(Record& record, certificate::Spool& spool) : record_(&record), spool_(&spool) {}

  template <class MakeStep>
  void write(MakeStep make_step) const {
    if (record_ == nullptr) return;
    record_->step = spool_->keep(make_step());
    record_->children.resize(certificate::child_count(record_->step));
  }

  void write_bound(const Dual& dual) const;
  // Returns the place of the child. A step that fixes nothing is left out.
  Slot write_fixings(certificate::FixStep step, const Dual& dual) const;

  Slot child(std::size_t index) const {
    return record_ == nullptr ? Slot() : Slot(record_->children[index], *spool_);
  }

 private:
  Record* record_ = nullptr;
  certificate::Spool* spool_ = nullptr;
};

std::vector<certificate::Step> in_preorder(Record root);

}  // namespace eufl::search
