/* The collector: it marks from exact roots, and then slides what is live to the start of the heap, in place.
 *
 * A generated unit includes this after defining what the program has, each as 0 or 1, so that an image holds only
 * the parts that it needs:
 *
 *   BT_HAS_REFERENTS        weak or soft references
 *   BT_HAS_SOFT_REFERENTS   soft ones
 *   BT_HAS_PINS             objects that must not move: threads' stacks, and what C or a handler knows
 *   BT_HAS_SHARED_OBJECTS   objects that an interrupt handler can reach, from the fields in bt_shared_fields
 *   BT_HAS_SHARED_ELEMENTS  and through the elements of arrays
 *   BT_HAS_ROOT_OBJECTS     objects outside the heap that can refer to it, which bt_root_objects lists
 *   BT_HAS_CENSUS           the report of `bt run --heap-report`
 *
 * References are updated by threading (Jonkers, 1979), which needs no table and no word in an object. Marking
 * links each slot that refers to an object into a list that starts in the object's header, and ends with what the
 * header held. A first walk of the heap chooses each new address and writes it to the slots of the list. A second
 * moves the objects. Every step takes a bounded time for each object or slot.
 */
#include "internal.h"

#include "heap.h"

#ifdef BT_COLLECT_ALWAYS
#define IS_STRESSED 1
#else
#define IS_STRESSED 0
#endif
#if defined(BT_DEBUG) && !defined(BT_RELEASE)
#define HAS_VARIABLES 1
#else
#define HAS_VARIABLES 0
#endif
/* Only then can free memory be in several pieces. */
#define HAS_CHUNKS (BT_HAS_PINS || IS_STRESSED || BT_HAS_CENSUS)

/* A header or a slot. The unit may be compiled with strict aliasing. */
typedef uintptr_t __attribute__((may_alias)) word;

/* The low bits of a header, which are zero unless it is a link to a slot. */
enum mark { UNMARKED, MARKED, SOFTLY_MARKED, MARK_BITS };

BT_INLINE word *linked_slot(word link) { return (word *)(link - (BT_HAS_SOFT_REFERENTS ? link & MARK_BITS : MARKED)); }

BT_INLINE const bt_class *type_behind(word header) {
    while (header & MARK_BITS) header = *linked_slot(header);
    return (const bt_class *)header;
}

#include "object_sets.h"

#include "census.h"
#include "chunks.h"
#include "sharing.h"

#include "marking.h"

#include "compaction.h"

/* Only the stress test counts how often the objects have moved since they were at the start of the heap. */
enum { MOST_FRESH_MOVES = 4 };
static unsigned fresh_moves;

/* Soft references are cleared if that many bytes would not be free with them. Returns whether any referent stays. */
BT_NOINLINE static bool collect(size_t wanted, char *destination) {
    char *end = HAS_CHUNKS ? close_heap() : bt_heap.next;
    bt_heap.collections++;
    if (IS_STRESSED) fresh_moves = destination == BT_FIRST_OBJECT ? 0 : fresh_moves + 1;
    if (BT_HAS_SHARED_OBJECTS) pin_shared_objects();
    bool keeps_soft = mark(wanted);
    compact(end, keeps_soft, destination);
    if (BT_HAS_CENSUS) finish_census();
    return keeps_soft;
}

static void collect_for(size_t size) {
    /* With enough bytes free, pinned objects may still leave no chunk that holds them. */
    if (collect(size, BT_FIRST_OBJECT) && HAS_CHUNKS && !has_chunk_of(size)) collect(BT_HEAP_CAPACITY, BT_FIRST_OBJECT);
#if HAS_VARIABLES
    if (!drops_variables && (HAS_CHUNKS ? !has_chunk_of(size) : free_bytes() < size)) {
        drops_variables = true;
        collect_for(size);
        drops_variables = false;
    }
#endif
}

