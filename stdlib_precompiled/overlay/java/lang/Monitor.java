package java.lang;

import bt.internal.Unchecked;

/**
 * The lock of an object, and the queue of threads that want it. Objects have no room for a lock, so the
 * monitors in use are in a list. A released lock goes straight to the first in the queue, which starves no one.
 */
@Unchecked
final class Monitor extends ThreadQueue {
    private static Monitor inUse, spare;

    private final ThreadQueue waiters = new ThreadQueue();
    private Monitor next;
    private Object object;
    private Thread owner;
    private int depth;
    /** The threads that own it, want it or wait on it. */
    private int users;

    /** Enough for a program to print that its heap is full. */
    static void reserve() {
        spare = new Monitor();
        spare.next = new Monitor();
    }

    /** The compiler calls this and {@link #exit} for {@code synchronized}. */
    static void enter(Object object) {
        Monitor monitor = of(object);
        if (monitor == null) {
            monitor = spare == null ? new Monitor() : spare;
            spare = monitor.next;
            monitor.object = object;
            monitor.next = inUse;
            inUse = monitor;
        }
        if (monitor.owner != Scheduler.current) {
            monitor.users++;
            monitor.acquire();
        }
        monitor.depth++;
    }

    static void exit(Object object) {
        Monitor monitor = owned(object);
        if (--monitor.depth > 0) return;
        monitor.release();
        if (--monitor.users > 0) return;
        if (inUse == monitor) {
            inUse = monitor.next;
        } else {
            Monitor before = inUse;
            while (before.next != monitor) before = before.next;
            before.next = monitor.next;
        }
        monitor.object = null;
        monitor.next = spare;
        spare = monitor;
    }

    static Thread ownerOf(Object object) {
        Monitor monitor = of(object);
        return monitor == null ? null : monitor.owner;
    }

    static Thread ownerOfQueue(ThreadQueue queue) {
        return queue instanceof Monitor monitor ? monitor.owner : null;
    }

    /** Returns whether an interrupt ended the wait. A notification counts first, so that none is lost. */
    static boolean await(Object object, long nanos) {
        Monitor monitor = owned(object);
        Thread self = Scheduler.current;
        if (self.interrupted) return true;
        int depth = monitor.depth;
        monitor.depth = 0;
        monitor.release();
        Scheduler.await(monitor.waiters, nanos);
        boolean notified = monitor.owner == self;
        if (!notified) monitor.acquire();
        monitor.depth = depth;
        return !notified && self.interrupted;
    }

    static void signal(Object object, boolean all) {
        Monitor monitor = owned(object);
        for (Thread waiter; (waiter = monitor.waiters.first) != null; ) {
            Scheduler.move(waiter, monitor, Scheduler.BLOCKED);
            if (!all) return;
        }
    }

    /** Marks a thread as ended under its own lock, which is what {@code join} waits on. Allocates nothing. */
    static void announceEnd(Thread thread) {
        boolean watched = of(thread) != null;
        if (watched) enter(thread);
        thread.ended = true;
        if (watched) {
            signal(thread, true);
            exit(thread);
        }
    }

    private static Monitor of(Object object) {
        Monitor monitor = inUse;
        while (monitor != null && monitor.object != object) monitor = monitor.next;
        return monitor;
    }

    private static Monitor owned(Object object) {
        Monitor monitor = of(object);
        if (monitor == null || monitor.owner != Scheduler.current) {
            throw new IllegalMonitorStateException("current thread is not owner");
        }
        return monitor;
    }

    private void acquire() {
        if (owner == null) owner = Scheduler.current;
        else Scheduler.block(this, Scheduler.BLOCKED);
    }

    private void release() {
        owner = first;
        if (owner != null) Scheduler.wake(owner);
    }
}
