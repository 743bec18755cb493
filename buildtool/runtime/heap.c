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

#include "heap.h"

enum {
    /* The heap begins with a slot for the OutOfMemoryError of a heap that has no other room. */
    RESERVE = 16 * sizeof(void *),
    PENDING_LIMIT = 64,
};

/* From the linker script. The bitmaps start zeroed. */
#ifndef BT_LIBRARY
extern bt_bitmap_words bt_heap_bitmaps[], bt_heap_bitmaps_end[];
extern char bt_heap_start[], bt_heap_end[], bt_heap_bytes[];
#endif

#define HEAP_SIZE ((size_t)bt_heap_bytes)

/* Start-up clears the bitmaps only if this is linked. */
struct bt_heap bt_heap;

#ifdef BT_COLLECT_ALWAYS
/* No object has ever ended later. Working on the whole heap at every allocation would take too long. */
static size_t used_size;
#define USED_END (bt_heap_start + used_size)
#define USED_SIZE used_size
#define USED_BITMAPS_END bt_words_of(USED_END + BT_SPAN - 1)
#else
#define USED_END bt_heap_end
#define USED_SIZE HEAP_SIZE
#define USED_BITMAPS_END bt_heap_bitmaps_end
#endif

typedef struct {
    uint32_t count;
    /* No object that the stack had no room for lies in an earlier word. */
    bt_bitmap_words *postponed;
    bt_ref pending[PENDING_LIMIT];
} marker;

BT_INLINE bool in_heap(const void *address) { return (uintptr_t)address - (uintptr_t)bt_heap_start < USED_SIZE; }

BT_INLINE bt_ref object_at(const bt_bitmap_words *words, unsigned index) {
    uintptr_t offset = (uintptr_t)words - (uintptr_t)bt_heap_bitmaps_origin;
    return (bt_ref)(offset * (BT_SPAN / sizeof *words) + index * BT_GRANULE);
}

BT_INLINE unsigned highest_bit(uintptr_t bits) { return BT_WORD_BITS - 1 - __builtin_clzl(bits); }

size_t bt_size_of(bt_ref object) {
    const bt_class *type = object->type;
    if (type->kind < BT_STRING) return type->size;
    if (type->kind > BT_STRING) return sizeof(bt_array) + (size_t)BT_LENGTH(object) * type->size;
    return BT_STRING_HEADER + ((size_t)bt_string_length(object) << bt_string_is_wide(object));
}

/* The first object at or after the address, or the end of the heap. */
static char *next_object(char *address) {
    for (; address < USED_END; address = (char *)((uintptr_t)address | (BT_SPAN - 1)) + 1) {
        uintptr_t later = bt_words_of(address)->starts >> bt_index_of(address);
        if (later) return address + BT_GRANULE * __builtin_ctzl(later);
    }
    return bt_heap_end;
}

