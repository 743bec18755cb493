package echo;

import bt.Register;

/** The part of the nRF51's UART that receives. The board has set its pins and baud rate. */
final class Uart {
    static final int INTERRUPT = 2;
    /** The bit of the interrupt registers for a byte that has arrived. */
    static final int ARRIVAL = 1 << 2;

    private Uart() {}

    @Register(0x4000_2108)
    static native int arrivalEvent();

    @Register(0x4000_2108)
    static native void arrivalEvent(int value);

    @Register(0x4000_2304)
    static native void enableInterrupts(int events);

    @Register(0x4000_2518)
    static native int received();
}
