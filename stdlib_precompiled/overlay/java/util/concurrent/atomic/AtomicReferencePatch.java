package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicReference", replacesInitializer = true)
final class AtomicReferencePatch<V> {
    public native V get();

    public native void set(V value);

    @Replace
    public V getAndSet(V value) {
        V old = get();
        set(value);
        return old;
    }

    @Replace
    public V compareAndExchange(V expected, V value) {
        V old = get();
        if (old == expected) set(value);
        return old;
    }

    @Replace
    public boolean compareAndSet(V expected, V value) {
        return compareAndExchange(expected, value) == expected;
    }

    @Replace public V getPlain() { return get(); }
    @Replace public V getOpaque() { return get(); }
    @Replace public V getAcquire() { return get(); }
    @Replace public void lazySet(V value) { set(value); }
    @Replace public void setPlain(V value) { set(value); }
    @Replace public void setOpaque(V value) { set(value); }
    @Replace public void setRelease(V value) { set(value); }
    @Replace public V compareAndExchangeAcquire(V old, V value) { return compareAndExchange(old, value); }
    @Replace public V compareAndExchangeRelease(V old, V value) { return compareAndExchange(old, value); }
    @Replace public boolean weakCompareAndSet(V old, V value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetPlain(V old, V value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetVolatile(V old, V value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetAcquire(V old, V value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetRelease(V old, V value) { return compareAndSet(old, value); }
}
