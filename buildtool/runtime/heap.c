/* The allocator and its mark-sweep collector. Nothing moves.
 *
 * Each granule of eight bytes has a start bit and a mark bit. Between collections the start bits
 * show where objects begin, so the free chunks are the gaps from the end of one object to the next
 * start bit. The allocator walks the gaps in address order and bumps a pointer through each, which
 * is all the sweeping there is.
 *
 * A marked object waits for its scan on a small stack. If that is full the object loses its start
 * bit instead, and a search of the bitmaps finds it later. No object is scanned twice.
 */
#include "internal.h"

enum {
    GRANULE = 8,
    WORD_BITS = 8 * sizeof(uintptr_t),
    /* The bytes of heap that one word of a bitmap describes. The heap starts and ends at multiples. */
    SPAN = GRANULE * WORD_BITS,
    /* The heap begins with a slot for the OutOfMemoryError of a heap that has no other room. */
    RESERVE = 16 * sizeof(void *),
    PENDING_LIMIT = 64,
};

typedef struct {
    uintptr_t starts, marks;
} bitmap_words;

/* From the linker script. The bitmaps start zeroed. The origin is where they would be for address 0. */
extern bitmap_words bt_heap_bitmaps[], bt_heap_bitmaps_end[], bt_heap_bitmaps_origin[];
extern char bt_heap_start[], bt_heap_end[], bt_heap_bytes[];

#define HEAP_SIZE ((size_t)bt_heap_bytes)

static struct {
    /* What is left of the current chunk. Both are NULL where the search must start over. */
    char *next, *limit;
    int32_t collections;
    bool failing;
} heap;

typedef struct {
    uint32_t count;
    /* No object that the stack had no room for lies in an earlier word. */
    bitmap_words *postponed;
    bt_ref pending[PENDING_LIMIT];
} marker;

BT_INLINE bool in_heap(const void *address) { return (uintptr_t)address - (uintptr_t)bt_heap_start < HEAP_SIZE; }
BT_INLINE unsigned index_of(const void *address) { return (uintptr_t)address / GRANULE % WORD_BITS; }
BT_INLINE uintptr_t bit_of(const void *address) { return (uintptr_t)1 << index_of(address); }
BT_INLINE size_t rounded(size_t size) { return (size + GRANULE - 1) & -(size_t)GRANULE; }

BT_INLINE bitmap_words *words_of(const void *address) {
    return (bitmap_words *)((uintptr_t)bt_heap_bitmaps_origin + (uintptr_t)address / SPAN * sizeof(bitmap_words));
}

BT_INLINE bt_ref object_at(const bitmap_words *words, unsigned index) {
    return (bt_ref)(((uintptr_t)words - (uintptr_t)bt_heap_bitmaps_origin) * (SPAN / sizeof *words) + index * GRANULE);
}

BT_INLINE unsigned highest_bit(uintptr_t bits) { return WORD_BITS - 1 - __builtin_clzl(bits); }

size_t bt_size_of(bt_ref object) {
    const bt_class *type = object->type;
    if (type->kind < BT_STRING) return type->size;
    if (type->kind > BT_STRING) return sizeof(bt_array) + (size_t)BT_LENGTH(object) * type->size;
    return BT_STRING_HEADER + ((size_t)bt_string_length(object) << bt_string_is_wide(object));
}

/* The first object at or after the address, or the end of the heap. */
static char *next_object(char *address) {
    while (address < bt_heap_end) {
        uintptr_t later = words_of(address)->starts >> index_of(address);
        if (later & 1) break;
        address = (char *)((uintptr_t)address | (later ? 0 : SPAN - GRANULE)) + GRANULE;
    }
    return address;
}

static void mark(marker *work, bt_ref object) {
    if (!in_heap(object)) return;
    bitmap_words *words = words_of(object);
    uintptr_t bit = bit_of(object);
    if (words->marks & bit) return;
    words->marks |= bit;
    if (work->count < PENDING_LIMIT) {
        work->pending[work->count++] = object;
    } else {
        words->starts &= ~bit;
        if (words < work->postponed) work->postponed = words;
    }
}

/* Marks each object that some word of the range points at or into. */
BT_NOINLINE static void mark_range(marker *work, const uintptr_t *from, const uintptr_t *to) {
    for (; from < to; from++) {
        char *address = (char *)*from;
        if (!in_heap(address)) continue;
        bitmap_words *words = words_of(address);
        uintptr_t earlier = (words->starts | words->marks) & (2 * bit_of(address) - 1);
        while (!earlier && words > bt_heap_bitmaps) {
            words--;
            earlier = words->starts | words->marks;
        }
        if (!earlier) continue;
        bt_ref object = object_at(words, highest_bit(earlier));
        if (address < (char *)object + bt_size_of(object)) mark(work, object);
    }
}

