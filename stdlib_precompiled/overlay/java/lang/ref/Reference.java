package java.lang.ref;

import bt.internal.Vm;

/** The collector clears {@code referent} and does nothing else; a {@link ReferenceQueue} looks for itself. */
public abstract class Reference<T> {
    private T referent;
    /** The queue that this may still join. */
    ReferenceQueue<? super T> queue;
    /** Whether the program cleared this, which unlike the collector's clearing does not enqueue it. */
    boolean abandoned;
    boolean enqueued;
    Reference<?> nextInQueue;

    Reference(T referent) {
        this.referent = referent;
    }

    Reference(T referent, ReferenceQueue<? super T> queue) {
        this.referent = referent;
        this.queue = queue;
        if (queue != null && referent != null) queue.watch(this);
    }

    public T get() {
        return referent;
    }

    public final boolean refersTo(T object) {
        return referent == object;
    }

    public void clear() {
        if (referent != null) abandoned = true;
        referent = null;
    }

    @Deprecated
    public boolean isEnqueued() {
        if (queue != null) queue.gather();
        return enqueued;
    }

    public boolean enqueue() {
        if (queue != null) queue.gather();
        referent = null;
        if (queue == null) return false;
        queue.add(this);
        return true;
    }

    @Override
    protected Object clone() throws CloneNotSupportedException {
        throw new CloneNotSupportedException();
    }

    public static void reachabilityFence(Object object) {
        Vm.reach(object);
    }
}
