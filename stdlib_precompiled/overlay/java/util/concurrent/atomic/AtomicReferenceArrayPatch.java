package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicReferenceArray", replacesInitializer = true)
final class AtomicReferenceArrayPatch<V> {
    private Object[] array;

    @Replace
    @SuppressWarnings("unchecked")
    public V get(int index) {
        return (V) array[index];
    }

    @Replace
    public void set(int index, V value) {
        array[index] = value;
    }

    @Replace
    public V getAndSet(int index, V value) {
        V old = get(index);
        set(index, value);
        return old;
    }

    @Replace
    public V compareAndExchange(int index, V expected, V value) {
        V old = get(index);
        if (old == expected) set(index, value);
        return old;
    }

    @Replace
    public boolean compareAndSet(int index, V expected, V value) {
        return compareAndExchange(index, expected, value) == expected;
    }

    @Replace public V getPlain(int index) { return get(index); }
    @Replace public V getOpaque(int index) { return get(index); }
    @Replace public V getAcquire(int index) { return get(index); }
    @Replace public void lazySet(int index, V value) { set(index, value); }
    @Replace public void setPlain(int index, V value) { set(index, value); }
    @Replace public void setOpaque(int index, V value) { set(index, value); }
    @Replace public void setRelease(int index, V value) { set(index, value); }
    @Replace public V compareAndExchangeAcquire(int index, V old, V value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public V compareAndExchangeRelease(int index, V old, V value) {
        return compareAndExchange(index, old, value);
    }
    @Replace public boolean weakCompareAndSet(int index, V old, V value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetPlain(int index, V old, V value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetVolatile(int index, V old, V value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetAcquire(int index, V old, V value) {
        return compareAndSet(index, old, value);
    }
    @Replace public boolean weakCompareAndSetRelease(int index, V old, V value) {
        return compareAndSet(index, old, value);
    }
}
