package java.lang;

import java.lang.ref.WeakReference;

/** A link in a thread's list of values. It does not keep its ThreadLocal alive. */
final class ThreadLocalValue extends WeakReference<ThreadLocal<?>> {
    Object value;
    private ThreadLocalValue next;

    private ThreadLocalValue(ThreadLocal<?> local, Object value, Thread thread) {
        super(local);
        this.value = value;
        next = thread.locals;
        thread.locals = this;
    }

    /** The current thread's, or null. Drops the dead values that it passes. */
    static ThreadLocalValue find(ThreadLocal<?> local) {
        Thread thread = Scheduler.current;
        ThreadLocalValue before = null;
        for (ThreadLocalValue link = thread.locals; link != null; link = link.next) {
            if (link.refersTo(local)) return link;
            if (!link.refersTo(null)) before = link;
            else if (before == null) thread.locals = link.next;
            else before.next = link.next;
        }
        return null;
    }

    static void set(ThreadLocal<?> local, Object value) {
        ThreadLocalValue link = find(local);
        if (link == null) new ThreadLocalValue(local, value, Scheduler.current);
        else link.value = value;
    }

    static void remove(ThreadLocal<?> local) {
        ThreadLocalValue link = find(local);
        if (link == null) return;
        link.value = null;
        link.clear();
    }

    @SuppressWarnings("unchecked")
    static void bequeath(Thread child) {
        for (ThreadLocalValue link = Scheduler.current.locals; link != null; link = link.next) {
            if (link.get() instanceof InheritableThreadLocal<?> local) {
                new ThreadLocalValue(local, ((InheritableThreadLocal<Object>) local).childValue(link.value), child);
            }
        }
    }
}
