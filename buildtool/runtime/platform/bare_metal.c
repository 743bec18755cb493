/* Prepares RAM after a reset. The collector's bitmaps follow the bss. */
#include "internal.h"

extern uintptr_t bt_data_image[], bt_data_end[], bt_heap_bitmaps_end[];

_Noreturn void bt_reset(void) {
    const uintptr_t *from = bt_data_image;
    for (uintptr_t *to = bt_data_start; to < bt_heap_bitmaps_end; to++) *to = to < bt_data_end ? *from++ : 0;
    bt_start();
}
