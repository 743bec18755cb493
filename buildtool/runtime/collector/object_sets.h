/* Sets of objects, kept in the spans. Those with members form a list, so no step depends on the size of the heap.
 * The spans serve one set at a time: the objects that wait to be scanned, and later the pinned ones. */

BT_INLINE bt_span *span_of(const void *address) {
    uintptr_t offset = (uintptr_t)address / BT_SPAN * sizeof(bt_span);
    return (bt_span *)((uintptr_t)bt_heap_spans_origin + offset);
}

BT_INLINE uintptr_t bit_of(const void *address) {
    return (uintptr_t)1 << (uintptr_t)address / BT_GRANULE % BT_WORD_BITS;
}

BT_INLINE unsigned lowest_bit(uintptr_t bits) {
#if __SIZEOF_POINTER__ == 8 || defined(__ARM_FEATURE_CLZ)
    return (unsigned)__builtin_ctzl(bits);
#else
    /* Each run of five bits occurs once in the factor, which is a de Bruijn sequence. */
    static const uint8_t positions[] = {0,  1,  28, 2,  29, 14, 24, 3, 30, 22, 20, 15, 25, 17, 4,  8,
                                        31, 27, 13, 23, 21, 19, 16, 7, 26, 12, 18, 6,  11, 5,  10, 9};
    uint32_t lowest = bits & -bits;
    /* The compiler would take this for a count of zeros, and add a test for 0. */
    __asm__("" : "+r"(lowest));
    return positions[lowest * 0x077CB531u >> 27];
#endif
}

BT_INLINE word *first_member(const bt_span *span, uintptr_t members) {
    uintptr_t offset = (uintptr_t)span - (uintptr_t)bt_heap_spans_origin;
    return (word *)(offset * (BT_SPAN / sizeof *span) + lowest_bit(members) * BT_GRANULE);
}

BT_INLINE void add_member(bt_span **set, const void *object) {
    bt_span *span = span_of(object);
    if (!span->members) {
        span->next = *set;
        *set = span;
    }
    span->members |= bit_of(object);
}

/* The set must not be empty. */
BT_INLINE word *take_member(bt_span **set) {
    bt_span *span = *set;
    uintptr_t members = span->members;
    if (!(span->members = members & (members - 1))) *set = span->next;
    return first_member(span, members);
}
