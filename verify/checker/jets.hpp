// Taylor coefficients of a node in one coordinate, in intervals.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <vector>

#include "verify/checker/enclosure.hpp"
#include "verify/checker/taylor.hpp"

namespace eufl::claim_checker {

template <class I>
class Jets {
 public:
  using Jet = std::vector<I>;

  Jets(const Enclosure<I>& enclosure, std::size_t count) : enclosure_(enclosure), count_(count) {}

  Jet along(NodeId root, std::size_t variable, const I& at) {
    for (const NodeId id : enclosure_.schedule()) {
      const Node& node = enclosure_.graph()[id];
      if ((node.variables & only(variable)) == 0) continue;
      Jet jet = node.op == Op::variable ? constant(at) : compute(id);
      if (node.op == Op::variable) jet[1] = number(1);
      jets_[id] = std::move(jet);
    }
    return of(root);
  }

 private:
  I number(long value) const { return I(value, enclosure_.precision()); }

  Jet constant(const I& value) const {
    Jet jet(count_, number(0));
    jet[0] = value;
    return jet;
  }

  Jet of(NodeId id) const {
    const auto found = jets_.find(id);
    return found == jets_.end() ? constant(enclosure_.range(id)) : found->second;
  }

  Jet sum(Jet u, const Jet& v, long sign) const {
    for (std::size_t k = 0; k < count_; ++k) u[k] += sign > 0 ? v[k] : -v[k];
    return u;
  }

  Jet product(const Jet& u, const Jet& v) const {
    Jet result = constant(number(0));
    for (std::size_t j = 0; j < count_; ++j) {
      if (v[j].is_nonnegative() && v[j].is_nonpositive()) continue;
      for (std::size_t i = 0; i + j < count_; ++i) result[i + j] += u[i] * v[j];
    }
    return result;
  }

  Jet compose(Op op, Jet u, const I& exponent = I()) const {
    const Jet outer = taylor_coefficients(
        op, u[0], exponent, count_, [&](long n) { return number(n); },
        [](Op step, const I& a, const I& b) {
          return step == Op::multiply ? square(a) : apply(step, a, b);
        });
    if (!std::ranges::all_of(outer, &I::is_defined)) return undefined();
    u[0] = number(0);
    Jet result = constant(outer.back());
    for (std::size_t k = count_ - 1; k-- > 0;) {
      result = product(result, u);
      result[0] = outer[k];
    }
    return result;
  }

  Jet power(const Jet& u, long exponent) const {
    if (exponent == 1) return u;
    const Jet half = power(u, exponent / 2);
    Jet result = product(half, half);
    result[0] = square(half[0]);
    return exponent % 2 == 0 ? result : product(result, u);
  }

  Jet undefined() const { return Jet(count_, I::undefined(enclosure_.precision())); }

  // Operations with corners or jumps need the enclosure to show which smooth piece applies.
  Jet compute(NodeId id) const {
    const Node& node = enclosure_.graph()[id];
    if (node.op == Op::integral) return undefined();
    const Jet u = of(node.left);
    const Jet v = of(node.right);
    const auto larger_if = [&](const I& lead, const Jet& first, const Jet& second) {
      return lead.is_nonnegative() ? first : lead.is_nonpositive() ? second : undefined();
    };
    const I lead = enclosure_.range(node.left) - enclosure_.range(node.right);
    switch (node.op) {
      case Op::add:
      case Op::subtract:
        return sum(u, v, node.op == Op::add ? 1 : -1);
      case Op::negate:
        return sum(constant(number(0)), u, -1);
      case Op::multiply:
        return product(u, v);
      case Op::divide:
        return product(u, compose(Op::divide, v));
      case Op::sqrt:
        return compose(Op::power, u, number(1) / number(2));
      case Op::power:
        if (node.exponent != 0) return power(u, node.exponent);
        if (!jets_.contains(node.right)) return compose(Op::power, u, v[0]);
        return compose(Op::exp, product(v, compose(Op::log, u)));
      case Op::abs:
        return larger_if(enclosure_.range(node.left), u, sum(constant(number(0)), u, -1));
      case Op::min:
        return larger_if(lead, v, u);
      case Op::max:
        return larger_if(lead, u, v);
      case Op::floor:
        return enclosure_.range(id).is_point() ? constant(enclosure_.range(id)) : undefined();
      case Op::select: {
        const std::optional<NodeId> branch = enclosure_.chosen_branch(id);
        return branch ? of(*branch) : undefined();
      }
      default:
        return compose(node.op, u);
    }
  }

  const Enclosure<I>& enclosure_;
  std::size_t count_;
  std::map<NodeId, Jet> jets_;
};

/// Encloses the first `count` coefficients about every point of `at`, which is within the
/// coordinate's side. `enclosure` has evaluated the root. They are undefined unless it is smooth.
template <class I>
std::vector<I> jet_of(const Enclosure<I>& enclosure, NodeId root, std::size_t variable, const I& at,
                      std::size_t count) {
  return Jets<I>(enclosure, count).along(root, variable, at);
}

}  // namespace eufl::claim_checker
