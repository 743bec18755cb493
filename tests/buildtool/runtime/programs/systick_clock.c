/* Follows the text of systick.c, and plays SysTick: it counts down, and a read of its control clears its flag. */
static uint32_t cycles;
static bool flag;

volatile uint32_t *mock_register(uint32_t address) {
    static uint32_t value;
    if (address == 0xE000E010) {
        value = flag ? PASSED_ZERO : 0;
        flag = false;
    } else {
        value = (PERIOD - cycles) % PERIOD;
    }
    return &value;
}

static void pass_quarter(void) {
    cycles = (cycles + PERIOD / 4) % PERIOD;
    flag |= !cycles;
}

void bt_main(void) {
    /* The ends of 32 bits of nanoseconds, microseconds and milliseconds, and the end of 64 bits. */
    const int64_t wrap = 1ll << 32, ends[] = {wrap / 2, wrap, wrap * 1000, wrap * 1000000, INT64_MAX - 6000000};
    bt_start_tick();
    for (int32_t i = 0; i < COUNT(ends); i++) {
        int64_t expected = latest = tick_start = ends[i] - 5000000;
        for (int32_t quarter = 0; quarter < 40; quarter++) {
            pass_quarter();
            expected += 250000;
            /* Every other tick is held off, and the read has to count it. */
            if (quarter % 8 == 3) bt_serve_tick();
            int64_t behind = expected - bt_tick_nanoseconds();
            CHECK(behind >= 0 && behind < 32);
        }
    }
    pass();
}
