/* How a program ends when an interrupt goes wrong. */
#include "internal.h"

#include "board/interrupts.h"

const char *bt_running_handler;

static void report(const char *text) {
    while (*text) bt_console_put(BT_STANDARD_ERROR, *text++);
}

/* The build has shown that a handler allocates only on its way to a throw. */
void bt_stop_if_in_handler(void) {
    if (!bt_running_handler) return;
    bt_mask_interrupts();
    report("exception in interrupt handler ");
    report(bt_running_handler);
    report("\n");
#ifdef BT_TRACES
    bt_report_callers();
#endif
    bt_platform_exit(1);
}

void bt_report_unhandled(int32_t number) {
    bt_mask_interrupts();
    report(number < 0 ? "no handler for interrupt -" : "no handler for interrupt ");
    uint32_t rest = number < 0 ? -number : number;
    for (uint32_t unit = rest < 10 ? 1 : rest < 100 ? 10 : 100; unit; unit /= 10) {
        bt_console_put(BT_STANDARD_ERROR, '0' + rest / unit % 10);
    }
    report("\n");
    bt_platform_exit(BT_FAULT_STATUS);
}

void bt_no_such_interrupt(uintptr_t caller) { bt_report_fault("no such interrupt", caller); }
