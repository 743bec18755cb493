/* Serves the methods that C calls. */
#include "internal.h"

#include "foreign.h"

BT_INLINE size_t element_bytes(bt_ref array) { return (size_t)BT_LENGTH(array) * array->type->size; }

void bt_copy_from_c(bt_ref array, int64_t address) {
    size_t size = element_bytes(array);
    if (!size) return;
    if (!address) bt_report_fault("C passed NULL for an array that is not empty", BT_CALLER);
    memcpy(BT_ELEMENTS(char, array), (const void *)(intptr_t)address, size);
}

/* Writes only what changed, so that constant data which Java only read may lie in flash. */
void bt_copy_to_c(bt_ref array, int64_t address) {
    char *to = (char *)(intptr_t)address;
    const char *from = BT_ELEMENTS(char, array);
    for (size_t left = element_bytes(array); left--; to++, from++) {
        if (*to != *from) *to = *from;
    }
}

void bt_open_reserve(void) { bt_thread.stack_limit = 0; }

#if defined(BT_LIBRARY) || defined(BT_RELEASE)
/* A release checks the stack only in cycles of Java calls, which leaves out those through C. */
void bt_enter_from_c(void) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
#ifdef BT_LIBRARY
    if (here < (uintptr_t)bt_library.config.stack_start || here > (uintptr_t)bt_stack_end) {
        bt_report_fault("Java was called before its init function, or on another stack", BT_CALLER);
    }
#endif
    if (here < bt_thread.stack_limit) bt_report_fault("stack overflow in a call from C", BT_CALLER);
}
#endif
