package bt.internal;

/** Lets time pass. Nothing can wake the only thread early. */
public final class Waiting {
    private Waiting() {}

    public static void forNanos(long nanos) {
        Vm.consoleFlush();
        long start = Vm.nanoTime();
        while (Vm.nanoTime() - start < nanos) Thread.onSpinWait();
    }
}
