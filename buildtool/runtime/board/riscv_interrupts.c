/* Interrupts in RISC-V machine mode. A number is a cause, and so a bit of mie and mip. */
#include "internal.h"

#include "board/interrupts.h"

#define CALLER ((uintptr_t)__builtin_return_address(0))

static uint32_t bit_of(int32_t number, uintptr_t caller) {
    if ((uint32_t)number >= BT_INTERRUPT_COUNT) bt_no_such_interrupt(caller);
    return 1u << number;
}

void bt_enable_interrupt(int32_t number) {
    __asm__ volatile("csrs mie, %0" : : "r"(bit_of(number, CALLER)) : "memory");
}

void bt_disable_interrupt(int32_t number) {
    __asm__ volatile("csrc mie, %0" : : "r"(bit_of(number, CALLER)) : "memory");
}

void bt_trigger_interrupt(int32_t number) {
    __asm__ volatile("csrs mip, %0" : : "r"(bit_of(number, CALLER)) : "memory");
}

void bt_unexpected_interrupt(void) {
    int32_t cause;
    __asm__ volatile("csrr %0, mcause" : "=r"(cause));
    /* Without its top bit, the cause is a fault. */
    if (cause >= 0) __asm__ volatile("tail bt_hard_fault");
    bt_report_unhandled(cause & INT32_MAX);
}

#ifdef BT_BOARD
static uint32_t high_cycles(void) {
    uint32_t cycles;
    __asm__ volatile("csrr %0, mcycleh" : "=r"(cycles));
    return cycles;
}

static uint32_t low_cycles(void) {
    uint32_t cycles;
    __asm__ volatile("csrr %0, mcycle" : "=r"(cycles));
    return cycles;
}

static uint64_t read_cycles(void) {
    uint32_t high, low;
    do {
        high = high_cycles();
        low = low_cycles();
    } while (high != high_cycles());
    return (uint64_t)high << 32 | low;
}

static volatile bool keeps_time;
/* A reset may leave any value in the counter, even one near its end, so the time counts from its first use. */
static uint64_t first_cycle;

/* Many cores stop their clock in wfi, and mcycle with it. So once the time has been read, this waits awake. */
void bt_wait_for_interrupt(void) {
    if (!keeps_time) return bt_sleep();
    int32_t state = bt_mask_interrupts();
    uint32_t pending, enabled;
    do {
        __asm__ volatile("csrr %0, mip\n csrr %1, mie" : "=r"(pending), "=r"(enabled));
    } while (!(pending & enabled));
    bt_restore_interrupts(state);
}

/* Some cores start with the counter inhibited. Others lack mcountinhibit, so it is touched only if the count stands. */
static void start_counting(void) {
    uint32_t before = low_cycles();
    if (low_cycles() == before) __asm__ volatile("csrci mcountinhibit, 1");
    first_cycle = read_cycles();
    keeps_time = true;
}

/* There is no tick. The cycle counter keeps the time. */
int64_t bt_tick_nanoseconds(void) {
    int32_t state = bt_mask_interrupts();
    if (!keeps_time) start_counting();
    bt_restore_interrupts(state);
    uint64_t cycles = read_cycles() - first_cycle;
    return (int64_t)(cycles / BT_CLOCK_HZ * 1000000000 + cycles % BT_CLOCK_HZ * 1000000000 / BT_CLOCK_HZ);
}
#endif
