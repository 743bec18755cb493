/* Arithmetic on the format that format.h describes, correctly rounded to nearest, subnormals included.
 * The functions are static: the includer gives them the names that its compiler and arithmetic.h expect. */
#include "numeric/format.h"

BT_INLINE bits add(bits a, bits b) {
    if (magnitude(a) < magnitude(b)) {
        bits larger = b;
        b = a;
        a = larger;
    }
    if (!is_finite(a)) return is_nan(a) || (a ^ b) == SIGN ? a | QUIET : a;
    if ((a ^ b) == SIGN) return 0;
    if (!magnitude(b)) return a;
    int32_t exponent, smaller_exponent;
    bits sum = unpack(a, &exponent) << (SPARE_BITS - 1);
    bits term = unpack(b, &smaller_exponent) << (SPARE_BITS - 1);
    term = shift_right_sticky(term, exponent - smaller_exponent);
    return pack((a ^ b) & SIGN ? sum - term : sum + term, exponent + 1, top_word(a));
}

/* The upper half of the product, with the lower half as a sticky bit. */
BT_INLINE bits multiply_high(bits a, bits b) {
#if WIDTH == 32
    uint64_t product = (uint64_t)a * b;
    return (uint32_t)(product >> 32) | ((uint32_t)product != 0);
#else
    uint64_t a_low = (uint32_t)a, a_high = a >> 32, b_low = (uint32_t)b, b_high = b >> 32;
    uint64_t low = a_low * b_low;
    uint64_t first = a_high * b_low + (low >> 32);
    uint64_t second = a_low * b_high + (uint32_t)first;
    return (a_high * b_high + (first >> 32) + (second >> 32)) | ((uint32_t)(second | low) != 0);
#endif
}

BT_INLINE bits multiply(bits a, bits b) {
    bits sign = (a ^ b) & SIGN;
    a = magnitude(a);
    b = magnitude(b);
    bits larger = a > b ? a : b, smaller = a > b ? b : a;
    if (!is_finite(larger)) return (larger > INFINITE || !smaller ? larger | QUIET : larger) | sign;
    if (!smaller) return sign;
    int32_t exponent, other_exponent;
    a = unpack(larger, &exponent) << (SPARE_BITS + 1);
    b = unpack(smaller, &other_exponent) << SPARE_BITS;
    return pack(multiply_high(a, b), exponent + other_exponent - BIAS + 1, top_word(sign));
}

BT_INLINE bits divide(bits a, bits b) {
    bits sign = (a ^ b) & SIGN;
    a = magnitude(a);
    b = magnitude(b);
    if (a > INFINITE || b > INFINITE || (a == b && (!a || a == INFINITE))) return NOT_A_NUMBER;
    if (a == INFINITE || !b) return sign | INFINITE;
    if (b == INFINITE || !a) return sign;
    int32_t exponent, divisor_exponent;
    a = unpack(a, &exponent);
    b = unpack(b, &divisor_exponent);
    /* Long division by digits of seven bits. The divisor's top 24 bits give each digit or one too few. */
    enum { DIGIT = 7, STEPS = (FRACTION_BITS + 3 + DIGIT - 1) / DIGIT, DROPPED = FRACTION_BITS - 23 };
    uint32_t estimate = (uint32_t)(b >> DROPPED) + 1;
    bits quotient = 0;
    for (int32_t step = 0; step < STEPS; step++) {
        a <<= DIGIT;
        uint32_t digit = (uint32_t)(a >> DROPPED) / estimate;
        a -= digit * b;
        if (a >= b) {
            a -= b;
            digit++;
        }
        quotient = (quotient << DIGIT) + digit;
    }
    return pack(quotient | (a != 0), exponent - divisor_exponent + BIAS + WIDTH - 2 - STEPS * DIGIT, top_word(sign));
}

