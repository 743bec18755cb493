package echo;

import bt.Cpu;
import bt.Interrupt;

/** Queues the bytes that arrive. Only the handler moves {@code added}, and only the program {@code taken}. */
final class Receiver {
    private static final int SIZE = 64;
    private static final byte[] QUEUE = new byte[SIZE];
    private static int added, taken;

    private Receiver() {}

    static void start() {
        Uart.enableInterrupts(Uart.ARRIVAL);
        Cpu.enableInterrupt(Uart.INTERRUPT);
    }

    @Interrupt(Uart.INTERRUPT)
    static void onArrival() {
        while (Uart.arrivalEvent() != 0) {
            if (added - taken == SIZE) {
                // The rest waits in the UART until there is room.
                Cpu.disableInterrupt(Uart.INTERRUPT);
                return;
            }
            Uart.arrivalEvent(0);
            QUEUE[added & (SIZE - 1)] = (byte) Uart.received();
            added++;
        }
    }

    /** Sleeps until there is a byte. */
    static int take() {
        while (added == taken) {
            // Testing again with interrupts held off keeps one from slipping in just before the sleep.
            int state = Cpu.enterCritical();
            if (added == taken) Cpu.waitForInterrupt();
            Cpu.exitCritical(state);
        }
        int value = QUEUE[taken & (SIZE - 1)] & 0xFF;
        taken++;
        Cpu.enableInterrupt(Uart.INTERRUPT);
        return value;
    }
}
