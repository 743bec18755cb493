/* Walks the stack, keeps the return addresses in exceptions, and prints them as buildtool/traces/log.py reads them. */
#include "internal.h"

#include "heap.h"

#ifdef BT_TRACES
/* The toolchain fills in the image's id, and appends the table of toolchain/traces/table.py if the program reads it. */
__attribute__((section(".bt_places"))) const uint32_t bt_places[1];

/* The runtime is linked first, so this heads the records that toolchain/traces/site_map.py reads. */
#ifdef BT_RELEASE
#define SITES_FORMAT "bt sites 1 inlined"
#else
#define SITES_FORMAT "bt sites 1 marked"
#endif
__asm__(".pushsection .debug_bt_sites, \"\", %progbits\n.ascii \"" SITES_FORMAT "\\n\"\n.popsection");

/* A trace shows 1,024 frames, as the JVM's does. The rest allows for those that it hides. */
enum { MOST_FRAMES = 1280, SPARE_FRAMES = 16 };

/* The first field of a Throwable is NULL, or an array of return addresses from the innermost on. */
#define FRAMES(exception) BT_FIELD(bt_ref, exception, sizeof(bt_object))

#if __SIZEOF_POINTER__ == 4
/* From the linker script. The functions through which a walk can lead lie between the first and the table, sorted by
 * the size of their frames. An entry has the words of a frame in its lowest nine bits, and above those half the offset
 * at which the functions with that size end. */
extern const char bt_frames_start[];
extern const uint32_t bt_frame_classes[];

/* A call that never returns can be the last instruction of its function. */
enum { INSIDE_CALL = 2 };

/* A frame has its return address at the top. */
BT_NOINLINE static bool step(bt_cursor *at) {
    uintptr_t inside = at->address - INSIDE_CALL;
    if (inside < (uintptr_t)bt_frames_start || inside >= (uintptr_t)bt_frame_classes) return false;
    const uint32_t *found = bt_frame_classes;
    while ((inside - (uintptr_t)bt_frames_start) / 2 >= *found >> 9) found++;
    at->address = ((const uintptr_t *)(at->frame += (*found & 511) * 4))[-1];
    return true;
}

/* The clobber makes sure that the function has built its frame. */
BT_INLINE bt_cursor here(void) {
    bt_cursor at;
#ifdef __arm__
    __asm__ volatile("mov %0, sp\n mov %1, pc" : "=l"(at.frame), "=l"(at.address) : : "lr");
#else
    __asm__ volatile("mv %0, sp\n auipc %1, 0" : "=r"(at.frame), "=r"(at.address) : : "ra");
#endif
    return at;
}
#else
enum { INSIDE_CALL = 1 };

typedef struct record {
    const struct record *caller;
    uintptr_t return_address;
} record;

/* An archive's code may use the frame pointer for something else, so the chain is followed only upward, and only
 * below a handler's frame. All of the program's code runs under one. */
static bool step(bt_cursor *at) {
    const record *own = (const record *)at->frame;
    while (at->handler && (const void *)at->handler < (const void *)own) at->handler = at->handler->outer;
    if (!own || (uintptr_t)own % sizeof own || !at->handler) return false;
    at->address = own->return_address;
    at->frame = own->caller > own ? (const char *)own->caller : NULL;
    return true;
}

BT_INLINE bt_cursor here(void) { return (bt_cursor){0, __builtin_frame_address(0), bt_thread.frame}; }
#endif

/* Counts the callers of a function up to the limit, and stores their addresses unless there is no place for them. */
BT_NOINLINE static int32_t walk(bt_cursor at, int32_t limit, uint32_t *addresses) {
    int32_t count = 0;
    for (; count < limit && step(&at); count++) {
        if (addresses) addresses[count] = (uint32_t)at.address;
    }
    return count;
}

static const bt_class frames_class = {.size = sizeof(uint32_t), .kind = BT_PRIMITIVE_ARRAY};

/* A full heap still leaves the innermost frames of one exception. The last to have them then loses its own. */
static struct {
    bt_array array;
    uint32_t addresses[SPARE_FRAMES];
} spare;
BT_ROOT static bt_ref spare_owner;

BT_NOINLINE bt_ref bt_record_callers(bt_ref exception, bt_cursor at) {
    int32_t count = walk(at, MOST_FRAMES, NULL);
    BT_ROOTS(1);
    BT_PUSH_ROOTS();
    BT_SLOT(0) = exception;
    bt_heap.is_optional = true;
    bt_ref frames = (bt_ref)bt_make_room(bt_rounded(sizeof(bt_array) + (size_t)count * sizeof(uint32_t)));
    bt_heap.is_optional = false;
    BT_POP_ROOTS();
    exception = BT_SLOT(0);
    if (!frames) {
        if (spare_owner) FRAMES(spare_owner) = NULL;
        spare_owner = exception;
        frames = (bt_ref)&spare;
        count = SPARE_FRAMES;
    }
    frames->type = &frames_class;
    BT_LENGTH(frames) = walk(at, count, BT_ELEMENTS(uint32_t, frames));
    FRAMES(exception) = frames;
    return exception;
}

