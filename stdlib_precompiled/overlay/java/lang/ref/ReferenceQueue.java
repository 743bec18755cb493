package java.lang.ref;

import bt.internal.Threading;
import bt.internal.Vm;

/** Watches its references, and after each collection enqueues those that the collector has cleared. */
public class ReferenceQueue<T> {
    /** Weak, because a reference that the program has dropped is never enqueued and must not stay in memory. */
    private static final class Watch extends WeakReference<Reference<?>> {
        Watch next;

        Watch(Reference<?> reference, Watch next) {
            super(reference);
            this.next = next;
        }
    }

    private static final int POLL_MILLIS = 5;

    private Watch watches;
    private Reference<?> head;
    private int collectionsSeen;

    public ReferenceQueue() {}

    void watch(Reference<?> reference) {
        gather();
        watches = new Watch(reference, watches);
    }

    void add(Reference<?> reference) {
        reference.queue = null;
        reference.enqueued = true;
        reference.nextInQueue = head;
        head = reference;
    }

    void gather() {
        int collections = Vm.collectionCount();
        if (collections == collectionsSeen) return;
        collectionsSeen = collections;
        Watch kept = null;
        for (Watch watch = watches, next; watch != null; watch = next) {
            next = watch.next;
            Reference<?> reference = watch.get();
            if (reference == null || reference.queue == null || reference.abandoned) continue;
            if (reference.refersTo(null)) {
                add(reference);
            } else {
                watch.next = kept;
                kept = watch;
            }
        }
        watches = kept;
    }

    @SuppressWarnings("unchecked")
    public Reference<? extends T> poll() {
        gather();
        Reference<?> first = head;
        if (first != null) {
            head = first.nextInQueue;
            first.nextInQueue = null;
            first.enqueued = false;
        }
        return (Reference<? extends T>) first;
    }

    public Reference<? extends T> remove() throws InterruptedException {
        return remove(0);
    }

    /** Collects once, since nothing else may be allocating. Other threads can fill the queue later. */
    public Reference<? extends T> remove(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("Negative timeout value");
        gather();
        if (head == null) Vm.collect();
        Reference<? extends T> first = poll();
        if (Threading.isOn()) {
            long start = Vm.nanoTime();
            while (first == null && (millis == 0 || (Vm.nanoTime() - start) / 1_000_000 < millis)) {
                Thread.sleep(POLL_MILLIS);
                first = poll();
            }
            return first;
        }
        if (first == null) Thread.sleep(millis == 0 ? Long.MAX_VALUE : millis);
        return first;
    }
}
