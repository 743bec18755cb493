package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicInteger", replacesInitializer = true)
final class AtomicIntegerPatch {
    public native int get();

    public native void set(int value);

    @Replace
    public int getAndSet(int value) {
        int old = get();
        set(value);
        return old;
    }

    @Replace
    public int compareAndExchange(int expected, int value) {
        int old = get();
        if (old == expected) set(value);
        return old;
    }

    @Replace
    public boolean compareAndSet(int expected, int value) {
        return compareAndExchange(expected, value) == expected;
    }

    @Replace
    public int getAndAdd(int delta) {
        return getAndSet(get() + delta);
    }

    @Replace
    public int addAndGet(int delta) {
        return getAndAdd(delta) + delta;
    }

    @Replace public int getAndIncrement() { return getAndAdd(1); }
    @Replace public int getAndDecrement() { return getAndAdd(-1); }
    @Replace public int incrementAndGet() { return addAndGet(1); }
    @Replace public int decrementAndGet() { return addAndGet(-1); }
    @Replace public int getPlain() { return get(); }
    @Replace public int getOpaque() { return get(); }
    @Replace public int getAcquire() { return get(); }
    @Replace public void lazySet(int value) { set(value); }
    @Replace public void setPlain(int value) { set(value); }
    @Replace public void setOpaque(int value) { set(value); }
    @Replace public void setRelease(int value) { set(value); }
    @Replace public int compareAndExchangeAcquire(int old, int value) { return compareAndExchange(old, value); }
    @Replace public int compareAndExchangeRelease(int old, int value) { return compareAndExchange(old, value); }
    @Replace public boolean weakCompareAndSet(int old, int value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetPlain(int old, int value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetVolatile(int old, int value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetAcquire(int old, int value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetRelease(int old, int value) { return compareAndSet(old, value); }
}