BT_INLINE bt_ref take_pending(marker *work) {
    if (work->count) {
        bt_ref object = work->pending[--work->count];
        /* A later collection would take what is left on the stack for a root. */
        *(bt_ref volatile *)&work->pending[work->count] = NULL;
        return object;
    }
    for (bitmap_words *words; (words = work->postponed) < bt_heap_bitmaps_end; work->postponed++) {
        uintptr_t waiting = words->marks & ~words->starts;
        if (waiting) {
            unsigned index = highest_bit(waiting);
            words->starts |= (uintptr_t)1 << index;
            return object_at(words, index);
        }
    }
    return NULL;
}

/* Runs after the sweep, so a dead referent is one without a start bit. */
BT_INLINE void clear_referents(void) {
    for (char *at = bt_heap_start; (at = next_object(at)) < bt_heap_end; at += GRANULE) {
        const bt_class *type = ((bt_ref)at)->type;
        if (type->kind != BT_WEAK && type->kind != BT_SOFT) continue;
        bt_ref *referent = &BT_FIELD(bt_ref, at, *(const uint16_t *)type->layout);
        if (in_heap(*referent) && next_object((char *)*referent) != (char *)*referent) *referent = NULL;
    }
}

/* The kinds from BT_WEAK to `weakest` do not keep their referents. */
BT_NOINLINE static void mark_and_sweep(const uintptr_t *stack, enum bt_kind weakest) {
    marker work;
    work.count = 0;
    work.postponed = bt_heap_bitmaps_end;
    mark_range(&work, stack, bt_stack_end);
    mark_range(&work, bt_data_start, bt_data_roots_end);
    mark_range(&work, bt_bss_start, bt_bss_roots_end);
    bool any_referent = false;
    for (bt_ref object; (object = take_pending(&work));) {
        const bt_class *type = object->type;
        const uint16_t *offset = type->layout;
        if (type->kind == BT_REFERENCE_ARRAY) {
            for (int32_t i = BT_LENGTH(object); i--;) mark(&work, BT_ELEMENTS(bt_ref, object)[i]);
        } else if (type->kind < BT_STRING && offset) {
            if (type->kind != BT_INSTANCE && type->kind <= weakest) {
                any_referent = true;
                offset++;
            }
            while (*offset) mark(&work, BT_FIELD(bt_ref, object, *offset++));
        }
    }
    for (bitmap_words *words = bt_heap_bitmaps; words < bt_heap_bitmaps_end; words++) {
        words->starts = words->marks;
        words->marks = 0;
    }
    if (any_referent) clear_referents();
}

/* A frame puts the callers' registers on the stack. The marker's own stack lies below it, unscanned. */
static void collect(enum bt_kind weakest) {
    bt_frame registers;
    heap.next = heap.limit = NULL;
    heap.collections++;
    bt_try(&registers);
    bt_leave(&registers);
    mark_and_sweep((const uintptr_t *)&registers, weakest);
}

/* Moves on to the next chunk that holds the size. Inlined, it would leave addresses in registers as roots. */
BT_NOINLINE static bool find_chunk(size_t size) {
    char *at = bt_heap_start + RESERVE;
    if ((uintptr_t)at < (uintptr_t)heap.limit) at = heap.limit;
    for (;;) {
        char *end = next_object(at);
        if ((size_t)(end - at) >= size) {
            heap.next = at;
            heap.limit = end;
            return true;
        }
        if (end == bt_heap_end) return false;
        at = end + rounded(bt_size_of((bt_ref)end));
    }
}

BT_NOINLINE static void make_room(size_t size) {
    for (enum bt_kind weakest = BT_WEAK; !find_chunk(size); weakest++) {
        if (heap.failing && size <= RESERVE) {
            /* The chunk ends with the object: the next failure overwrites it, so nothing may share it. */
            heap.next = bt_heap_start;
            heap.limit = bt_heap_start + size;
            break;
        }
        if (weakest > BT_SOFT) {
            /* No StackOverflowError may come between, so the reserve only ever holds one class. */
            bt_thread.stack_limit = 0;
            heap.failing = true;
            bt_throw_out_of_memory();
        }
        collect(weakest);
    }
    heap.failing = false;
}

bt_ref bt_allocate(const bt_class *type, size_t size) {
    size = rounded(size);
    if ((uintptr_t)heap.limit - (uintptr_t)heap.next < size) make_room(size);
    char *object = heap.next;
    heap.next = object + size;
    words_of(object)->starts |= bit_of(object);
    do {
        size -= GRANULE;
        BT_FIELD(uint64_t, object, size) = 0;
    } while (size);
    ((bt_ref)object)->type = type;
    return (bt_ref)object;
}

void bt_collect(void) { collect(BT_WEAK); }

int32_t bt_collection_count(void) { return heap.collections; }

int32_t bt_heap_size(void) { return (int32_t)HEAP_SIZE; }

int32_t bt_heap_free(void) {
    size_t free = HEAP_SIZE - RESERVE;
    for (char *at = bt_heap_start + RESERVE; (at = next_object(at)) < bt_heap_end;) {
        size_t size = rounded(bt_size_of((bt_ref)at));
        free -= size;
        at += size;
    }
    return (int32_t)free;
}
