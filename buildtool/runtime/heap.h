/* What the allocator and the collector share. collector/collector.h describes the heap. */
#ifndef BT_HEAP_H
#define BT_HEAP_H

enum {
    BT_GRANULE = 8,
    BT_WORD_BITS = 8 * sizeof(uintptr_t),
    /* The bytes of heap that one bt_span describes. The heap starts and ends at multiples. */
    BT_SPAN = BT_GRANULE * BT_WORD_BITS,
    /* The heap begins with a slot for the OutOfMemoryError of a heap that has no other room. */
    BT_RESERVE = 16 * sizeof(void *),
};

/* Part of a set of objects, with a bit for each granule. Outside a collection no bit is set. */
typedef struct bt_span {
    uintptr_t members;
    struct bt_span *next;
} bt_span;

/* From the linker script. The origin is where the spans would be for address 0. */
#ifndef BT_LIBRARY
extern bt_span bt_heap_spans_origin[];
extern char bt_heap_start[], bt_heap_end[], bt_heap_bytes[];
#endif

#define BT_FIRST_OBJECT (bt_heap_start + BT_RESERVE)
#define BT_HEAP_CAPACITY ((size_t)bt_heap_bytes - BT_RESERVE)

extern struct bt_heap {
    /* What is left of the current chunk of free memory. */
    char *next, *limit;
    /* The error in the reserve, or NULL. */
    bt_ref reserved;
    /* It is only compared for a change and mixed into hashes, so it may wrap. */
    uint32_t collections;
    /* Set from the decision to throw OutOfMemoryError until it is allocated. */
    uint8_t failing;
#ifdef BT_TRACES
    /* While it is set, an allocation that finds no room gives NULL. */
    uint8_t is_optional;
#endif
} bt_heap;

/* The first part of a trailer, if the class has BT_PINNABLE. An interrupt handler may write one byte while the
 * collector writes the other. */
typedef struct {
    /* Set for good once C knows the object's address. */
    volatile uint8_t by_c;
    /* Nonzero only during a collection, if a handler can reach the object. */
    uint8_t by_handlers;
} bt_pins;

BT_INLINE size_t bt_rounded(size_t size) { return (size + BT_GRANULE - 1) & -(size_t)BT_GRANULE; }

BT_INLINE int bt_is_in_heap(const void *address) {
    return (uintptr_t)address - (uintptr_t)BT_FIRST_OBJECT < BT_HEAP_CAPACITY;
}

/* The bytes that an array or a string takes in the heap. The collector may be using its header. */
size_t bt_variable_footprint(const void *object, const bt_class *type);

BT_INLINE size_t bt_footprint(const void *object, const bt_class *type) {
    return __builtin_expect(type->kind < BT_STRING, 1) ? type->size : bt_variable_footprint(object, type);
}

BT_INLINE bt_pins *bt_pins_of(void *object, const bt_class *type) {
    return (bt_pins *)((char *)object + bt_footprint(object, type) - type->trailer);
}

/* Returns that many bytes where the current chunk lacks them, or throws. */
char *bt_make_room(size_t size);
/* The same for an object that must not move, as high in the heap as it fits. It returns NULL rather than an address
 * below `floor`, unless that is NULL. */
char *bt_make_high_room(size_t size, const char *floor);

/* The size is rounded. The caller must fill in the object before anything else allocates. */
BT_INLINE char *bt_take(size_t size) {
    char *object = bt_heap.next;
#ifdef BT_COLLECT_ALWAYS
    object = bt_make_room(size);
#else
    if (__builtin_expect((uintptr_t)bt_heap.limit - (uintptr_t)object < size, 0)) {
        object = bt_make_room(size);
    } else {
        bt_heap.next = object + size;
    }
#endif
    return __builtin_assume_aligned(object, BT_GRANULE);
}

#endif
