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
enum { MOST_FRAMES = 1280, SPARE_FRAMES = 16, FAULT_FRAMES = 32 };

/* The first field of a Throwable is NULL, or an array of return addresses from the innermost on. */
#define FRAMES(exception) BT_FIELD(bt_ref, exception, sizeof(bt_object))

#if __SIZEOF_POINTER__ == 4
/* From the linker script. The functions that lie between two ends have frames of the size that follows the second.
 * It is 0 for those through which no walk leads: assembly, archives, and functions without a frame. */
extern const struct frame_class { uintptr_t end, size; } bt_frame_classes[];

/* A call that never returns can be the last instruction of its function. */
enum { INSIDE_CALL = 2 };

BT_INLINE uintptr_t frame_size(uintptr_t address) {
    const struct frame_class *found = bt_frame_classes;
    while (address - INSIDE_CALL > found->end) found++;
    return found->size;
}

/* A frame has its return address at the top. */
BT_INLINE bool step(bt_cursor *at) {
    uintptr_t size = frame_size(at->address);
    if (size) at->address = ((const uintptr_t *)(at->frame += size))[-1];
    return size;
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
BT_INLINE bool step(bt_cursor *at) {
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
    bt_ref frames = (bt_ref)bt_take(bt_rounded(sizeof(bt_array) + (size_t)count * sizeof(uint32_t)));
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

int32_t bt_frame_address(bt_ref exception, int32_t index) {
    return index < bt_frame_count(exception) ? BT_ELEMENTS(int32_t, FRAMES(exception))[index] : 0;
}

/* Hides from the compiler that the section seems to be one zero. */
BT_INLINE const uint32_t *places(void) {
    const uint32_t *start = bt_places;
    __asm__("" : "+r"(start));
    return start;
}

int32_t bt_image_id(void) { return (int32_t)*places(); }

int32_t bt_trace_table_byte(int32_t offset) { return ((const uint8_t *)(places() + 1))[offset]; }

void bt_require_frame_names(void) {}

void bt_require_null_messages(void) {}

BT_NOINLINE static void report_number(int32_t before, uint32_t number) {
    bt_console_put(BT_STANDARD_ERROR, before);
    int shift = 28;
    while (shift && !(number >> shift)) shift -= 4;
    for (; shift >= 0; shift -= 4) {
        int32_t digit = number >> shift & 15;
        bt_console_put(BT_STANDARD_ERROR, digit + (digit < 10 ? '0' : 'a' - 10));
    }
}

BT_NOINLINE static void report(const uint32_t *addresses, int32_t count, int32_t relation) {
    bt_report_text("\tat {bt");
    report_number(':', *places());
    bt_console_put(BT_STANDARD_ERROR, ' ');
    bt_console_put(BT_STANDARD_ERROR, relation);
    while (count--) report_number(' ', *addresses++);
    bt_report_text("}\n");
}

void bt_report_frames(bt_ref exception, int32_t relation) {
    bt_ref frames = FRAMES(exception);
    if (frames) report(BT_ELEMENTS(uint32_t, frames), BT_LENGTH(frames), relation);
}

void bt_report_callers(void) {
    uint32_t addresses[FAULT_FRAMES];
    report(addresses, walk(here(), FAULT_FRAMES, addresses), 't');
}

void bt_report_crash(const char *message, uintptr_t address, const char *frame, uintptr_t link) {
    bt_thread.stack_limit = 0;
    bt_describe_fault(message, address);
    bt_cursor at = {address + INSIDE_CALL, frame};
    uint32_t addresses[FAULT_FRAMES], *next = addresses;
    *next++ = (uint32_t)at.address;
    if (frame) {
#if __SIZEOF_POINTER__ == 4
        /* A function that calls nothing need not have saved its return address. */
        if (walk(at, 2, NULL) < 2) {
            at.frame += frame_size(at.address);
            *next++ = at.address = link;
        }
#else
        at.handler = bt_thread.frame;
#endif
        next += walk(at, FAULT_FRAMES - 2, next);
    }
    report(addresses, (int32_t)(next - addresses), 'f');
    bt_platform_exit(BT_FAULT_STATUS);
}
#endif
