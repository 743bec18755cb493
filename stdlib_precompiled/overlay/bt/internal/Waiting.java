package bt.internal;

/** Lets time pass. Nothing can wake the only thread early. */
public final class Waiting {
    private static final long TICK_NANOS = 1_000_000;

    private Waiting() {}

    public static void forNanos(long nanos) {
        Vm.consoleFlush();
        long start = Vm.nanoTime();
        for (long left = nanos; left > 0; left = nanos - (Vm.nanoTime() - start)) {
            if (left >= TICK_NANOS) Vm.idle();
        }
    }
}
