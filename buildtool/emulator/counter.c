/* A block hook for unicorn, compiled for the host: one in Python would be a hundred times slower. */
typedef unsigned long long u64;

struct counter {
    u64 flash_start, flash_size;
    /* For each halfword of flash: the length of an instruction that starts there, and how often one has. */
    const unsigned char *halfwords;
    u64 *counts;
    /* The function whose calls are timed, and what is known of them. */
    u64 timed, calls, longest;
    u64 total, previous_end, return_address, entered_at;
};

void count_block(void *engine, u64 address, unsigned size, struct counter *counter) {
    u64 offset = address - counter->flash_start;
    if (offset >= counter->flash_size || size > counter->flash_size - offset) return;
    if (address == counter->timed && !counter->return_address) {
        /* A call ends its block. */
        counter->return_address = counter->previous_end;
        counter->entered_at = counter->total;
    } else if (address == counter->return_address) {
        counter->return_address = 0;
        counter->calls++;
        u64 taken = counter->total - counter->entered_at;
        if (taken > counter->longest) counter->longest = taken;
    }
    counter->previous_end = address + size;
    for (u64 at = offset / 2; at < (offset + size) / 2; at += counter->halfwords[at]) {
        counter->counts[at]++;
        counter->total++;
    }
}
