/* A copying collector with two spaces. The baseline has the same code without roots, and room never to collect. */
#if defined(LINKED) || defined(MAPPED)
enum { SPACE = 4096 };
#else
enum { SPACE = 1 << 17 };
#endif
/* The linker script names the unused RAM. Start-up would spend instructions on clearing an array. */
extern uintptr_t spaces[2][SPACE] __asm__("bt_heap_start");
static uintptr_t *next = spaces[0], *end = spaces[0] + SPACE, collections;
record *chain;

__attribute__((noinline)) static void gc_move(ref *slot) {
    ref old = *slot;
    if (!old) return;
    if (old->header & 1) {
        uintptr_t *copy = next;
        for (uint32_t at = 0; at <= old->header >> 16; at++) *next++ = ((uintptr_t *)old)[at];
        old->header = (uintptr_t)copy;
    }
    *slot = (ref)old->header;
}

/* The entries are sorted. Each covers the return addresses up to its own, in halfwords from address 0. */
extern const struct site { uint32_t address : 16, frame : 5, offset : 4, live : 7; } sites[];
extern const uint32_t site_count;

__attribute__((noinline)) static void gc_roots(ref *sp) {
#ifdef MAPPED
    for (uintptr_t address = (uintptr_t)__builtin_return_address(0);; address = (uintptr_t)sp[-1]) {
        uint32_t low = 0;
        for (uint32_t high = site_count - 1; low < high;) {
            uint32_t middle = (low + high) / 2;
            if (sites[middle].address < address / 2) low = middle + 1;
            else high = middle;
        }
        struct site site = sites[low];
        if (!site.frame) return;
        ref *slot = sp + site.offset;
        for (uint32_t live = site.live; live; live >>= 1, slot++) if (live & 1) gc_move(slot);
        sp += site.frame;
    }
#elif defined(LINKED)
    for (record *each = chain; each; each = each->outer) {
        for (uint32_t at = 0; at < each->count; at++) gc_move((ref *)(each + 1) + at);
    }
#else
    /* This never runs. It keeps the copying code in the baseline, so that the sizes differ by the roots alone. */
    gc_move(sp);
#endif
}

__attribute__((noinline)) static void gc_collect(uint32_t words) {
    __attribute__((unused)) uintptr_t *old = end - SPACE, *old_end = next;
    uintptr_t *scan = next = spaces[++collections & 1];
    end = next + SPACE;
    ref *sp;
    /* The clobber makes sure that the function has built its frame. */
    __asm__ volatile("mov %0, sp" : "=l"(sp) : : "lr");
    gc_roots(sp);
    for (; scan < next; scan += 1 + (*scan >> 16)) {
        for (uint32_t at = 0; at < (uint16_t)*scan >> 1; at++) gc_move(&REF((ref)scan, at));
    }
#ifdef STRESS
    /* This is an unmapped address, so a root that was missed faults or spoils the checksum. */
    while (old < old_end) *old++ = 0xdead0000;
#endif
    if (next + words >= end) bt_exit(2);
}

ref allocate(uint32_t references, uint32_t words) {
#ifndef STRESS
    if (next + words >= end)
#endif
        gc_collect(words);
    ref made = (ref)next;
    next += 1 + words;
    made->header = words << 16 | references << 1 | 1;
    while (references) REF(made, --references) = NULL;
    return made;
}

void bt_main(void) {
    uint32_t checksum = run();
    for (int shift = 28; shift >= 0; shift -= 4) bt_console_put(1, "0123456789abcdef"[checksum >> shift & 15]);
    bt_console_put(1, '\n');
    bt_exit(0);
}
