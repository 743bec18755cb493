/* Prepares RAM after a reset. The collector's table follows the bss, if there is a heap. */
#include "internal.h"

extern uintptr_t bt_data_image[], bt_data_end[], bt_zeroed_end[];

_Noreturn void bt_reset(void) {
    uintptr_t *to = bt_data_start;
    for (const uintptr_t *from = bt_data_image; to < bt_data_end;) *to++ = *from++;
    while (to < bt_zeroed_end) *to++ = 0;
#ifdef BT_BOARD
    bt_set_up_board();
#endif
    bt_main();
    bt_unreachable();
}
