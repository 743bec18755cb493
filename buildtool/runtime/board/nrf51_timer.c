/* A tick from TIMER0 of the nRF51, which has no SysTick. The timer counts microseconds and is never cleared. */
#include "internal.h"

#include "board/interrupts.h"

#define TIMER(offset) BT_REGISTER(32, 0x40008000 + (offset))
#define START TIMER(0x000)
#define CAPTURE TIMER(0x040)
#define ALARM_EVENT TIMER(0x144)
#define ENABLE_INTERRUPTS TIMER(0x304)
#define BIT_MODE TIMER(0x508)
#define PRESCALER TIMER(0x510)
#define CAPTURED TIMER(0x540)
#define ALARM TIMER(0x544)

enum { PERIOD = 1000, ALARM_INTERRUPT = 1 << 17, BITS_32 = 3, DIVIDE_BY_16 = 4 };

static uint64_t microseconds;
static bool started;

/* Interrupts are masked. */
static uint32_t now(void) {
    CAPTURE = 1;
    microseconds += CAPTURED - (uint32_t)microseconds;
    return (uint32_t)microseconds;
}

void bt_start_tick(void) {
    int32_t state = bt_mask_interrupts();
    if (!started) {
        started = true;
        BIT_MODE = BITS_32;
        PRESCALER = DIVIDE_BY_16;
        ALARM = PERIOD;
        ENABLE_INTERRUPTS = ALARM_INTERRUPT;
        START = 1;
        bt_enable_line(BT_TICK_INTERRUPT);
    }
    bt_restore_interrupts(state);
}

void bt_serve_tick(void) {
    int32_t state = bt_mask_interrupts();
    ALARM_EVENT = 0;
    /* An alarm in the past would not ring before the counter wraps, so ticks that were missed are skipped.
     * Only one within the next period is still to come: a sign would mislead after 36 minutes without a tick. */
    while (ALARM - now() - 1 >= PERIOD) ALARM += PERIOD;
    bt_restore_interrupts(state);
}

int64_t bt_tick_nanoseconds(void) {
    bt_start_tick();
    int32_t state = bt_mask_interrupts();
    now();
    uint64_t time = microseconds;
    bt_restore_interrupts(state);
    return (int64_t)(time * 1000);
}
