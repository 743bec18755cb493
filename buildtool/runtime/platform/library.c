/* The platform of a library: whatever the program that links it passes to the init function. */
#include "internal.h"

#include "foreign.h"
#include "heap.h"

enum { SMALLEST_HEAP = 1024 };

struct bt_library bt_library;

/* From the linker script: the bytes of stack that must lie beyond the last check, and before the first. */
extern const struct {
    uint32_t reserve, depth;
} bt_stack_needs;

/* Lays out the table of spans and then the heap, as an image's linker script does. */
static bool divide_heap(char *memory, size_t size) {
    char *table = memory + -(uintptr_t)memory % sizeof(uintptr_t);
    size_t spans = (size - BT_SPAN) / (BT_SPAN + sizeof(bt_span));
    if (!memory || size < BT_SPAN || spans * BT_SPAN < SMALLEST_HEAP) return false;
    if (spans > INT32_MAX / BT_SPAN) spans = INT32_MAX / BT_SPAN;
    char *table_end = table + spans * sizeof(bt_span);
    memset(table, 0, (size_t)(table_end - table));
    bt_library.heap_bytes = spans * BT_SPAN;
    bt_library.heap_start = table_end + -(uintptr_t)table_end % BT_SPAN;
    bt_library.heap_end = bt_library.heap_start + bt_library.heap_bytes;
    uintptr_t skipped = (uintptr_t)bt_library.heap_start / BT_SPAN * sizeof(bt_span);
    bt_library.spans_origin = (void *)((uintptr_t)table - skipped);
    return true;
}

int bt_configure_library(const bt_library_config *config) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0), start = (uintptr_t)config->stack_start;
    if (bt_library.heap_start) return BT_ALREADY_READY;
    if (here < start || here > (uintptr_t)config->stack_end) return BT_WRONG_STACK;
    if (here - start < bt_stack_needs.reserve + bt_stack_needs.depth) return BT_STACK_TOO_SMALL;
    if (!divide_heap(config->heap, config->heap_size)) return BT_HEAP_TOO_SMALL;
    bt_library.config = *config;
    bt_thread.stack_limit = bt_thread.stack_floor = start + bt_stack_needs.reserve;
    return BT_READY;
}

intptr_t bt_platform_write(int32_t stream, const char *bytes, size_t count) {
    if (bt_library.config.write) bt_library.config.write(stream, bytes, count);
    return (intptr_t)count;
}

intptr_t bt_platform_read(uint8_t *bytes, size_t count) {
    return bt_library.config.read ? (intptr_t)bt_library.config.read(bytes, count) : 0;
}

int32_t bt_platform_available(void) { return 0; }

void bt_platform_exit(int32_t status) {
    if (bt_library.config.stop) bt_library.config.stop(status);
    __builtin_trap();
}

int64_t bt_nano_time(void) {
    if (!bt_library.config.nano_time) bt_report_fault("Java needs nano_time, which is NULL", BT_CALLER);
    return bt_library.config.nano_time();
}

int64_t bt_wall_time(void) {
    if (!bt_library.config.wall_time) bt_report_fault("Java needs wall_time, which is NULL", BT_CALLER);
    return bt_library.config.wall_time();
}
