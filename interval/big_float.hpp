// One MPFR number that owns its digits. Up to 256 bits they live inside the object, so interval
// arithmetic at the usual precisions allocates nothing.
#pragma once

#include <mpfr.h>

#include <array>
#include <cstddef>

namespace eufl {

using Precision = mpfr_prec_t;  // in bits

class BigFloat {
 public:
  // The value starts as NaN.
  explicit BigFloat(Precision precision) { reserve(precision); }
  BigFloat(const BigFloat& other) : BigFloat(other.precision()) { copy_value(other); }
  BigFloat(BigFloat&& other) noexcept { take(other); }
  BigFloat& operator=(const BigFloat& other) { return *this = BigFloat(other); }
  BigFloat& operator=(BigFloat&& other) noexcept {
    if (this != &other) {
      release();
      take(other);
    }
    return *this;
  }
  ~BigFloat() { release(); }

  Precision precision() const { return mpfr_get_prec(&value_); }

  // Never pass these to mpfr_set_prec, mpfr_swap or mpfr_clear.
  mpfr_ptr get() { return &value_; }
  mpfr_srcptr get() const { return &value_; }

 private:
  static constexpr std::size_t kInlineLimbs = 4;

  bool is_inline() const { return mpfr_custom_get_significand(&value_) == limbs_.data(); }

  void reserve(Precision precision) {
    const std::size_t count = mpfr_custom_get_size(precision) / sizeof(mp_limb_t);
    mp_limb_t* limbs = count <= kInlineLimbs ? limbs_.data() : new mp_limb_t[count];
    mpfr_custom_init_set(&value_, MPFR_NAN_KIND, 0, precision, limbs);
  }

  void release() {
    if (!is_inline()) delete[] static_cast<mp_limb_t*>(mpfr_custom_get_significand(&value_));
  }

  void copy_value(const BigFloat& other) {
    if (other.is_inline()) {
      value_ = other.value_;
      limbs_ = other.limbs_;
      mpfr_custom_move(&value_, limbs_.data());
    } else {
      mpfr_set(&value_, &other.value_, MPFR_RNDN);
    }
  }

  void take(BigFloat& other) noexcept {
    if (other.is_inline()) return copy_value(other);
    value_ = other.value_;
    other.reserve(MPFR_PREC_MIN);
  }

  __mpfr_struct value_;
  std::array<mp_limb_t, kInlineLimbs> limbs_{};
};

}  // namespace eufl
