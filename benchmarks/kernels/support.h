/* What the C kernels need beyond bt's start-up code: printing, and a plain allocator. */
#include "runtime.h"

static void finish(int32_t result) {
    char digits[10];
    int count = 0;
    for (uint32_t rest = result & 0x7fffffff; !count || rest; rest /= 10) digits[count++] = '0' + rest % 10;
    while (count) bt_console_put(1, digits[--count]);
    bt_console_put(1, '\n');
    bt_exit(0);
}

/* A free list for each size, as small embedded allocators have. Never inlined, like a library's malloc. */
enum { ARENA_WORDS = 1 << 16, SIZE_CLASSES = 16 };
static uintptr_t arena[ARENA_WORDS], *unused = arena, *free_lists[SIZE_CLASSES];

__attribute__((noinline, unused)) static void *allocate(size_t bytes) {
    size_t words = (bytes + sizeof(uintptr_t) - 1) / sizeof(uintptr_t);
    if (words < SIZE_CLASSES && free_lists[words]) {
        uintptr_t *block = free_lists[words];
        free_lists[words] = (uintptr_t *)*block;
        return block;
    }
    if (words + 1 > (size_t)(arena + ARENA_WORDS - unused)) bt_exit(1);
    uintptr_t *block = unused + 1;
    block[-1] = words;
    unused = block + words;
    return block;
}

__attribute__((noinline, unused)) static void release(void *memory) {
    uintptr_t *block = memory, words = block[-1];
    if (words < SIZE_CLASSES) {
        *block = (uintptr_t)free_lists[words];
        free_lists[words] = block;
    }
}
