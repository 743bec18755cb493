/* The operations on float that the processor lacks. */
#define WIDTH 32
#include "numeric/operations.h"

float bt_frem(float a, float b) { return real_of(remainder_of(bits_of(a), bits_of(b))); }
int32_t bt_f2i(float a) { return to_int(bits_of(a)); }
int64_t bt_f2l(float a) { return to_long(bits_of(a)); }

#if __SIZEOF_POINTER__ == 4
BT_NOINLINE bits ROUTINE(fadd, addsf3)(bits a, bits b) { return add(a, b); }
bits ROUTINE(fsub, subsf3)(bits a, bits b) { return ROUTINE(fadd, addsf3)(a, b ^ SIGN); }
bits ROUTINE(fmul, mulsf3)(bits a, bits b) { return multiply(a, b); }
bits ROUTINE(fdiv, divsf3)(bits a, bits b) { return divide(a, b); }
BT_NOINLINE bits ROUTINE(l2f, floatdisf)(int64_t a) { return from_long(a); }
bits ROUTINE(i2f, floatsisf)(int32_t a) { return ROUTINE(l2f, floatdisf)(a); }
bits ROUTINE(ui2f, floatunsisf)(uint32_t a) { return ROUTINE(l2f, floatdisf)(a); }
/* The optimiser picks the unsigned form for a long that it knows is not negative. */
bits ROUTINE(ul2f, floatundisf)(int64_t a) { return ROUTINE(l2f, floatdisf)(a); }
COMPARISONS(f, sf)

bits ROUTINE(d2f, truncdfsf2)(uint64_t a) {
    uint32_t high = (uint32_t)(a >> 32);
    int32_t exponent = high >> 20 & 0x7FF;
    bits fraction = (bits)(a << 12 >> 34) | ((uint32_t)a << 10 != 0);
    if (exponent == 0x7FF && fraction) return (high & SIGN) | NOT_A_NUMBER | fraction >> SPARE_BITS;
    /* Zero and subnormals get a leading one too, and are still small enough to round to zero. */
    return pack(SIGN >> 1 | fraction, exponent - 1023 + BIAS, high);
}
#endif