static void mark(marker *work, bt_ref object) {
    if (!in_heap(object)) return;
    bt_bitmap_words *words = bt_words_of(object);
    uintptr_t bit = bt_bit_of(object);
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
        bt_bitmap_words *words = bt_words_of(address);
        uintptr_t earlier = (words->starts | words->marks) & (2 * bt_bit_of(address) - 1);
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
    for (bt_bitmap_words *words; (words = work->postponed) < USED_BITMAPS_END; work->postponed++) {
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
    for (char *at = bt_heap_start; (at = next_object(at)) < bt_heap_end; at += BT_GRANULE) {
        const bt_class *type = ((bt_ref)at)->type;
        if (type->kind != BT_WEAK && type->kind != BT_SOFT) continue;
        bt_ref *referent = &BT_FIELD(bt_ref, at, *(const uint16_t *)type->layout);
        if (in_heap(*referent) && next_object((char *)*referent) != (char *)*referent) *referent = NULL;
    }
}

/* Makes the use of a freed object fail at once. */
BT_INLINE void poison_dead(const bt_bitmap_words *words) {
#ifdef BT_COLLECT_ALWAYS
    for (uintptr_t dead = words->starts & ~words->marks; dead; dead &= dead - 1) {
        bt_ref object = object_at(words, __builtin_ctzl(dead));
        memset(object, 0xDB, bt_size_of(object));
    }
#endif
}

/* The kinds from BT_WEAK to `weakest` do not keep their referents. */
BT_NOINLINE static void mark_and_sweep(const uintptr_t *stack, enum bt_kind weakest) {
    marker work;
    work.count = 0;
    work.postponed = USED_BITMAPS_END;
#ifdef BT_THREADS
    const void *cursor = NULL;
    for (bt_stack_range used; (used = bt_next_stack(&cursor, stack)).to;) mark_range(&work, used.from, used.to);
#else
    mark_range(&work, stack, bt_stack_end);
#endif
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
    for (bt_bitmap_words *words = bt_heap_bitmaps; words < USED_BITMAPS_END; words++) {
        poison_dead(words);
        words->starts = words->marks;
        words->marks = 0;
    }
    if (any_referent) clear_referents();
}

/* A frame puts the callers' registers on the stack. The marker's own stack lies below it, unscanned. */
static void collect(enum bt_kind weakest) {
    bt_frame registers;
    bt_heap.next = bt_heap.limit = NULL;
    bt_heap.collections++;
    bt_try(&registers);
    bt_leave(&registers);
    mark_and_sweep((const uintptr_t *)&registers, weakest);
}

/* Moves on to the next chunk that holds the size. Inlined, it would leave addresses in registers as roots. */
BT_NOINLINE static bool find_chunk(size_t size) {
    char *at = bt_heap_start + RESERVE;
    if ((uintptr_t)at < (uintptr_t)bt_heap.limit) at = bt_heap.limit;
    for (;;) {
        char *end = bt_heap.collections ? next_object(at) : bt_heap_end;
        if ((size_t)(end - at) >= size) {
            bt_heap.next = at;
            bt_heap.limit = end;
            return true;
        }
        if (end == bt_heap_end) return false;
        at = end + bt_rounded(bt_size_of((bt_ref)end));
    }
}

/* Only a program with interrupt handlers defines it. */
__attribute__((weak)) void bt_refuse_allocation(void);

BT_NOINLINE void bt_make_room(size_t size) {
#if defined(BT_LIBRARY)
    /* It has no interrupt handlers. */
#elif defined(__arm__)
    /* Here the linker turns a call of a missing function into no operation. */
    bt_refuse_allocation();
#elif defined(__riscv)
    if (bt_refuse_allocation) bt_refuse_allocation();
#endif
#ifdef BT_COLLECT_ALWAYS
    collect(BT_WEAK);
#endif
    for (enum bt_kind weakest = BT_WEAK; !find_chunk(size); weakest++) {
        if (bt_heap.failing && size <= RESERVE) {
            /* The chunk ends with the object: the next failure overwrites it, so nothing may share it. */
            bt_heap.next = bt_heap_start;
            bt_heap.limit = bt_heap_start + size;
            break;
        }
        if (weakest > BT_SOFT) {
            /* No StackOverflowError may come between, so the reserve only ever holds one class. */
            bt_thread.stack_limit = 0;
            bt_heap.failing = true;
            bt_throw_out_of_memory();
        }
        collect(weakest);
    }
    bt_heap.failing = false;
#ifdef BT_COLLECT_ALWAYS
    if (USED_END < bt_heap.next + size) used_size = (size_t)(bt_heap.next + size - bt_heap_start);
#endif
}

bt_ref bt_allocate(const bt_class *type, size_t size) {
    size = bt_rounded(size);
    char *object = bt_take(size);
    do {
        size -= BT_GRANULE;
        BT_FIELD(uint64_t, object, size) = 0;
    } while (size);
    ((bt_ref)object)->type = type;
    return (bt_ref)object;
}

void bt_collect(void) { collect(BT_WEAK); }

int32_t bt_collection_count(void) { return bt_heap.collections; }

int32_t bt_heap_size(void) { return (int32_t)HEAP_SIZE; }

int32_t bt_heap_free(void) {
    size_t free = HEAP_SIZE - RESERVE;
    /* In a program that never allocates, nothing has cleared the bitmaps. */
    if (!bt_heap.next && !bt_heap.collections) return (int32_t)free;
    for (char *at = bt_heap_start + RESERVE; (at = next_object(at)) < bt_heap_end;) {
        size_t size = bt_rounded(bt_size_of((bt_ref)at));
        free -= size;
        at += size;
    }
    return (int32_t)free;
}
