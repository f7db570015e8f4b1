// What all kernels share. Highway includes this file once for each instruction set.
#if defined(CERTQUAD_VECTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef CERTQUAD_VECTOR_INL
#undef CERTQUAD_VECTOR_INL
#else
#define CERTQUAD_VECTOR_INL
#endif

#include <hwy/highway.h>

#include <limits>

#include "arithmetic/simd/kernel_constants.hpp"
#include "arithmetic/simd/kernels.hpp"
#include "runtime/float_environment.hpp"

HWY_BEFORE_NAMESPACE();
namespace certquad::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, pack_size>;
using BitsTag = hn::RebindToUnsigned<Tag>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

inline constexpr std::size_t vector_size = hn::MaxLanes(Tag());

HWY_INLINE Vector all(double value) { return hn::Set(Tag(), value); }
HWY_INLINE Vector load(const Lanes& lanes, std::size_t i) { return hn::LoadU(Tag(), lanes.data() + i); }
HWY_INLINE void store(Vector value, Lanes& lanes, std::size_t i) {
  hn::StoreU(value, Tag(), lanes.data() + i);
}

/// Zero where the mask holds, NaN elsewhere: adding it invalidates a lane.
HWY_INLINE Vector require(Mask holds) {
  return hn::IfThenZeroElse(holds, all(std::numeric_limits<double>::quiet_NaN()));
}

/// For |x| < 2^51, x + this is an integer, whose low bits are those of x rounded to nearest.
inline constexpr double integer_shift = 0x1.8p52;

HWY_INLINE Vector nearest_integer(Vector x) { return (x + all(integer_shift)) - all(integer_shift); }

HWY_INLINE Mask has_bit(Vector integer, std::uint64_t bit) {
  const auto bits = hn::BitCast(BitsTag(), integer + all(integer_shift));
  return hn::RebindMask(Tag(), hn::TestBit(bits, hn::Set(BitsTag(), bit)));
}

/// 2^k for an integer k from -1022 to 1023.
HWY_INLINE Vector power_of_two(Vector k) {
  return hn::BitCast(Tag(), hn::ShiftLeft<52>(hn::BitCast(BitsTag(), k + all(integer_shift + 1023))));
}

/// Horner's rule. With or without fused operations, term j passes through at most 2j + 1 roundings, and its
/// coefficient through one more, so the error is at most u·Σ (2j + 2)·|c_j·z^j| to first order in u.
template <std::size_t count>
HWY_INLINE Vector horner(Vector z, const std::array<double, count>& coefficients) {
  Vector sum = all(coefficients.back());
  HWY_UNROLL(32)
  for (std::size_t j = count - 1; j > 0; --j) sum = hn::MulAdd(sum, z, all(coefficients[j - 1]));
  return sum;
}

}  // namespace certquad::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
