/* Marks what the roots lead to, and threads every slot on the way. */

/* Only a program with weak or soft references has any of this. */
static struct {
    /* The references whose referents are still to be judged, linked by the word that their layouts name first. */
    word *weak, *soft;
    /* What newly marked objects get, and the bytes of all so far. */
    enum mark mark;
    size_t bytes;
} marking;

BT_INLINE word *layout_word(word *reference, const bt_class *type, int index) {
    return &BT_FIELD(word, reference, ((const uint16_t *)type->layout)[index]);
}

BT_INLINE void note_reference(word *reference, const bt_class *type) {
    word **list = BT_HAS_SOFT_REFERENTS && type->kind == BT_SOFT ? &marking.soft : &marking.weak;
    *layout_word(reference, type, 0) = (word)*list;
    *list = reference;
}

/* Keeps a value in a register, where a compiler that optimises for size would compute it again in a loop. */
#define KEEP(value) __asm__("" : "+r"(value))

typedef struct {
    /* The bounds of the heap. */
    uintptr_t first, capacity;
    /* The object to scan next, with its type. Any other waits, so a list of any length never does. */
    word *next;
    const bt_class *next_type;
    /* Copies of those in `marking`. */
    word mark;
    size_t bytes;
} tracer;

static bt_span *waiting;

BT_NOINLINE static void postpone(word *object) { add_member(&waiting, object); }

/* Marks and threads what a slot refers to. Returns its type if that is the first time, and otherwise NULL. */
BT_INLINE const bt_class *reach(tracer *state, word *slot, word *object) {
    word header = *object, mark = header & MARK_BITS;
    const bt_class *type = (const bt_class *)header;
    bt_pins *pins = mark ? NULL : shared_pins(object, type);
    if (pins) {
        if (pins->by_handlers == SHARED_AND_MARKED) return NULL;
        pins->by_handlers = SHARED_AND_MARKED;
    } else {
        *slot = header;
        *object = (word)slot + (!BT_HAS_SOFT_REFERENTS ? MARKED : mark ? mark : state->mark);
        if (mark) return NULL;
    }
    if (!type) __builtin_unreachable();
    if (BT_HAS_SOFT_REFERENTS) state->bytes += bt_footprint(object, type);
    return type;
}

/* Waiting would take too long for each byte of the smallest objects, so it follows their one field at once. */
BT_INLINE void visit(tracer *state, word *slot) {
    for (word *object;; slot = object + 1) {
        object = (word *)*(volatile word *)slot;
        if ((uintptr_t)object - state->first >= state->capacity) return;
        const bt_class *type = reach(state, slot, object);
        if (!type || !type->layout) return;
        if (sizeof(word) == 4 && type->size <= BT_GRANULE) {
            if (type->size == BT_GRANULE) continue;
            if (!BT_LENGTH(object)) return;
        }
        if (state->next) postpone(state->next);
        state->next = object;
        state->next_type = type;
        return;
    }
}

/* Visits a range of slots, the fields of an object that may be NULL, and all that these lead to. What an element
 * leads to comes before the next element, so an array's do not all wait. */
BT_NOINLINE static void trace(word *from, word *to, word *first_object) {
    tracer state = {(uintptr_t)BT_FIRST_OBJECT, BT_HEAP_CAPACITY, first_object, NULL, marking.mark, marking.bytes};
    KEEP(state.first);
    KEEP(state.capacity);
    for (;;) {
        if (state.next) state.next_type = type_behind(*state.next);
        for (;;) {
            for (word *object; (object = state.next);) {
                const bt_class *type = state.next_type;
                const uint16_t *offset = type->layout;
                state.next = NULL;
                if (type->kind != BT_INSTANCE) {
                    if (!BT_HAS_REFERENTS || type->kind == BT_REFERENCE_ARRAY) {
                        if (from == to) {
                            from = BT_ELEMENTS(word, object);
                            to = from + BT_LENGTH(object);
                        } else if (BT_LENGTH(object)) {
                            postpone(object);
                        }
                        break;
                    }
                    note_reference(object, type);
                    if (!*(offset += 2)) break;
                }
                size_t at = *offset;
                do {
                    visit(&state, &BT_FIELD(word, object, at));
                } while ((at = *++offset));
            }
            if (from == to) break;
            visit(&state, from++);
        }
        if (!waiting) break;
        state.next = take_member(&waiting);
    }
    if (BT_HAS_SOFT_REFERENTS) marking.bytes = state.bytes;
}

/* Such a frame is described in variables.h. */
BT_INLINE bool holds_variables(const bt_roots *frame) { return (intptr_t)frame->count < 0; }

