/* The block operations that a C compiler takes for granted. They move words where alignment allows. */
#include "internal.h"

enum { WORD = sizeof(uintptr_t) };

BT_INLINE bool aligned(const void *a, const void *b) { return ((uintptr_t)a | (uintptr_t)b) % WORD == 0; }

/* Copies upward, which memmove relies on. */
void *memcpy(void *target, const void *source, size_t size) {
    char *to = target;
    const char *from = source;
    if (aligned(to, from)) {
        for (; size >= WORD; size -= WORD, to += WORD, from += WORD) *(uintptr_t *)to = *(const uintptr_t *)from;
    }
    while (size--) *to++ = *from++;
    return target;
}

void *memmove(void *target, const void *source, size_t size) {
    if ((uintptr_t)target - (uintptr_t)source >= size) return memcpy(target, source, size);
    char *to = target;
    const char *from = source;
    while (size) {
        if (aligned(to, from) && size % WORD == 0) {
            size -= WORD;
            *(uintptr_t *)(to + size) = *(const uintptr_t *)(from + size);
        } else {
            size--;
            to[size] = from[size];
        }
    }
    return target;
}

void *memset(void *target, int value, size_t size) {
    char *to = target;
    if (aligned(to, to)) {
        for (; size >= WORD; size -= WORD, to += WORD) *(uintptr_t *)to = (uint8_t)value * (UINTPTR_MAX / 255);
    }
    while (size--) *to++ = (char)value;
    return target;
}

#ifdef __ARM_EABI__
void __aeabi_memset(void *target, size_t size, int value) { memset(target, value, size); }
void __aeabi_memclr(void *target, size_t size) { memset(target, 0, size); }

BT_ALIAS(__aeabi_memcpy, memcpy);
BT_ALIAS(__aeabi_memcpy4, memcpy);
BT_ALIAS(__aeabi_memcpy8, memcpy);
BT_ALIAS(__aeabi_memmove, memmove);
BT_ALIAS(__aeabi_memmove4, memmove);
BT_ALIAS(__aeabi_memmove8, memmove);
BT_ALIAS(__aeabi_memset4, __aeabi_memset);
BT_ALIAS(__aeabi_memset8, __aeabi_memset);
BT_ALIAS(__aeabi_memclr4, __aeabi_memclr);
BT_ALIAS(__aeabi_memclr8, __aeabi_memclr);
#endif
