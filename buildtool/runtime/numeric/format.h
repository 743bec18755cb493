/* Taking apart and rounding one IEEE 754 format with integers only. The includer defines WIDTH as 32 or 64. */
#include "internal.h"

#if WIDTH == 32
typedef uint32_t bits;
typedef float real;
enum { FRACTION_BITS = 23, BIAS = 127 };
#define leading_zeros __builtin_clz
#else
typedef uint64_t bits;
typedef double real;
enum { FRACTION_BITS = 52, BIAS = 1023 };
#define leading_zeros __builtin_clzll
#endif

/* The bits of a word that lie below a full significand whose leading one is next to the top. */
enum { SPARE_BITS = WIDTH - 2 - FRACTION_BITS };

#define SIGN ((bits)1 << (WIDTH - 1))
#define IMPLICIT_ONE ((bits)1 << FRACTION_BITS)
#define INFINITE (SIGN - IMPLICIT_ONE)
#define QUIET (IMPLICIT_ONE >> 1)
#define NOT_A_NUMBER (INFINITE | QUIET)

BT_INLINE bits bits_of(real value) { return (union { real from; bits to; }){value}.to; }
BT_INLINE real real_of(bits value) { return (union { bits from; real to; }){value}.to; }
BT_INLINE bits magnitude(bits value) { return value & ~SIGN; }
BT_INLINE uint32_t top_word(bits value) { return (uint32_t)(value >> (WIDTH - 32)); }
BT_INLINE int32_t biased_exponent(bits value) { return (int32_t)(magnitude(value) >> FRACTION_BITS); }
BT_INLINE bool is_finite(bits value) { return biased_exponent(value) != 2 * BIAS + 1; }
BT_INLINE bool is_nan(bits value) { return magnitude(value) > INFINITE; }

/* Bits that fall off leave a one at the bottom, so that rounding still sees them. */
static inline bits shift_right_sticky(bits value, int32_t count) {
    if (count > WIDTH - 1) count = WIDTH - 1;
    bits kept = value >> count;
    return kept | (kept << count != value);
}

/* Splits a finite value other than zero into significand * 2^(exponent - BIAS - FRACTION_BITS).
 * The significand has IMPLICIT_ONE as its leading bit, even for a subnormal. */
static inline bits unpack(bits value, int32_t *exponent) {
    int32_t biased = biased_exponent(value);
    value &= IMPLICIT_ONE - 1;
    if (!biased) {
        for (value <<= 1; value < IMPLICIT_ONE; value <<= 1) biased--;
    }
    *exponent = biased;
    return value | IMPLICIT_ONE;
}

/* The value nearest to significand * 2^(exponent - BIAS - (WIDTH - 2)), with the top bit of `sign` as its sign.
 * The significand is below SIGN. If it is inexact, its last bit is set and lies below the bit that rounds. */
static inline bits pack(bits significand, int32_t exponent, uint32_t sign) {
    bits result = 0;
    if (significand) {
        while (significand < SIGN >> 1) {
            int32_t distance = leading_zeros(significand) - 1;
            significand <<= distance;
            exponent -= distance;
        }
        if (exponent < 1) {
            significand = shift_right_sticky(significand, 1 - exponent);
            exponent = 1;
        }
        significand += (1 << (SPARE_BITS - 1)) - 1 + (significand >> SPARE_BITS & 1);
        /* The leading one adds itself to the exponent, as does a carry out of rounding. */
        result = exponent > 2 * BIAS ? INFINITE : ((bits)(exponent - 1) << FRACTION_BITS) + (significand >> SPARE_BITS);
    }
    return result | (bits)(sign >> 31) << (WIDTH - 1);
}
