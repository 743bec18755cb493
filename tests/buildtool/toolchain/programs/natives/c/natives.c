#include <string.h>

#include "answer.h"
#include "java.h"

int64_t mix(bool z, int8_t b, uint16_t c, int16_t s, int32_t i, int64_t j, float f, double d) {
    return z + b + c + s + i + j + (int32_t)(f * 2) + (int64_t)(d * 2);
}

int8_t narrow_byte(int32_t value) { return (int8_t)value; }
uint16_t narrow_char(int32_t value) { return (uint16_t)value; }
bool is_odd(int32_t value) { return value & 1; }
int32_t answer(void) { return ANSWER; }

double mean(float *values, int32_t length) {
    double sum = 0;
    for (int32_t i = 0; i < length; i++) sum += values[i];
    return sum / length;
}

int32_t sum_bytes(const uint8_t *bytes, int32_t length) {
    int32_t sum = 0;
    while (length--) sum += *bytes++;
    return sum;
}

void fill(int64_t *longs, int32_t long_count, bool *flags, int32_t flag_count, uint16_t *chars, int32_t char_count) {
    longs[long_count - 1] = -((int64_t)1 << 33);
    flags[flag_count - 2] = true;
    for (int32_t i = 0; i < char_count; i++) chars[i] = (uint16_t)('a' + i);
}

/* The array must stay where it is, and alive, although Java has no further use for it. */
int32_t churn_with(int32_t *held, int32_t length, int32_t rounds) {
    for (int32_t i = 0; i < length; i++) held[i] = i;
    volatile uintptr_t hidden = ~(uintptr_t)held;
    for (int32_t round = 1; round <= rounds; round++) make_garbage(round);
    int32_t sum = 0;
    for (int32_t i = 0; i < length; i++) sum += ((int32_t *)~hidden)[i];
    return sum;
}

int32_t count_down(int32_t depth) { return 2 + step(depth); }

int32_t use_exports(void) {
    int16_t samples[] = {10, -20, 30};
    int32_t histogram[] = {5, 5};
    uint8_t name[] = "C";
    if (scale(samples, 3, 1.5, 1, histogram, 2) != 0.75) return -1;
    if (memcmp(samples, (int16_t[]){16, -29, 46}, sizeof samples) || histogram[0] != 7 || histogram[1] != 6) return -2;
    if (!greet(name, (int32_t)strlen((char *)name)) || strcmp((char *)name, "C") || greet(NULL, 0)) return -3;
    tally_note(7);
    return tally_note(8);
}

bool converts_reals(double large) {
    volatile float single = (float)large, small = 3e9f;
    return (uint64_t)large == 15000000000000000000u && (uint64_t)single >> 40 == 13642421 &&
           (uint32_t)small == 3000000000u && (uint32_t)(large / 5e9) == 3000000000u && (int64_t)-small == -3000000000;
}
