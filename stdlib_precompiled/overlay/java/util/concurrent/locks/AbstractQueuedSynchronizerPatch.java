package java.util.concurrent.locks;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;
import bt.internal.Waiting;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.ConditionNode;
import java.util.concurrent.locks.AbstractQueuedSynchronizer.Node;

/** No other thread can release what the only one waits for, so there is no queue: a wait lasts until time is up. */
@Patch(value = "java.util.concurrent.locks.AbstractQueuedSynchronizer", replacesInitializer = true)
final class AbstractQueuedSynchronizerPatch {
    private int state;

    protected native boolean tryAcquire(int amount);

    protected native int tryAcquireShared(int amount);

    protected native boolean isHeldExclusively();

    public native boolean release(int amount);

    public native void acquire(int amount);

    @Replace
    protected boolean compareAndSetState(int expected, int value) {
        if (state != expected) return false;
        state = value;
        return true;
    }

    /** Positive if acquired, 0 if time ran out, negative if interrupted. */
    @Replace
    int acquire(Node node, int amount, boolean shared, boolean interruptible, boolean timed, long deadline) {
        if (shared ? tryAcquireShared(amount) >= 0 : tryAcquire(amount)) return 1;
        if (interruptible && Thread.interrupted()) return -1;
        Waiting.forNanos(timed ? deadline - Vm.nanoTime() : Long.MAX_VALUE);
        return 0;
    }

    @Replace
    private static void signalNext(Node head) {}

    /** Waits on a condition, and returns what is left of the time, which is not positive. */
    @Add
    long awaitNobody(long nanos, boolean interruptible) throws InterruptedException {
        if (interruptible && Thread.interrupted()) throw new InterruptedException();
        int held = state;
        if (!isHeldExclusively() || !release(held)) throw new IllegalMonitorStateException();
        long start = Vm.nanoTime();
        Waiting.forNanos(nanos);
        acquire(held);
        return Math.max(nanos, 0) - (Vm.nanoTime() - start);
    }

    @Patch("java.util.concurrent.locks.AbstractQueuedSynchronizer$ConditionObject")
    final class ConditionPatch {
        @Replace
        private void doSignal(ConditionNode first, boolean all) {}

        @Replace
        public void await() throws InterruptedException {
            awaitNobody(Long.MAX_VALUE, true);
        }

        @Replace
        public void awaitUninterruptibly() throws InterruptedException {
            awaitNobody(Long.MAX_VALUE, false);
        }

        @Replace
        public long awaitNanos(long nanos) throws InterruptedException {
            return awaitNobody(nanos, true);
        }

        @Replace
        public boolean await(long time, TimeUnit unit) throws InterruptedException {
            return awaitNanos(unit.toNanos(time)) > 0;
        }

        @Replace
        public boolean awaitUntil(Date deadline) throws InterruptedException {
            long now = Vm.wallTime();
            return await(Math.max(deadline.getTime(), now) - now, TimeUnit.MILLISECONDS);
        }
    }
}
