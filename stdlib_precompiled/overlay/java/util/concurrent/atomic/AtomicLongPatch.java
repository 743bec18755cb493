package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicLong", replacesInitializer = true)
final class AtomicLongPatch {
    private long value;

    public native long get();

    @Replace
    public void set(long value) {
        this.value = value;
    }

    @Replace
    public long getAndSet(long value) {
        long old = get();
        set(value);
        return old;
    }

    @Replace
    public long compareAndExchange(long expected, long value) {
        long old = get();
        if (old == expected) set(value);
        return old;
    }

    @Replace
    public boolean compareAndSet(long expected, long value) {
        return compareAndExchange(expected, value) == expected;
    }

    @Replace
    public long getAndAdd(long delta) {
        return getAndSet(get() + delta);
    }

    @Replace
    public long addAndGet(long delta) {
        return getAndAdd(delta) + delta;
    }

    @Replace public long getAndIncrement() { return getAndAdd(1); }
    @Replace public long getAndDecrement() { return getAndAdd(-1); }
    @Replace public long incrementAndGet() { return addAndGet(1); }
    @Replace public long decrementAndGet() { return addAndGet(-1); }
    @Replace public long getPlain() { return get(); }
    @Replace public long getOpaque() { return get(); }
    @Replace public long getAcquire() { return get(); }
    @Replace public void lazySet(long value) { set(value); }
    @Replace public void setPlain(long value) { set(value); }
    @Replace public void setOpaque(long value) { set(value); }
    @Replace public void setRelease(long value) { set(value); }
    @Replace public long compareAndExchangeAcquire(long old, long value) { return compareAndExchange(old, value); }
    @Replace public long compareAndExchangeRelease(long old, long value) { return compareAndExchange(old, value); }
    @Replace public boolean weakCompareAndSet(long old, long value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetPlain(long old, long value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetVolatile(long old, long value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetAcquire(long old, long value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetRelease(long old, long value) { return compareAndSet(old, value); }
}
