package bt.internal;

/** Lets time pass. It ends early only if another thread interrupts this one. */
public final class Waiting {
    private static final long TICK_NANOS = 1_000_000;

    private Waiting() {}

    public static void forNanos(long nanos) {
        if (Threading.isOn()) {
            SchedulerAccess.sleep(Math.max(nanos, 0));
            return;
        }
        Vm.consoleFlush();
        long start = Vm.nanoTime();
        for (long left = nanos; left > 0; left = nanos - (Vm.nanoTime() - start)) {
            if (left >= TICK_NANOS) Vm.idle();
        }
    }
}
