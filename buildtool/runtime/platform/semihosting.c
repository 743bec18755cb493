/* The console, the clocks and exit, served by a debugger or an emulator. */
#include "internal.h"

enum {
    SYS_OPEN = 0x01,
    SYS_WRITE = 0x05,
    SYS_READ = 0x06,
    SYS_TIME = 0x11,
    SYS_EXIT_EXTENDED = 0x20,
    SYS_ELAPSED = 0x30,
    SYS_TICKFREQ = 0x31,
    APPLICATION_EXIT = 0x20026,
};

#ifdef __arm__
BT_INLINE intptr_t request(intptr_t operation, const void *arguments) {
    register intptr_t result __asm__("r0") = operation;
    register const void *block __asm__("r1") = arguments;
    __asm__ volatile("bkpt 0xAB" : "+r"(result) : "r"(block) : "memory");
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

void bt_platform_exit(int32_t status) {
    uintptr_t arguments[] = {APPLICATION_EXIT, status};
    for (;;) request(SYS_EXIT_EXTENDED, arguments);
}

int64_t bt_nano_time(void) {
    uint64_t ticks;
    request(SYS_ELAPSED, &ticks);
    return ticks * (1000000000u / (uint32_t)request(SYS_TICKFREQ, NULL));
}

/* The host gives whole seconds only, so it is asked once and the tick counter does the rest. */
int64_t bt_wall_time(void) {
    static int64_t at_reset;
    int64_t elapsed = bt_ldiv(bt_nano_time(), 1000000);
    if (!at_reset) at_reset = (uint32_t)request(SYS_TIME, NULL) * (int64_t)1000 - elapsed;
    return at_reset + elapsed;
}
