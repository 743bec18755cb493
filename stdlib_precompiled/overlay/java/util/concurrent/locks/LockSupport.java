package java.util.concurrent.locks;

import bt.internal.Vm;
import bt.internal.Waiting;
import java.util.concurrent.TimeUnit;

/** Parks the only thread: it returns at once if it has the permit or is interrupted, and else when time is up. */
public final class LockSupport {
    private static boolean permit;
    private static Object currentBlocker;

    private LockSupport() {}

    public static void unpark(Thread thread) {
        if (thread == Thread.currentThread()) permit = true;
    }

    public static void parkNanos(long nanos) {
        if (nanos <= 0) return;
        if (!permit && !Thread.currentThread().isInterrupted()) Waiting.forNanos(nanos);
        permit = false;
    }

    public static void park() {
        parkNanos(Long.MAX_VALUE);
    }

    public static void parkUntil(long epochMillis) {
        long now = Vm.wallTime();
        parkNanos(epochMillis <= now ? 1 : TimeUnit.MILLISECONDS.toNanos(epochMillis - now));
    }

    public static void park(Object blocker) {
        park();
    }

    public static void parkNanos(Object blocker, long nanos) {
        parkNanos(nanos);
    }

    public static void parkUntil(Object blocker, long epochMillis) {
        parkUntil(epochMillis);
    }

    public static void setCurrentBlocker(Object blocker) {
        currentBlocker = blocker;
    }

    public static Object getBlocker(Thread thread) {
        return thread.isAlive() ? currentBlocker : null;
    }

    static long getThreadId(Thread thread) {
        return thread.threadId();
    }
}
