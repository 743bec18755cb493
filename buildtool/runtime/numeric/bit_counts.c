/* What the compiler calls for bit counts where the processor has no instruction for them. */
#include "internal.h"

/* The empty assembly hides the loops from an optimiser that would turn them into calls of themselves. */
#define OPAQUE(value) __asm__("" : "+r"(value))

BT_NOINLINE int __clzsi2(uint32_t value) {
    int count = 32;
    for (int step = 16; step; step >>= 1) {
        if (value >> step) {
            value >>= step;
            count -= step;
        }
        OPAQUE(value);
    }
    return count - (int)value;
}

int __clzdi2(uint64_t value) {
    return value >> 32 ? __clzsi2((uint32_t)(value >> 32)) : 32 + __clzsi2((uint32_t)value);
}

int __ctzsi2(uint32_t value) { return 31 - __clzsi2(value & -value); }

BT_NOINLINE int __popcountsi2(uint32_t value) {
    int count = 0;
    for (; value; value &= value - 1, count++) OPAQUE(value);
    return count;
}

int __popcountdi2(uint64_t value) { return __popcountsi2((uint32_t)(value >> 32)) + __popcountsi2((uint32_t)value); }
