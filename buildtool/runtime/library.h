/* In a library, the addresses that an image gets from its linker script are variables. */
#include "library_config.h"

extern struct bt_library {
    bt_library_config config;
    char *heap_start, *heap_end;
    size_t heap_bytes;
    void *spans_origin;
} bt_library;

#define bt_stack_end ((uintptr_t *)bt_library.config.stack_end)
#define bt_heap_start (bt_library.heap_start)
#define bt_heap_end (bt_library.heap_end)
#define bt_heap_bytes (bt_library.heap_bytes)
#define bt_heap_spans_origin ((bt_span *)bt_library.spans_origin)
