/* The division and wide multiplication that ARMv6-M lacks. */
#include "internal.h"

/* The quotient is the low half of the result, and the remainder the high half. */
BT_NOINLINE uint64_t __aeabi_uidivmod(uint32_t a, uint32_t b) {
    uint32_t quotient = 0, bit = 1;
    for (; b <= a >> 1; b <<= 1) bit <<= 1;
    for (; bit; bit >>= 1, b >>= 1) {
        if (a >= b) {
            a -= b;
            quotient |= bit;
        }
    }
    return (uint64_t)a << 32 | quotient;
}

BT_INLINE uint32_t negated_if(bool condition, uint32_t value) { return condition ? -value : value; }

BT_NOINLINE uint64_t __aeabi_idivmod(int32_t a, int32_t b) {
    uint64_t both = __aeabi_uidivmod(negated_if(a < 0, a), negated_if(b < 0, b));
    return (uint64_t)negated_if(a < 0, (uint32_t)(both >> 32)) << 32 | negated_if((a ^ b) < 0, (uint32_t)both);
}

BT_ALIAS(__aeabi_uidiv, __aeabi_uidivmod);
BT_ALIAS(__aeabi_idiv, __aeabi_idivmod);

uint64_t __aeabi_lmul(uint64_t a, uint64_t b) {
    uint32_t a0 = (uint16_t)a, a1 = (uint32_t)a >> 16, b0 = (uint16_t)b, b1 = (uint32_t)b >> 16;
    /* Hides that these are halves, or the optimiser could recognise the product and call this function. */
    __asm__("" : "+l"(a0), "+l"(b0));
    uint32_t high = a1 * b1 + (uint32_t)(a >> 32) * (uint32_t)b + (uint32_t)a * (uint32_t)(b >> 32);
    return ((uint64_t)high << 32 | a0 * b0) + ((uint64_t)(a0 * b1) << 16) + ((uint64_t)(a1 * b0) << 16);
}
