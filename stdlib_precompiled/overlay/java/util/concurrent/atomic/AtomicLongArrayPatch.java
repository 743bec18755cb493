package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicLongArray", replacesInitializer = true)
final class AtomicLongArrayPatch {
    private long[] array;

    @Replace
    public long get(int index) {
        return array[index];
    }

    @Replace
    public void set(int index, long value) {
        array[index] = value;
    }

    @Replace
    public long getAndSet(int index, long value) {
        long old = get(index);
        set(index, value);
        return old;
    }

    @Replace
    public long compareAndExchange(int index, long expected, long value) {
        long old = get(index);
        if (old == expected) set(index, value);
        return old;
    }

    @Replace
    public boolean compareAndSet(int index, long expected, long value) {
        return compareAndExchange(index, expected, value) == expected;
    }

    @Replace
    public long getAndAdd(int index, long delta) {
        return getAndSet(index, get(index) + delta);
    }

    @Replace
    public long addAndGet(int index, long delta) {
        return getAndAdd(index, delta) + delta;
    }

    @Replace public long getAndIncrement(int index) { return getAndAdd(index, 1); }
    @Replace public long getAndDecrement(int index) { return getAndAdd(index, -1); }
    @Replace public long incrementAndGet(int index) { return addAndGet(index, 1); }
    @Replace public long decrementAndGet(int index) { return addAndGet(index, -1); }
    @Replace public long getPlain(int index) { return get(index); }
    @Replace public long getOpaque(int index) { return get(index); }
    @Replace public long getAcquire(int index) { return get(index); }
    @Replace public void lazySet(int index, long value) { set(index, value); }
    @Replace public void setPlain(int index, long value) { set(index, value); }
    @Replace public void setOpaque(int index, long value) { set(index, value); }
    @Replace public void setRelease(int index, long value) { set(index, value); }
    @Replace public long compareAndExchangeAcquire(int index, long old, long value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public long compareAndExchangeRelease(int index, long old, long value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public boolean weakCompareAndSet(int index, long old, long value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetPlain(int index, long old, long value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetVolatile(int index, long old, long value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetAcquire(int index, long old, long value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetRelease(int index, long old, long value) {
        return compareAndSet(index, old, value);
    }
}
