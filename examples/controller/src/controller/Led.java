package controller;

import bt.Mmio;

/** The board's green LED, on PC9. */
final class Led {
    private static final int CLOCKS = 0x4002_1018, PORT_C_CLOCK = 1 << 4;
    private static final int HIGH_PIN_MODES = 0x4001_1004, SET_AND_RESET = 0x4001_1010;
    private static final int PIN = 9, MODE_SHIFT = 4 * (PIN - 8), OUTPUT = 2;

    private Led() {}

    static void start() {
        Mmio.write32(CLOCKS, Mmio.read32(CLOCKS) | PORT_C_CLOCK);
        Mmio.write32(HIGH_PIN_MODES, Mmio.read32(HIGH_PIN_MODES) & ~(15 << MODE_SHIFT) | OUTPUT << MODE_SHIFT);
    }

    static void set(boolean lit) {
        Mmio.write32(SET_AND_RESET, 1 << (lit ? PIN : PIN + 16));
    }
}