/* The walk starts in this frame, so the call must not be a tail call. */
BT_INLINE bt_ref record_here(bt_ref exception) {
    exception = bt_record_callers(exception, here());
    __asm__ volatile("");
    return exception;
}

bt_ref bt_new_throwable(const bt_class *type) { return record_here(bt_new(type)); }

void bt_record_frames(bt_ref exception) {
    if (exception == spare_owner) spare_owner = NULL;
    record_here(exception);
}

int32_t bt_frame_count(bt_ref exception) { return FRAMES(exception) ? BT_LENGTH(FRAMES(exception)) : 0; }

int32_t bt_frame_address(bt_ref exception, int32_t index) { return BT_ELEMENTS(int32_t, FRAMES(exception))[index]; }

/* Hides from the compiler that the section seems to be one zero. */
BT_INLINE const uint32_t *places(void) {
    const uint32_t *start = bt_places;
    __asm__("" : "+r"(start));
    return start;
}

int32_t bt_trace_table_byte(int32_t offset) { return ((const uint8_t *)(places() + 1))[offset]; }

void bt_require_frame_names(void) {}

void bt_require_null_messages(void) {}

enum { DIGITS = 8 };

BT_NOINLINE static void write_number(char *to, uint32_t number) {
    for (int at = DIGITS; at--; number >>= 4) to[at] = (char)((number & 15) + ((number & 15) < 10 ? '0' : 'a' - 10));
}

/* The digits follow a character, unless that is 0. */
BT_NOINLINE static void report_number(int32_t before, uint32_t number) {
    char text[1 + DIGITS + 1];
    text[0] = (char)before;
    write_number(text + 1, number);
    text[1 + DIGITS] = 0;
    bt_report_text(text + (sizeof(void *) > 4 && !before));
}

bt_ref bt_null_reference_to(uintptr_t address) {
    static const char form[] = "{bt:________ n ________}";
    bt_ref reference = bt_new_string(sizeof form - 1, false);
    char *text = BT_CHARACTERS(char, reference);
    for (size_t at = sizeof form - 1; at--;) text[at] = form[at];
    write_number(text + sizeof "{bt:" - 1, *places());
    write_number(text + sizeof form - sizeof "}" - DIGITS, (uint32_t)address);
    return reference;
}

BT_NOINLINE static void begin_reference(int32_t kind) {
    bt_report_text("\tat {bt");
    report_number(':', *places());
    bt_console_put(BT_STANDARD_ERROR, ' ');
    bt_console_put(BT_STANDARD_ERROR, kind);
}

void bt_report_frames(bt_ref exception, int32_t relation) {
    bt_ref frames = exception ? FRAMES(exception) : NULL;
    begin_reference(relation);
    for (int32_t at = 0; frames && at < BT_LENGTH(frames); at++) report_number(' ', BT_ELEMENTS(uint32_t, frames)[at]);
    bt_report_text("}\n");
}

void bt_report_callers(void) {
    begin_reference('t');
    for (bt_cursor at = here(); step(&at);) report_number(' ', (uint32_t)at.address);
    bt_report_text("}\n");
}

void bt_report_crash(const char *message, uintptr_t address, const char *frame, uintptr_t link) {
#ifdef BT_BOARD
    /* The console is Java code, which must not throw now. */
    bt_thread.stack_limit = 0;
#endif
    bt_report_text(message);
    bt_report_text(" at pc 0");
#if __SIZEOF_POINTER__ == 4
    report_number('x', address);
#else
    report_number('x', address >> 32);
    report_number(0, (uint32_t)address);
#endif
    bt_console_put(BT_STANDARD_ERROR, '\n');
    begin_reference('f');
    bt_cursor at = {address + INSIDE_CALL, frame};
    report_number(' ', (uint32_t)at.address);
    if (frame) {
#if __SIZEOF_POINTER__ == 4
        /* A function that calls nothing need not have saved its return address. */
        step(&at);
        bt_cursor beyond = at;
        if (!step(&beyond)) at.address = link;
        report_number(' ', at.address);
#else
        at.handler = bt_thread.frame;
#endif
        while (step(&at)) report_number(' ', (uint32_t)at.address);
    }
    bt_report_text("}\n");
    bt_platform_exit(BT_FAULT_STATUS);
}

void bt_report_fault(const char *message, uintptr_t address) { bt_report_crash(message, address, NULL, 0); }
#endif
