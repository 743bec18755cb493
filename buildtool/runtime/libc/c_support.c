/* What a project's C may need and generated code does not. A definition of the project's own takes precedence. */
#include "internal.h"

#define WEAK __attribute__((weak))

WEAK int memcmp(const void *first, const void *second, size_t size) {
    for (const uint8_t *a = first, *b = second; size--; a++, b++) {
        if (*a != *b) return *a - *b;
    }
    return 0;
}

WEAK int strcmp(const char *first, const char *second) {
    while (*first && *first == *second) first++, second++;
    return (uint8_t)*first - (uint8_t)*second;
}

WEAK size_t strlen(const char *text) {
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

#if __SIZEOF_POINTER__ == 4
/* The compiler's casts from real to integer. They use the integer registers even where other functions do not. */
#ifdef __ARM_EABI__
#define ROUTINE(arm, generic) __aeabi_##arm
#else
#define ROUTINE(arm, generic) __##generic
#endif

WEAK int32_t ROUTINE(d2iz, fixdfsi)(int64_t a) { return bt_d2i(bt_bits_double(a)); }
WEAK int64_t ROUTINE(d2lz, fixdfdi)(int64_t a) { return bt_d2l(bt_bits_double(a)); }
WEAK uint32_t ROUTINE(d2uiz, fixunsdfsi)(int64_t a) { return (uint32_t)bt_d2l(bt_bits_double(a)); }
WEAK int32_t ROUTINE(f2iz, fixsfsi)(int32_t a) { return bt_f2i(bt_bits_float(a)); }
WEAK int64_t ROUTINE(f2lz, fixsfdi)(int32_t a) { return bt_f2l(bt_bits_float(a)); }
WEAK uint32_t ROUTINE(f2uiz, fixunssfsi)(int32_t a) { return (uint32_t)bt_f2l(bt_bits_float(a)); }

/* From 2^63 on a real is even, so halving it through its exponent loses nothing. */
WEAK uint64_t ROUTINE(d2ulz, fixunsdfdi)(int64_t a) {
    int halved = a >= (int64_t)(1023 + 63) << 52;
    return (uint64_t)bt_d2l(bt_bits_double(a - ((int64_t)halved << 52))) << halved;
}

WEAK uint64_t ROUTINE(f2ulz, fixunssfdi)(int32_t a) {
    int halved = a >= (127 + 63) << 23;
    return (uint64_t)bt_f2l(bt_bits_float(a - (halved << 23))) << halved;
}
#endif
