/* The integer operations that a 32-bit processor lacks. */
#include "internal.h"

BT_NOINLINE uint64_t bt_divide_unsigned(uint64_t a, uint64_t b, uint64_t *remainder) {
    uint64_t quotient = 0;
    if (b >> 16 == 0) {
        /* A small divisor, as in printing, needs only 32-bit divisions: one for each 16 bits. */
        uint32_t rest = 0;
        for (int32_t step = 0; step < 4; step++, a <<= 16) {
            rest = rest << 16 | (uint32_t)(a >> 48);
            quotient = quotient << 16 | rest / (uint32_t)b;
            rest %= (uint32_t)b;
        }
        a = rest;
    } else if (a >= b) {
        int32_t steps = __builtin_clzll(b) - __builtin_clzll(a);
        for (b <<= steps; steps >= 0; steps--, b >>= 1) {
            quotient <<= 1;
            if (a >= b) {
                a -= b;
                quotient |= 1;
            }
        }
    }
    *remainder = a;
    return quotient;
}

BT_INLINE uint64_t negated_if(bool condition, uint64_t value) { return condition ? -value : value; }

BT_NOINLINE int64_t bt_ldiv(int64_t a, int64_t b) {
    uint64_t remainder;
    return (int64_t)negated_if((a ^ b) < 0, bt_divide_unsigned(negated_if(a < 0, a), negated_if(b < 0, b), &remainder));
}

int64_t bt_lrem(int64_t a, int64_t b) { return bt_lsub(a, bt_lmul(bt_ldiv(a, b), b)); }

int64_t bt_divide_signed(int64_t a, int64_t b, int64_t *remainder) {
    int64_t quotient = bt_ldiv(a, b);
    *remainder = bt_lsub(a, bt_lmul(quotient, b));
    return quotient;
}

#ifdef __ARM_EABI__
#define ROUTINE(arm, generic) __aeabi_##arm
#else
#define ROUTINE(arm, generic) __##generic

int64_t __divdi3(int64_t a, int64_t b) { return bt_ldiv(a, b); }
int64_t __moddi3(int64_t a, int64_t b) { return bt_lrem(a, b); }
uint64_t __udivdi3(uint64_t a, uint64_t b) { return bt_divide_unsigned(a, b, &a); }

uint64_t __umoddi3(uint64_t a, uint64_t b) {
    bt_divide_unsigned(a, b, &a);
    return a;
}
#endif

/* Shifts by a count from 0 to 63, written on halves so that they do not call themselves. */
BT_INLINE uint64_t joined(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }

uint64_t ROUTINE(llsl, ashldi3)(uint64_t a, int32_t count) {
    uint32_t high = (uint32_t)(a >> 32), low = (uint32_t)a;
    if (count >= 32) return joined(low << (count - 32), 0);
    return joined(high << count | low >> 1 >> (31 - count), low << count);
}

uint64_t ROUTINE(llsr, lshrdi3)(uint64_t a, int32_t count) {
    uint32_t high = (uint32_t)(a >> 32), low = (uint32_t)a;
    if (count >= 32) return high >> (count - 32);
    return joined(high >> count, low >> count | high << 1 << (31 - count));
}

int64_t ROUTINE(lasr, ashrdi3)(int64_t a, int32_t count) {
    int32_t high = (int32_t)(a >> 32);
    if (count >= 32) return high >> (count - 32);
    return (int64_t)joined(high >> count, (uint32_t)a >> count | (uint32_t)high << 1 << (31 - count));
}
