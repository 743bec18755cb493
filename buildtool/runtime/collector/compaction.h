/* Gives each marked object its new address, and then moves it there.
 *
 * Objects keep their order, and flow around the pinned ones: each goes to the first place after its predecessor
 * where it fits. Both walks choose those places in the same way, so the first need not store them. */

enum { POISON = 0xDB };

/* Live objects without a gap. Each run but the first is noted in the dead memory that follows the one before. */
typedef struct __attribute__((may_alias)) {
    uint32_t start, end;
} run;

#define RUN_ORIGIN (sizeof(void *) > 4 ? (uintptr_t)bt_heap_start : 0)

typedef struct {
    /* Where the next object goes, and the first pinned object from there on, or the end of the heap. */
    char *to, *barrier;
    /* The end of the list of chunks, which only the second walk makes. */
    chunk **last_link;
} cursor;

/* Only the stress test keeps count. */
static size_t pinned_bytes;

BT_INLINE bool is_pinned(void *object, const bt_class *type) {
    if (!BT_HAS_PINS || !(type->trailer & BT_PINNABLE)) return false;
    const bt_pins *pins = bt_pins_of(object, type);
    return pins->by_c || pins->by_handlers;
}

/* Moves the cursor past its barrier. The spans hold the pinned objects in the order of their addresses. */
BT_NOINLINE static void pass_barrier(cursor *at) {
    char *pinned = at->barrier;
    if (at->last_link) at->last_link = add_chunk(at->last_link, at->to, pinned);
    at->to = pinned + bt_footprint(pinned, ((bt_ref)pinned)->type);
    const bt_span *span = span_of(pinned);
    uintptr_t later = span->members & -(2 * bit_of(pinned));
    if (!later && (span = span->next)) later = span->members;
    at->barrier = later ? (char *)first_member(span, later) : bt_heap_end;
}

BT_INLINE char *place(cursor *at, size_t size) {
    while (BT_HAS_PINS && at->to + size > at->barrier) pass_barrier(at);
    at->to += size;
    return at->to - size;
}

/* Writes the new address to every slot that is threaded on an object, and restores its header. */
BT_INLINE const bt_class *unthread(word *object, word header, const char *address) {
    do {
        word *slot = linked_slot(header);
        header = *slot;
        *slot = (word)address;
    } while (header & MARK_BITS);
    *object = header;
    return (const bt_class *)header;
}

typedef struct {
    run first_run, *last_run;
    bt_span *first_pins, *last_pins;
} plan;

BT_INLINE void note_pinned(plan *planned, const char *object) {
    bt_span *span = span_of(object);
    if (!span->members) {
        *(planned->last_pins ? &planned->last_pins->next : &planned->first_pins) = span;
        span->next = NULL;
        planned->last_pins = span;
    }
    span->members |= bit_of(object);
}

/* Returns the size of an object that no strong link marks, if it is garbage, and otherwise 0. */
BT_INLINE size_t size_if_dead(word *object, word header, bool keeps_soft) {
    const bt_class *type = (const bt_class *)header;
    if (BT_HAS_SOFT_REFERENTS && header & MARK_BITS) {
        if (keeps_soft) return 0;
        type = unthread(object, header, NULL);
    }
    const bt_pins *pins = shared_pins(object, type);
    if (pins && pins->by_handlers == SHARED_AND_MARKED) return 0;
    size_t size = bt_footprint(object, type);
    if (IS_STRESSED && type != &chunk_class) memset(object, POISON, size);
    return size;
}

BT_INLINE uint32_t run_offset(const char *address) { return (uint32_t)((uintptr_t)address - RUN_ORIGIN); }

/* Deals with a live object of a class that can be pinned, or one that does not fit before the barrier. */
BT_NOINLINE static void place_with_care(plan *planned, cursor *to, word *object, const bt_class *type) {
    char *address = (char *)object;
    size_t size = bt_footprint(object, type);
    if (is_pinned(object, type)) {
        note_pinned(planned, address);
        if (to->barrier > address && (!IS_STRESSED || to->to <= address)) to->barrier = address;
        if (IS_STRESSED) pinned_bytes += size;
    } else {
        address = place(to, size);
    }
    if (*object & MARK_BITS) unthread(object, *object, address);
}

