/* Exceptions and class initialisation. The parts that switch registers are in cpu/. */
#include "internal.h"

extern char bt_stack_limit[];

#ifdef BT_LIBRARY
struct bt_thread bt_thread;
#elif defined(BT_THREADS)
struct bt_thread bt_thread = {NULL, (uintptr_t)bt_stack_limit, NULL, (uintptr_t)bt_stack_limit};
#else
struct bt_thread bt_thread = {NULL, (uintptr_t)bt_stack_limit};
#endif

void bt_leave(bt_frame *frame) { bt_thread.frame = frame->outer; }

void bt_rethrow(bt_frame *frame) {
    bt_leave(frame);
    bt_throw(frame->exception);
}

#ifndef BT_THREADS
void bt_initialize(uint8_t *state, const bt_class *type, void (*body)(void)) {
    if (*state == BT_INITIALIZED) return;
    if (*state == BT_FAILED) bt_throw_class_unusable(BT_CLASS(*type));
#ifndef BT_RELEASE
    BT_CHECK_STACK();
#endif
    bt_frame frame;
    *state = BT_INITIALIZED;
    if (bt_try(&frame)) {
        bt_leave(&frame);
        *state = BT_FAILED;
        bt_throw_initializer_failed(frame.exception);
    }
    body();
    bt_leave(&frame);
}
#endif

BT_NOINLINE void bt_unreachable(void) { bt_report_fault("internal error", (uintptr_t)__builtin_return_address(0)); }
