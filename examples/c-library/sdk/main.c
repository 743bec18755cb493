/* A C program that calls the Java library. It runs on QEMU's mps2-an385. */
#include "board.h"
#include "meter.h"

static char java_heap[4096];
static int alarms;

void board_set_alarm(bool on) { alarms += on; }

static void write_for_java(int stream, const char *bytes, size_t count) {
    (void)stream;
    while (count--) board_put(*bytes++);
}

static void print(const char *text) {
    while (*text) board_put(*text++);
}

int main(void) {
    const bt_library_config config = {
        .heap = java_heap,
        .heap_size = sizeof java_heap,
        .stack_start = stack_start,
        .stack_end = stack_end,
        .write = write_for_java,
        .stop = board_exit,
    };
    if (meter_init(&config) != BT_READY) return 2;

    /* These allocate many times the size of the heap. */
    for (int16_t level = 1; level <= 1000; level++) {
        int16_t samples[] = {level, level, 30000, level, level};
        if (meter_filter(samples, 5, 997) != level || samples[2] != level) return 3;
    }
    meter_report((const uint8_t *)"peaks", 5);
    print(alarms == 3 ? "three alarms\n" : "wrong number of alarms\n");
    return 0;
}