/* Gives addresses to the objects from a live one up to the next that is not surely live, and returns that one. */
BT_INLINE char *choose_for_run(plan *planned, cursor *place, char *at, char *end) {
    char *to = place->to;
    word header = *(word *)at;
    do {
        const bt_class *type = BT_HAS_PINS ? type_behind(header) : unthread((word *)at, header, to);
        size_t size = bt_footprint(at, type);
        if (BT_HAS_PINS && (type->trailer & BT_PINNABLE || to + size > place->barrier)) {
            place->to = to;
            place_with_care(planned, place, (word *)at, type);
            to = place->to;
        } else {
            if (BT_HAS_PINS) unthread((word *)at, header, to);
            to += size;
        }
        if (BT_HAS_CENSUS) count_object(type, size);
        at += size;
    } while (at < end && (header = *(word *)at) & MARKED);
    place->to = to;
    return at;
}

BT_NOINLINE static void choose_addresses(plan *planned, char *end, bool keeps_soft, char *destination) {
    cursor to = {destination, bt_heap_end, NULL};
    char *at = BT_FIRST_OBJECT, *run_end = at;
    run *last_run = &planned->first_run;
    *last_run = (run){run_offset(at), run_offset(at)};
    while (at < end) {
        word header = *(word *)at;
        size_t dead = header & MARKED ? 0 : size_if_dead((word *)at, header, keeps_soft);
        if (dead) {
            at += dead;
            continue;
        }
        if (at != run_end) {
            last_run = (run *)run_end;
            last_run->start = run_offset(at);
        }
        at = run_end = choose_for_run(planned, &to, at, end);
        last_run->end = run_offset(at);
    }
    planned->last_run = last_run;
}

BT_INLINE void move(char *to, char *from, size_t size) {
    if (to == from) return;
    char *end = from + size, *next = from;
    do {
#if defined(__arm__)
        __asm__ volatile("ldmia %1!, {r2, r3}\n stmia %0!, {r2, r3}" : "+l"(to), "+l"(next) : : "r2", "r3", "memory");
#else
        for (size_t i = 0; i < BT_GRANULE / sizeof(word); i++) ((word *)to)[i] = ((const word *)next)[i];
        to += BT_GRANULE;
        next += BT_GRANULE;
#endif
    } while (next != end);
    if (IS_STRESSED) {
        char *left = to > from && to < end ? to : from;
        memset(left, POISON, (size_t)(end - left));
    }
}

/* Moves as much as it can in one piece: all that comes before the next pinned object. */
BT_INLINE void move_run(cursor *to, char *at, char *end) {
    for (size_t size; at < end; at += size) {
        if (BT_HAS_PINS && (IS_STRESSED || to->barrier <= at)) {
            const bt_class *type = ((bt_ref)at)->type;
            size = bt_footprint(at, type);
            if (span_of(at)->members & bit_of(at)) {
                bt_pins_of(at, type)->by_handlers = 0;
                continue;
            }
        } else {
            size = (size_t)((BT_HAS_PINS && to->barrier < end ? to->barrier : end) - at);
        }
        move(place(to, size), at, size);
    }
}

/* Frees what lies between the cursor and an address, but for the pinned objects. */
BT_INLINE void free_up_to(cursor *at, char *end) {
    while (BT_HAS_PINS && at->barrier < end) pass_barrier(at);
    at->last_link = add_chunk(at->last_link, at->to, end);
}

/* Only the stress test has a destination other than the start of the heap. It lies in a chunk that holds everything. */
BT_INLINE void compact(char *end, bool keeps_soft, char *destination) {
    plan planned;
    if (BT_HAS_PINS) planned.first_pins = planned.last_pins = NULL;
    if (IS_STRESSED) pinned_bytes = 0;
    if (!IS_STRESSED) destination = BT_FIRST_OBJECT;
    choose_addresses(&planned, end, keeps_soft, destination);

    bt_span *pins = BT_HAS_PINS ? planned.first_pins : NULL;
    cursor to = {BT_FIRST_OBJECT, pins ? (char *)first_member(pins, pins->members) : bt_heap_end, &chunks};
    cursor fresh = {destination, bt_heap_end, NULL}, *moving = destination == BT_FIRST_OBJECT ? &to : &fresh;
    for (const run *each = &planned.first_run;;) {
        char *run_end = (char *)(RUN_ORIGIN + each->end);
        move_run(moving, (char *)(RUN_ORIGIN + each->start), run_end);
        if (each == planned.last_run) break;
        each = (const run *)run_end;
    }
    if (!HAS_CHUNKS) {
        bt_heap.next = bt_heap.limit = to.to;
        return;
    }
    if (moving == &fresh) {
        free_up_to(&to, destination);
        to.to = fresh.to;
    }
    if (IS_STRESSED) {
        /* The next object follows the others, or a move to the start of the heap could leave it where it is. */
        bt_heap.next = to.to;
        to.to = bt_heap.limit = to.barrier;
    }
    free_up_to(&to, bt_heap_end);
    for (; pins; pins = pins->next) pins->members = 0;
}
