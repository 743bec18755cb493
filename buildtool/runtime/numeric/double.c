/* The operations on double that the processor lacks. */
#define WIDTH 64
#include "numeric/operations.h"

double bt_drem(double a, double b) { return real_of(remainder_of(bits_of(a), bits_of(b))); }
int32_t bt_d2i(double a) { return to_int(bits_of(a)); }
int64_t bt_d2l(double a) { return to_long(bits_of(a)); }

#if __SIZEOF_POINTER__ == 8
double bt_sqrt(double value) { return __builtin_sqrt(value); }
#else
/* Finds one bit of the root at a time: those of the significand and the one that rounds. */
double bt_sqrt(double value) {
    bits a = bits_of(value);
    if (!magnitude(a) || a == INFINITE) return value;
    if (a > INFINITE) return real_of(NOT_A_NUMBER);
    int32_t exponent;
    bits rest = unpack(a, &exponent) << 1;
    exponent += BIAS;
    if (exponent & 1) rest <<= 1;
    bits twice_root = 0;
    for (bits bit = IMPLICIT_ONE << 1; bit; bit >>= 1, rest <<= 1) {
        if (rest >= twice_root + bit) {
            rest -= twice_root + bit;
            twice_root += 2 * bit;
        }
    }
    return real_of(pack(twice_root | (rest != 0), (exponent >> 1) + SPARE_BITS - 2, 0));
}

BT_NOINLINE bits ROUTINE(dadd, adddf3)(bits a, bits b) { return add(a, b); }
bits ROUTINE(dsub, subdf3)(bits a, bits b) { return ROUTINE(dadd, adddf3)(a, b ^ SIGN); }
bits ROUTINE(dmul, muldf3)(bits a, bits b) { return multiply(a, b); }
bits ROUTINE(ddiv, divdf3)(bits a, bits b) { return divide(a, b); }
BT_NOINLINE bits ROUTINE(l2d, floatdidf)(int64_t a) { return from_long(a); }
bits ROUTINE(i2d, floatsidf)(int32_t a) { return ROUTINE(l2d, floatdidf)(a); }
bits ROUTINE(ui2d, floatunsidf)(uint32_t a) { return ROUTINE(l2d, floatdidf)(a); }
/* The optimiser picks the unsigned form for a long that it knows is not negative. */
bits ROUTINE(ul2d, floatundidf)(int64_t a) { return ROUTINE(l2d, floatdidf)(a); }
COMPARISONS(d, df)

bits ROUTINE(f2d, extendsfdf2)(uint32_t a) {
    int32_t exponent = a >> 23 & 0xFF;
    bits fraction = (bits)(a & 0x7FFFFF) << (FRACTION_BITS - 23);
    if (exponent == 0xFF) return (bits)(a >> 31) << 63 | (fraction ? NOT_A_NUMBER | fraction : INFINITE);
    return pack(exponent ? fraction | IMPLICIT_ONE : fraction << 1, exponent - 127 + BIAS + SPARE_BITS, a);
}
#endif
