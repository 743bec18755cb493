package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** Lowering turns a newUpdater call with literal arguments into a subclass of one of these, with get and set. */
final class FieldUpdaters {
    private static final String NEEDS_LITERALS = "fields cannot be reached by name, unless all arguments are literals";

    private FieldUpdaters() {}

    @Patch("java.util.concurrent.atomic.AtomicReferenceFieldUpdater")
    static final class ReferencePatch {
        @Unsupported(NEEDS_LITERALS)
        static native ReferencePatch newUpdater(Class<?> owner, Class<?> type, String name);
    }

    abstract static class OfReference extends AtomicReferenceFieldUpdater<Object, Object> {
        @Override
        public boolean compareAndSet(Object owner, Object expected, Object value) {
            if (get(owner) != expected) return false;
            set(owner, value);
            return true;
        }

        @Override
        public boolean weakCompareAndSet(Object owner, Object expected, Object value) {
            return compareAndSet(owner, expected, value);
        }

        @Override
        public void lazySet(Object owner, Object value) {
            set(owner, value);
        }
    }

    @Patch("java.util.concurrent.atomic.AtomicIntegerFieldUpdater")
    static final class IntegerPatch {
        @Unsupported(NEEDS_LITERALS)
        static native IntegerPatch newUpdater(Class<?> owner, String name);
    }

    abstract static class OfInteger extends AtomicIntegerFieldUpdater<Object> {
        @Override
        public boolean compareAndSet(Object owner, int expected, int value) {
            if (get(owner) != expected) return false;
            set(owner, value);
            return true;
        }

        @Override
        public boolean weakCompareAndSet(Object owner, int expected, int value) {
            return compareAndSet(owner, expected, value);
        }

        @Override
        public void lazySet(Object owner, int value) {
            set(owner, value);
        }
    }

    @Patch("java.util.concurrent.atomic.AtomicLongFieldUpdater")
    static final class LongPatch {
        @Unsupported(NEEDS_LITERALS)
        static native LongPatch newUpdater(Class<?> owner, String name);
    }

    abstract static class OfLong extends AtomicLongFieldUpdater<Object> {
        @Override
        public boolean compareAndSet(Object owner, long expected, long value) {
            if (get(owner) != expected) return false;
            set(owner, value);
            return true;
        }

        @Override
        public boolean weakCompareAndSet(Object owner, long expected, long value) {
            return compareAndSet(owner, expected, value);
        }

        @Override
        public void lazySet(Object owner, long value) {
            set(owner, value);
        }
    }
}