/* Of the division that rounds toward zero, as in Java. It is always exact. */
BT_INLINE bits remainder_of(bits a, bits b) {
    if (!is_finite(a) || is_nan(b) || !magnitude(b)) return NOT_A_NUMBER;
    if (magnitude(a) < magnitude(b)) return a;
    int32_t exponent, divisor_exponent;
    bits rest = unpack(a, &exponent), divisor = unpack(b, &divisor_exponent);
    for (;; exponent--, rest <<= 1) {
        if (rest >= divisor) rest -= divisor;
        if (exponent == divisor_exponent) return pack(rest, exponent + SPARE_BITS, top_word(a));
    }
}

enum order { LESS = -1, EQUAL, GREATER, UNORDERED };

static inline enum order compare(bits a, bits b) {
    if (is_nan(a) || is_nan(b)) return UNORDERED;
    if (a == b || !magnitude(a | b)) return EQUAL;
    return (a < b) == !((a | b) & SIGN) ? LESS : GREATER;
}

BT_INLINE bits from_long(int64_t value) {
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    int32_t exponent = BIAS + WIDTH - 2;
    for (; size >= SIGN; exponent++) size = size >> 1 | (size & 1);
    return pack((bits)size, exponent, (uint32_t)(value >> 32));
}

/* Rounds toward zero and saturates; NaN gives 0. */
BT_INLINE int64_t to_long(bits value) {
    int32_t exponent = biased_exponent(value) - BIAS;
    if (exponent < 0 || is_nan(value)) return 0;
    if (exponent > 62) return value & SIGN ? INT64_MIN : INT64_MAX;
    int64_t size = (int64_t)((uint64_t)(value << (SPARE_BITS + 1) | SIGN) << (64 - WIDTH) >> (63 - exponent));
    return value & SIGN ? -size : size;
}

BT_INLINE int32_t to_int(bits value) {
    int32_t exponent = biased_exponent(value) - BIAS;
    if (exponent < 0 || is_nan(value)) return 0;
    if (exponent > 30) return value & SIGN ? INT32_MIN : INT32_MAX;
    int32_t size = (int32_t)(top_word(value << (SPARE_BITS + 1) | SIGN) >> (31 - exponent));
    return value & SIGN ? -size : size;
}

/* The routines that the compiler calls where the processor lacks the format. They take bits, not reals,
 * because they use the integer registers even where other functions do not. */
#ifdef __ARM_EABI__
#define ROUTINE(arm, generic) __aeabi_##arm
#define COMPARISONS(arm, generic)                                                            \
    int __aeabi_##arm##cmpeq(bits a, bits b) { return compare(a, b) == EQUAL; }              \
    int __aeabi_##arm##cmplt(bits a, bits b) { return compare(a, b) == LESS; }               \
    int __aeabi_##arm##cmple(bits a, bits b) { return compare(a, b) <= EQUAL; }              \
    int __aeabi_##arm##cmpgt(bits a, bits b) { return compare(a, b) == GREATER; }            \
    int __aeabi_##arm##cmpge(bits a, bits b) { return (unsigned)compare(a, b) <= GREATER; }  \
    int __aeabi_##arm##cmpun(bits a, bits b) { return compare(a, b) == UNORDERED; }
#else
#define ROUTINE(arm, generic) __##generic
#define COMPARISONS(arm, generic)                                       \
    int __eq##generic##2(bits a, bits b) { return compare(a, b); }      \
    int __ne##generic##2(bits a, bits b) { return compare(a, b); }      \
    int __lt##generic##2(bits a, bits b) { return compare(a, b); }      \
    int __le##generic##2(bits a, bits b) { return compare(a, b); }      \
    int __gt##generic##2(bits a, bits b) { return -compare(b, a); }     \
    int __ge##generic##2(bits a, bits b) { return -compare(b, a); }     \
    int __unord##generic##2(bits a, bits b) { return compare(a, b) == UNORDERED; }
#endif
