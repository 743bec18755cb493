package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicIntegerArray", replacesInitializer = true)
final class AtomicIntegerArrayPatch {
    private int[] array;

    @Replace
    public int get(int index) {
        return array[index];
    }

    @Replace
    public void set(int index, int value) {
        array[index] = value;
    }

    @Replace
    public int getAndSet(int index, int value) {
        int old = get(index);
        set(index, value);
        return old;
    }

    @Replace
    public int compareAndExchange(int index, int expected, int value) {
        int old = get(index);
        if (old == expected) set(index, value);
        return old;
    }

    @Replace
    public boolean compareAndSet(int index, int expected, int value) {
        return compareAndExchange(index, expected, value) == expected;
    }

    @Replace
    public int getAndAdd(int index, int delta) {
        return getAndSet(index, get(index) + delta);
    }

    @Replace
    public int addAndGet(int index, int delta) {
        return getAndAdd(index, delta) + delta;
    }

    @Replace public int getAndIncrement(int index) { return getAndAdd(index, 1); }
    @Replace public int getAndDecrement(int index) { return getAndAdd(index, -1); }
    @Replace public int incrementAndGet(int index) { return addAndGet(index, 1); }
    @Replace public int decrementAndGet(int index) { return addAndGet(index, -1); }
    @Replace public int getPlain(int index) { return get(index); }
    @Replace public int getOpaque(int index) { return get(index); }
    @Replace public int getAcquire(int index) { return get(index); }
    @Replace public void lazySet(int index, int value) { set(index, value); }
    @Replace public void setPlain(int index, int value) { set(index, value); }
    @Replace public void setOpaque(int index, int value) { set(index, value); }
    @Replace public void setRelease(int index, int value) { set(index, value); }
    @Replace public int compareAndExchangeAcquire(int index, int old, int value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public int compareAndExchangeRelease(int index, int old, int value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public boolean weakCompareAndSet(int index, int old, int value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetPlain(int index, int old, int value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetVolatile(int index, int old, int value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetAcquire(int index, int old, int value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetRelease(int index, int old, int value) {
        return compareAndSet(index, old, value);
    }
}
