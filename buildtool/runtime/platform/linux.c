/* A Linux process without a C library. */
#include "internal.h"

#ifdef __x86_64__
enum { READ = 0, WRITE = 1, POLL = 271, PROTECT = 10, SIGNAL_ACTION = 13, CONTROL = 16, SIGNAL_STACK = 131 };
enum { CLOCK_TIME = 228, EXIT = 231, CONTEXT_PC = 168, CONTEXT_FP = 120, CONTEXT_SP = 160 };
#else
enum { READ = 63, WRITE = 64, POLL = 73, PROTECT = 226, SIGNAL_ACTION = 134, CONTROL = 29, SIGNAL_STACK = 132 };
enum { CLOCK_TIME = 113, EXIT = 94, CONTEXT_PC = 440, CONTEXT_FP = 416, CONTEXT_SP = 432 };
#endif

enum { SIGILL = 4, SIGTRAP = 5, SIGBUS = 7, SIGFPE = 8, SIGSEGV = 11 };
enum { SA_SIGINFO = 4, SA_RESTORER = 0x04000000, SA_ONSTACK = 0x08000000 };
enum { EINTR = 4, EAGAIN = 11, POLLIN = 1, POLLOUT = 4, FIONREAD = 0x541B, CLOCK_REALTIME = 0, CLOCK_MONOTONIC = 1 };

extern char bt_signal_stack[], bt_stack_guard[];

intptr_t bt_system_call(intptr_t a, intptr_t b, intptr_t c, intptr_t d, intptr_t number);

#define CALL(number, a, b, c, d) bt_system_call((intptr_t)(a), (intptr_t)(b), (intptr_t)(c), (intptr_t)(d), number)

#ifdef BT_SANITIZE
#define TRAP_NAME "undefined behaviour"
#else
#define TRAP_NAME "illegal instruction"
#endif

static void report_signal(int number, void *information, void *context) {
    (void)information;
    const char *name = number == SIGSEGV  ? "segmentation fault"
                       : number == SIGBUS ? "bus error"
                       : number == SIGFPE ? "arithmetic fault"
                                          : TRAP_NAME;
#ifdef BT_TRACES
    const char *frame = BT_FIELD(char *, context, CONTEXT_FP), *stack = BT_FIELD(char *, context, CONTEXT_SP);
    bool is_sound = frame >= stack && stack >= (const char *)bt_stack_start;
    bt_report_crash(name, BT_FIELD(uintptr_t, context, CONTEXT_PC), is_sound ? frame : NULL, 0);
#else
    bt_report_fault(name, BT_FIELD(uintptr_t, context, CONTEXT_PC));
#endif
}

/* What Linux puts on the stack of a new process. The first word is the program's name. */
static const struct command_line {
    intptr_t count;
    const uint8_t *words[];
} *command_line;

int32_t bt_argument_count(void) { return command_line->count ? (int32_t)command_line->count - 1 : 0; }

int32_t bt_argument_byte(int32_t index, int32_t at) { return command_line->words[index + 1][at]; }

_Noreturn void bt_reset(const struct command_line *first_stack) {
    command_line = first_stack;
    static const uint8_t fatal[] = {SIGILL, SIGTRAP, SIGBUS, SIGFPE, SIGSEGV};
    CALL(PROTECT, bt_stack_guard, (char *)bt_stack_start - bt_stack_guard, 0, 0);
    uintptr_t stack[] = {(uintptr_t)bt_signal_stack, 0, bt_stack_guard - bt_signal_stack};
    CALL(SIGNAL_STACK, stack, 0, 0, 0);
    /* x86-64 insists on a restorer, though the handler never returns. */
    uintptr_t flags = SA_SIGINFO | SA_ONSTACK | SA_RESTORER;
    uintptr_t action[] = {(uintptr_t)report_signal, flags, (uintptr_t)bt_unreachable, 0};
    for (size_t i = 0; i < sizeof fatal; i++) CALL(SIGNAL_ACTION, fatal[i], action, 0, sizeof(uint64_t));
    bt_main();
    bt_unreachable();
}

/* Waits even on a descriptor that the parent left non-blocking. */
static intptr_t transfer(intptr_t number, int32_t descriptor, const void *bytes, size_t count) {
    for (;;) {
        intptr_t result = CALL(number, descriptor, bytes, count, 0);
        if (result != -EINTR && result != -EAGAIN) return result;
        int32_t awaited[] = {descriptor, number == READ ? POLLIN : POLLOUT};
        CALL(POLL, awaited, 1, 0, 0);
    }
}

intptr_t bt_platform_write(int32_t stream, const char *bytes, size_t count) {
    return transfer(WRITE, stream, bytes, count);
}

intptr_t bt_platform_read(uint8_t *bytes, size_t count) { return transfer(READ, 0, bytes, count); }

int32_t bt_platform_available(void) {
    int32_t count = 0;
    CALL(CONTROL, 0, FIONREAD, &count, 0);
    return count;
}

#ifdef BT_THREADS
int32_t bt_platform_can_read(void) {
    int32_t awaited[] = {0, POLLIN};
    int64_t no_time[] = {0, 0};
    return CALL(POLL, awaited, 1, no_time, 0) != 0;
}

void bt_threads_idle(int64_t nanoseconds) {
    int64_t time[] = {nanoseconds / 1000000000, nanoseconds % 1000000000};
    if (nanoseconds > 0) CALL(POLL, 0, 0, time, 0);
}
#endif

void bt_platform_exit(int32_t status) {
    for (;;) CALL(EXIT, status, 0, 0, 0);
}

static int64_t nanoseconds(intptr_t clock) {
    int64_t time[2];
    CALL(CLOCK_TIME, clock, time, 0, 0);
    return time[0] * 1000000000 + time[1];
}

int64_t bt_nano_time(void) { return nanoseconds(CLOCK_MONOTONIC); }

int64_t bt_wall_time(void) { return nanoseconds(CLOCK_REALTIME) / 1000000; }
