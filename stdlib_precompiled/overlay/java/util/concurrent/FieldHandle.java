package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.PerCallSite;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.util.concurrent.atomic.LongAdder;

/**
 * Lets the lock-free collections keep their code. Each of their VarHandles becomes a subclass of this that reads
 * and writes one field, and each descriptor with which they call a handle becomes an ordinary overload.
 */
@Patch(value = "java.lang.invoke.VarHandle", replacesInitializer = true)
@Unsupported("there are no variable handles at run time; use the field, or an atomic")
@SuppressWarnings("rawtypes")
abstract class FieldHandle {
    @Add
    FieldHandle() {}

    /** For a class whose overloads each know their field. */
    @Add
    static FieldHandle byOverload() {
        return new FieldHandle() {
            public Object load(Object owner) { throw new UnsupportedOperationException(); }
            public void store(Object owner, Object value) { throw new UnsupportedOperationException(); }
        };
    }

    @Add
    public abstract Object load(Object owner);

    @Add
    public abstract void store(Object owner, Object value);

    @Add
    @PerCallSite
    private boolean swap(Object owner, Object expected, Object value) {
        if (load(owner) != expected) return false;
        store(owner, value);
        return true;
    }

    @Replace
    public static void fullFence() {}

    @Replace
    public static void acquireFence() {}

    @Replace
    public static void releaseFence() {}

    @Replace
    public static void loadLoadFence() {}

    @Replace
    public static void storeStoreFence() {}

    @Add
    Object get(ConcurrentLinkedQueue.Node owner) {
        return load(owner);
    }

    @Add
    void set(ConcurrentLinkedQueue.Node owner, ConcurrentLinkedQueue.Node value) {
        store(owner, value);
    }

    @Add
    void set(ConcurrentLinkedQueue.Node owner, Object value) {
        store(owner, value);
    }

    @Add
    void setRelease(ConcurrentLinkedQueue.Node owner, ConcurrentLinkedQueue.Node value) {
        store(owner, value);
    }

    @Add
    void set(ConcurrentLinkedDeque.Node owner, ConcurrentLinkedDeque.Node value) {
        store(owner, value);
    }

    @Add
    void set(ConcurrentLinkedDeque.Node owner, Object value) {
        store(owner, value);
    }

    @Add
    void setRelease(ConcurrentLinkedDeque.Node owner, ConcurrentLinkedDeque.Node value) {
        store(owner, value);
    }

    @Add
    void setRelease(ConcurrentLinkedDeque.Node owner, Object value) {
        store(owner, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentLinkedQueue.Node owner, ConcurrentLinkedQueue.Node expected, ConcurrentLinkedQueue.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentLinkedQueue.Node owner, Void expected, ConcurrentLinkedQueue.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentLinkedQueue.Node owner, Object expected, Object value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentLinkedQueue owner, ConcurrentLinkedQueue.Node expected, ConcurrentLinkedQueue.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentLinkedDeque.Node owner, ConcurrentLinkedDeque.Node expected, ConcurrentLinkedDeque.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentLinkedDeque.Node owner, Object expected, Void value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentLinkedDeque.Node owner, Void expected, ConcurrentLinkedDeque.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentLinkedDeque owner, ConcurrentLinkedDeque.Node expected, ConcurrentLinkedDeque.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentSkipListMap.Index owner, ConcurrentSkipListMap.Index expected,
            ConcurrentSkipListMap.Index value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentSkipListMap.Index owner, ConcurrentSkipListMap.Index expected, Void value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentSkipListMap.Node owner, ConcurrentSkipListMap.Node expected, ConcurrentSkipListMap.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentSkipListMap.Node owner, Object expected, Object value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentSkipListMap.Node owner, Object expected, Void value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(
            ConcurrentSkipListMap owner, ConcurrentSkipListMap.Index expected, ConcurrentSkipListMap.Index value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentSkipListMap owner, Void expected, ConcurrentSkipListMap.Index value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean compareAndSet(ConcurrentSkipListMap owner, Void expected, LongAdder value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean weakCompareAndSet(
            ConcurrentLinkedQueue owner, ConcurrentLinkedQueue.Node expected, ConcurrentLinkedQueue.Node value) {
        return swap(owner, expected, value);
    }

    @Add
    boolean weakCompareAndSet(
            ConcurrentLinkedDeque owner, ConcurrentLinkedDeque.Node expected, ConcurrentLinkedDeque.Node value) {
        return swap(owner, expected, value);
    }
}
