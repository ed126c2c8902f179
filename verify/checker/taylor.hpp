// The Taylor coefficients of the smooth operations, in any arithmetic that has those operations.
// At an interval, the coefficient of degree n encloses the factor of Lagrange's remainder.
#pragma once

#include <cstddef>
#include <vector>

#include "verify/checker/graph.hpp"

namespace eufl::claim_checker {

/// The first `count` coefficients of f(x + h) in h, where f is 1/x for Op::divide and x^exponent
/// for Op::power. `number` makes a T of an integer, and `at` applies an operation to two; it may
/// take Op::multiply for a square.
template <class T, class Number, class At>
std::vector<T> taylor_coefficients(Op op, const T& x, const T& exponent, std::size_t count,
                                   Number number, At at) {
  const T one = number(1);
  const auto of = [&](Op function, const T& u) { return at(function, u, u); };
  const auto over = [&](const T& u, const T& v) { return at(Op::divide, u, v); };
  std::vector<T> c{op == Op::divide ? over(one, x) : at(op, x, op == Op::power ? exponent : x)};
  const auto square = [&] { return at(Op::multiply, x, x); };
  // With k the new degree, these follow from each function's differential equation.
  const auto next = [&](long k) -> T {
    const T& last = c.back();
    const T& before = c[c.size() - (k == 1 ? 1 : 2)];
    switch (op) {
      case Op::divide:
        return number(-1) * last * c[0];
      case Op::power:
        return over(last * (exponent + number(1 - k)), number(k) * x);
      case Op::exp:
        return over(last, number(k));
      case Op::log:
        return k == 1 ? over(one, x) : over(last * number(1 - k), number(k) * x);
      case Op::sin:
      case Op::cos:
        if (k == 1) return op == Op::sin ? of(Op::cos, x) : number(-1) * of(Op::sin, x);
        return over(before, number(k * (1 - k)));
      case Op::tan: {
        T sum = number(k == 1 ? 1 : 0);
        for (std::size_t i = 0; i < c.size(); ++i) sum = sum + c[i] * c[c.size() - 1 - i];
        return over(sum, number(k));
      }
      case Op::atan:
        return over(k == 1 ? one : number(2 - 2 * k) * x * last + number(2 - k) * before,
                    number(k) * (one + square()));
      case Op::asin:
      case Op::acos: {
        const T room = one + number(-1) * square();
        if (k == 1) return over(number(op == Op::asin ? 1 : -1), of(Op::sqrt, room));
        return over(number((k - 1) * (2 * k - 3)) * x * last + number((k - 2) * (k - 2)) * before,
                    number(k * (k - 1)) * room);
      }
      default:  // Op::normal
        if (k == 1)
          return over(of(Op::exp, over(square(), number(-2))),
                      of(Op::sqrt, number(2) * of(Op::acos, number(-1))));
        return over(number(k - 1) * x * last + number(k - 2) * before, number(k * (1 - k)));
    }
  };
  while (c.size() < count) c.push_back(next(static_cast<long>(c.size())));
  return c;
}

}  // namespace eufl::claim_checker