static _Noreturn void fail(size_t size) {
    size_t live = BT_HEAP_CAPACITY - free_bytes();
    /* No StackOverflowError may come between, so the reserve only ever holds one class. */
    bt_thread.stack_limit = 0;
    bt_heap.failing = true;
    close_chunk();
    bt_throw_out_of_memory(sizeof size > 4 && size > INT32_MAX ? INT32_MAX : (int32_t)size, (int32_t)live);
    __builtin_unreachable();
}

/* Sends the live objects to memory that they did not have before: to a free chunk a few times, and then back to the
 * start. Only a heap that is more than half full has no such chunk, and moves just what lies above garbage. */
BT_INLINE void collect_to_fresh_memory(size_t size) {
    size_t movable = BT_HEAP_CAPACITY - free_bytes() - pinned_bytes;
    bool is_fresh = fresh_moves < MOST_FRESH_MOVES && open_chunk(movable + size + 2 * SMALLEST_CHUNK);
    collect(size, is_fresh ? bt_heap.next + BT_GRANULE : BT_FIRST_OBJECT);
}

/* Only a program with interrupt handlers defines it. */
__attribute__((weak)) void bt_refuse_allocation(void);

BT_INLINE void refuse_in_handler(void) {
#if defined(BT_LIBRARY)
    /* It has no interrupt handlers. */
#elif defined(__arm__)
    /* Here the linker turns a call of a missing function into no operation. */
    bt_refuse_allocation();
#elif defined(__riscv)
    if (bt_refuse_allocation) bt_refuse_allocation();
#endif
}

BT_NOINLINE char *bt_make_room(size_t size) {
    refuse_in_handler();
    if (IS_STRESSED && !bt_heap.failing) collect_to_fresh_memory(size);
    if (BT_HAS_CENSUS && !bt_heap.failing && is_census_due(size)) collect_for(size);
    bool was_failing = bt_heap.failing;
    bt_heap.failing = false;
    for (bool has_collected = was_failing; !open_chunk(size); has_collected = true) {
        if (was_failing) return (char *)(bt_heap.reserved = (bt_ref)bt_heap_start);
#ifdef BT_TRACES
        if (has_collected && bt_heap.is_optional) return NULL;
#endif
        if (has_collected) fail(size);
        collect_for(size);
    }
    char *object = bt_heap.next;
    bt_heap.next = object + size;
    if (BT_HAS_CENSUS) {
        census.asking = 0;
        /* The census must hear of every allocation. */
        close_chunk();
    }
    return object;
}

#ifdef BT_THREADS
char *bt_make_high_room(size_t size, const char *floor) {
    if (BT_HAS_CENSUS && !floor && is_census_due(size)) collect_for(size);
    char *room = take_from_highest_chunk(size, floor);
    if (!room && !floor) {
        collect_for(size);
        if (!(room = take_from_highest_chunk(size, NULL))) fail(size);
    }
    if (BT_HAS_CENSUS) census.asking = 0;
    return room;
}
#endif

void bt_collect(void) {
    if (IS_STRESSED) return collect_to_fresh_memory(0);
    collect(0, BT_FIRST_OBJECT);
}

int32_t bt_heap_free(void) { return (int32_t)free_bytes(); }

void bt_report_heap(int32_t asked, int32_t live) {
    uint32_t numbers[] = {(uint32_t)asked, (uint32_t)live, (uint32_t)(size_t)bt_heap_bytes};
    /* A longer array is counted as one of this length, so that its size cannot overflow. */
    bt_report_text(numbers[0] < 1u << 28 ? "\tasked for " : "\tasked for at least ");
    bt_report_numbers("# bytes, with # live in a heap of #\n", numbers);
    if (BT_HAS_PINS && numbers[0] <= BT_HEAP_CAPACITY - numbers[1]) {
        bt_report_text("\tthe free bytes are split by threads' stacks, or by objects that C or a handler has seen\n");
    }
}
