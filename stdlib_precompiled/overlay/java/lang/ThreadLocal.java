package java.lang;

import bt.internal.Threading;
import java.util.Objects;
import java.util.function.Supplier;

/** In a program without threads it holds the one value itself. */
public class ThreadLocal<T> {
    private T value;
    private boolean present;

    public ThreadLocal() {}

    public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
        Objects.requireNonNull(supplier);
        return new ThreadLocal<>() {
            @Override
            protected S initialValue() {
                return supplier.get();
            }
        };
    }

    protected T initialValue() {
        return null;
    }

    @SuppressWarnings("unchecked")
    public T get() {
        if (Threading.isOn()) {
            ThreadLocalValue known = ThreadLocalValue.find(this);
            if (known != null) return (T) known.value;
            T initial = initialValue();
            ThreadLocalValue.set(this, initial);
            return initial;
        }
        if (!present) {
            value = initialValue();
            present = true;
        }
        return value;
    }

    public void set(T value) {
        if (Threading.isOn()) {
            ThreadLocalValue.set(this, value);
            return;
        }
        this.value = value;
        present = true;
    }

    public void remove() {
        if (Threading.isOn()) ThreadLocalValue.remove(this);
        value = null;
        present = false;
    }

    /** Only InheritableThreadLocal is asked. */
    T childValue(T parentValue) {
        throw new UnsupportedOperationException();
    }
}
