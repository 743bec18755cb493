package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Threading;
import bt.internal.Vm;
import bt.internal.Waiting;

/** Runs a task as soon as it is forked, on the thread that forks it. */
@Patch(value = "java.util.concurrent.ForkJoinTask", replacesInitializer = true)
final class ForkJoinTaskPatch {
    static final int ABNORMAL = 1 << 16, THROWN = 1 << 17, HAVE_EXCEPTION = 1 << 31 | ABNORMAL | THROWN;
    @Add private static final long POLL_NANOS = 1_000_000;

    int status;
    @Add private Throwable thrown;

    native void doExec();

    @Replace
    public ForkJoinTaskPatch fork() {
        doExec();
        return this;
    }

    @Replace
    public boolean tryUnfork() {
        return false;
    }

    @Replace
    private int getAndBitwiseOrStatus(int bits) {
        int old = status;
        status |= bits;
        return old;
    }

    @Replace
    private boolean casStatus(int expected, int value) {
        if (status != expected) return false;
        status = value;
        return true;
    }

    @Replace
    private void signalWaiters() {}

    @Replace
    boolean trySetThrown(Throwable exception) {
        if (status < 0) return false;
        thrown = exception;
        status |= HAVE_EXCEPTION;
        return true;
    }

    @Replace
    private Throwable getException(boolean wrapped) {
        if (status >= 0 || (status & ABNORMAL) == 0) return null;
        if (thrown == null) return new CancellationException();
        return wrapped ? new ExecutionException(thrown) : thrown;
    }

    @Replace
    public void reinitialize() {
        thrown = null;
        status = 0;
    }

    /** Only another thread can complete a task that is not done by now. */
    @Replace
    private int awaitDone(boolean interruptible, long deadline) {
        if (Threading.isOn()) {
            while (status >= 0 && (deadline == 0 || deadline - Vm.nanoTime() > 0)) {
                if (interruptible && Thread.interrupted()) return ABNORMAL;
                Waiting.forNanos(POLL_NANOS);
            }
            return status;
        }
        if (status >= 0) Waiting.forNanos(deadline == 0 ? Long.MAX_VALUE : deadline - Vm.nanoTime());
        return status;
    }

    @Patch(value = "java.util.concurrent.CountedCompleter", replacesInitializer = true)
    static final class CountedCompleterPatch {
        int pending;

        @Replace
        void initPending(int count) {
            pending = count;
        }

        @Replace
        public void addToPendingCount(int delta) {
            pending += delta;
        }

        @Replace
        public boolean compareAndSetPendingCount(int expected, int count) {
            if (pending != expected) return false;
            pending = count;
            return true;
        }

        @Replace
        boolean weakCompareAndSetPendingCount(int expected, int count) {
            return compareAndSetPendingCount(expected, count);
        }
    }
}
