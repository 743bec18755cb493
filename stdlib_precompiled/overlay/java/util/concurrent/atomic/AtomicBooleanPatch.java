package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic and all memory orders are alike. */
@Patch(value = "java.util.concurrent.atomic.AtomicBoolean", replacesInitializer = true)
final class AtomicBooleanPatch {
    public native boolean get();

    public native void set(boolean value);

    @Replace
    public boolean getAndSet(boolean value) {
        boolean old = get();
        set(value);
        return old;
    }

    @Replace
    public boolean compareAndExchange(boolean expected, boolean value) {
        boolean old = get();
        if (old == expected) set(value);
        return old;
    }

    @Replace
    public boolean compareAndSet(boolean expected, boolean value) {
        return compareAndExchange(expected, value) == expected;
    }

    @Replace public boolean getPlain() { return get(); }
    @Replace public boolean getOpaque() { return get(); }
    @Replace public boolean getAcquire() { return get(); }
    @Replace public void lazySet(boolean value) { set(value); }
    @Replace public void setPlain(boolean value) { set(value); }
    @Replace public void setOpaque(boolean value) { set(value); }
    @Replace public void setRelease(boolean value) { set(value); }
    @Replace public boolean compareAndExchangeAcquire(boolean old, boolean value) {
        return compareAndExchange(old, value);
    }
    @Replace public boolean compareAndExchangeRelease(boolean old, boolean value) {
        return compareAndExchange(old, value);
    }
    @Replace public boolean weakCompareAndSet(boolean old, boolean value) { return compareAndSet(old, value); }
    @Replace public boolean weakCompareAndSetPlain(boolean old, boolean value) {
        return compareAndSet(old, value);
    }
    @Replace public boolean weakCompareAndSetVolatile(boolean old, boolean value) {
        return compareAndSet(old, value);
    }
    @Replace public boolean weakCompareAndSetAcquire(boolean old, boolean value) {
        return compareAndSet(old, value);
    }
    @Replace public boolean weakCompareAndSetRelease(boolean old, boolean value) {
        return compareAndSet(old, value);
    }
}
