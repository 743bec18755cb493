/* What allocation needs of the heap, which heap.c describes. */
#ifndef BT_HEAP_H
#define BT_HEAP_H

enum {
    BT_GRANULE = 8,
    BT_WORD_BITS = 8 * sizeof(uintptr_t),
    /* The bytes of heap that one word of a bitmap describes. The heap starts and ends at multiples. */
    BT_SPAN = BT_GRANULE * BT_WORD_BITS,
};

typedef struct {
    uintptr_t starts, marks;
} bt_bitmap_words;

/* From the linker script: where the bitmaps would be for address 0. */
#ifndef BT_LIBRARY
extern bt_bitmap_words bt_heap_bitmaps_origin[];
#endif

extern struct bt_heap {
    /* What is left of the current chunk. Both are NULL where the search must start over. */
    char *next, *limit;
    int32_t collections;
    /* Set from the decision to throw OutOfMemoryError until it is allocated. */
    uint8_t failing;
} bt_heap;

BT_INLINE size_t bt_rounded(size_t size) { return (size + BT_GRANULE - 1) & -(size_t)BT_GRANULE; }
BT_INLINE unsigned bt_index_of(const void *address) { return (uintptr_t)address / BT_GRANULE % BT_WORD_BITS; }
BT_INLINE uintptr_t bt_bit_of(const void *address) { return (uintptr_t)1 << bt_index_of(address); }

BT_INLINE bt_bitmap_words *bt_words_of(const void *address) {
    uintptr_t offset = (uintptr_t)address / BT_SPAN * sizeof(bt_bitmap_words);
    return (bt_bitmap_words *)((uintptr_t)bt_heap_bitmaps_origin + offset);
}

BT_INLINE int bt_chunk_holds(size_t size) { return (uintptr_t)bt_heap.limit - (uintptr_t)bt_heap.next >= size; }

/* Makes the current chunk hold the rounded size, or throws. */
void bt_make_room(size_t size);

/* The caller must fill in the object before anything else allocates. */
BT_INLINE char *bt_take(size_t size) {
#ifndef BT_COLLECT_ALWAYS
    if (__builtin_expect(!bt_chunk_holds(size), 0))
#endif
        bt_make_room(size);
    char *object = bt_heap.next;
    bt_heap.next = object + size;
    bt_words_of(object)->starts |= bt_bit_of(object);
    return __builtin_assume_aligned(object, BT_GRANULE);
}

#endif