/* An object that lies on a thread's stack is inside the heap, and yet is none of its objects. */
BT_INLINE void trace_frames(bt_roots *frame, const char *stack, const char *stack_end) {
    for (; frame; frame = frame->outer) {
        if (HAS_VARIABLES && holds_variables(frame)) continue;
        word *slot = (word *)(frame + 1), *end = slot + frame->count;
        if (!stack) trace(slot, end, NULL);
        for (; stack && slot < end; slot++) {
            if (*slot - (word)stack >= (size_t)(stack_end - stack)) trace(slot, slot + 1, NULL);
        }
    }
}

BT_INLINE void trace_roots(void) {
#ifdef BT_THREADS
    const void *cursor = NULL;
    for (bt_stack each; bt_next_stack(&cursor, &each);) trace_frames(each.roots, each.start, each.end);
#else
    trace_frames(bt_thread.roots, NULL, NULL);
#endif
    trace(bt_data_start, bt_data_roots_end, NULL);
    trace(bt_bss_start, bt_bss_roots_end, NULL);
    trace(NULL, NULL, (word *)bt_heap.reserved);
    for (const bt_ref *object = bt_root_objects; BT_HAS_ROOT_OBJECTS && *object; object++) {
        trace(NULL, NULL, (word *)*object);
    }
}

/* Takes the first reference off a list, and returns the slot of its referent. */
BT_INLINE word *take_referent(word **list) {
    word *reference = *list;
    const bt_class *type = type_behind(*reference);
    *list = (word *)*layout_word(reference, type, 0);
    return layout_word(reference, type, 1);
}

BT_INLINE bool is_shared(word *object) {
    return bt_is_in_heap(object) && !(*object & MARK_BITS) && shared_pins(object, (const bt_class *)*object);
}

BT_INLINE bool is_marked(word *object, bool keeps_soft) {
    if (is_shared(object)) return shared_pins(object, (const bt_class *)*object)->by_handlers == SHARED_AND_MARKED;
    return (*object & MARK_BITS) == MARKED || (keeps_soft && *object & MARK_BITS);
}

/* Marks what only soft references lead to, so that one pass serves whether that stays or goes. Compaction clears the
 * slots of what goes. It cannot for a referent that is not threaded, so such a one counts as weak. */
BT_INLINE bool trace_soft_referents(size_t wanted) {
    size_t strong_bytes = marking.bytes;
    marking.mark = SOFTLY_MARKED;
    while (marking.soft) {
        word *reference = marking.soft, *slot = take_referent(&marking.soft);
        if (is_shared((word *)*slot)) {
            *layout_word(reference, type_behind(*reference), 0) = (word)marking.weak;
            marking.weak = reference;
        } else {
            trace(slot, slot + 1, NULL);
        }
    }
    return marking.bytes > strong_bytes && wanted <= BT_HEAP_CAPACITY - marking.bytes;
}

/* A debugger's variables keep their objects, unless the program needs the room. */
static bool drops_variables;

BT_INLINE void trace_variables_of(bt_roots *frame, const char *stack, const char *stack_end, bool keeps_soft) {
    for (; frame; frame = frame->outer) {
        for (size_t index = 0; holds_variables(frame) && index < -frame->count; index++) {
            word *slot = ((word **)(frame + 1))[index];
            if (!slot || !bt_is_in_heap((word *)*slot) || *slot - (word)stack < (size_t)(stack_end - stack)) continue;
            if (!drops_variables || is_marked((word *)*slot, keeps_soft)) {
                trace(slot, slot + 1, NULL);
            } else {
                /* gdb's printers know this address. */
                *slot = 1;
            }
        }
    }
}

BT_INLINE void trace_variables(bool keeps_soft) {
#ifdef BT_THREADS
    const void *cursor = NULL;
    for (bt_stack at; bt_next_stack(&cursor, &at);) trace_variables_of(at.roots, at.start, at.end, keeps_soft);
#else
    trace_variables_of(bt_thread.roots, NULL, NULL, keeps_soft);
#endif
}

/* Returns whether softly marked objects stay. */
BT_INLINE bool mark(size_t wanted) {
    if (BT_HAS_SOFT_REFERENTS) {
        marking.mark = MARKED;
        marking.bytes = 0;
    }
    if (HAS_VARIABLES && !drops_variables) trace_variables(false);
    trace_roots();
    bool keeps_soft = BT_HAS_SOFT_REFERENTS && trace_soft_referents(wanted);
    while (BT_HAS_REFERENTS && marking.weak) {
        word *slot = take_referent(&marking.weak), *referent = (word *)*(volatile word *)slot;
        if (!bt_is_in_heap(referent)) continue;
        if (is_marked(referent, keeps_soft)) {
            trace(slot, slot + 1, NULL);
        } else {
            *slot = 0;
        }
    }
    if (HAS_VARIABLES && drops_variables) trace_variables(keeps_soft);
    return keeps_soft;
}
