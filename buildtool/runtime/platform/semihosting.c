/* The console, the clocks and exit, served by a debugger or an emulator. */
#include "internal.h"

enum {
    SYS_OPEN = 0x01,
    SYS_WRITE = 0x05,
    SYS_READ = 0x06,
    SYS_CLOCK = 0x10,
    SYS_TIME = 0x11,
    SYS_EXIT_EXTENDED = 0x20,
    SYS_ELAPSED = 0x30,
    SYS_TICKFREQ = 0x31,
    APPLICATION_EXIT = 0x20026,
    SECOND = 1000000000,
};

#ifdef __arm__
BT_INLINE intptr_t request(intptr_t operation, const void *arguments) {
    register intptr_t result __asm__("r0") = operation;
    register const void *block __asm__("r1") = arguments;
    /* A SYS_ELAPSED that fails overwrites r1 too. */
    __asm__ volatile("bkpt 0xAB" : "+r"(result), "+r"(block) : : "memory");
    return result;
}
#else
intptr_t bt_semihosting_request(intptr_t operation, const void *arguments);
#define request bt_semihosting_request
#endif

/* The file ":tt" is standard input, output or error as its mode is 0, 4 or 8. No handle is 0. */
BT_INLINE intptr_t transfer(intptr_t operation, int32_t stream, const void *bytes, size_t count) {
    static uintptr_t handles[3];
    if (!handles[stream]) handles[stream] = request(SYS_OPEN, (uintptr_t[]){(uintptr_t)":tt", 4 * stream, 3});
    size_t left = request(operation, (uintptr_t[]){handles[stream], (uintptr_t)bytes, count});
    return left > count ? 0 : count - left;
}

intptr_t bt_platform_write(int32_t stream, const char *bytes, size_t count) {
    return transfer(SYS_WRITE, stream, bytes, count);
}

intptr_t bt_platform_read(uint8_t *bytes, size_t count) { return transfer(SYS_READ, 0, bytes, count); }

/* Semihosting cannot tell whether a read would wait. */
int32_t bt_platform_available(void) { return 0; }

/* pyOCD refuses every request to exit, with a warning each time, and lets the program go on. */
void bt_platform_exit(int32_t status) {
    uintptr_t arguments[] = {APPLICATION_EXIT, status};
    request(SYS_EXIT_EXTENDED, arguments);
    for (;;) {}
}

/* Centiseconds from the two clocks that every debugger has. OpenOCD's SYS_CLOCK counts only the processor time that
 * OpenOCD itself uses, so the result is kept from falling behind the whole seconds that have surely passed. */
static int64_t coarse_time(void) {
    static struct {
        uint32_t first_second, clock;
        int64_t centiseconds;
    } last;
    int32_t state = bt_mask_interrupts();
    uint32_t clock = request(SYS_CLOCK, NULL), second = request(SYS_TIME, NULL);
    if (!last.first_second) {
        last.first_second = second;
        last.clock = clock;
    }
    /* A failure gives -1, and the clock steps back where OpenOCD's clock_t wraps. Neither may count as 497 days. */
    if (clock == UINT32_MAX) clock = last.clock;
    int32_t step = (int32_t)(clock - last.clock);
    int64_t now = last.centiseconds + (uint32_t)(step < 0 ? 0 : step);
    int64_t least = ((int32_t)(second - last.first_second) - 1) * (int64_t)100;
    if (now < least) now = least;
    last.clock = clock;
    last.centiseconds = now;
    bt_restore_interrupts(state);
    return now;
}

/* The tick counter is optional, and neither OpenOCD nor pyOCD has it. Both log each refusal, so one is enough. */
int64_t bt_nano_time(void) {
    /* It is 0 until the debugger has been asked, and negative if its ticks are of no use. */
    static int32_t tick_nanoseconds;
    if (!tick_nanoseconds) {
        int32_t hertz = request(SYS_TICKFREQ, NULL);
        tick_nanoseconds = hertz > 0 && SECOND % (uint32_t)hertz == 0 ? (int32_t)(SECOND / (uint32_t)hertz) : -1;
    }
    uint64_t ticks;
    int32_t unit = tick_nanoseconds;
    if (unit < 0 || request(SYS_ELAPSED, &ticks) != 0) {
        tick_nanoseconds = -1;
        unit = SECOND / 100;
        ticks = coarse_time();
    }
    return ticks * (uint32_t)unit;
}

/* The host gives whole seconds only, so it is asked once and bt_nano_time does the rest. */
int64_t bt_wall_time(void) {
    static int64_t at_reset;
    int64_t elapsed = bt_ldiv(bt_nano_time(), 1000000);
    if (!at_reset) at_reset = (uint32_t)request(SYS_TIME, NULL) * (int64_t)1000 - elapsed;
    return at_reset + elapsed;
}
