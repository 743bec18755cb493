/* A block hook for unicorn, compiled for the host: one in Python would be a hundred times slower. */
typedef unsigned long long u64;

struct counter {
    u64 flash_start, flash_size;
    /* For each halfword of flash: the length of an instruction that starts there, and how often one has. */
    const unsigned char *halfwords;
    u64 *counts;
};

void count_block(void *engine, u64 address, unsigned size, struct counter *counter) {
    u64 offset = address - counter->flash_start;
    if (offset >= counter->flash_size || size > counter->flash_size - offset) return;
    for (u64 at = offset / 2; at < (offset + size) / 2; at += counter->halfwords[at]) counter->counts[at]++;
}
