package java.util;

import bt.internal.Bounds;
import bt.internal.Patch;
import bt.internal.PerCallSite;
import bt.internal.Replace;
import java.util.function.Supplier;

/** Keeps the callers of these much-used methods apart in the analysis, and away from Preconditions. */
@Patch("java.util.Objects")
final class ObjectsPatch {
    @Replace
    @PerCallSite
    public static <T> T requireNonNull(T value) {
        if (value == null) {
            throw new NullPointerException();
        }
        return value;
    }

    @Replace
    @PerCallSite
    public static <T> T requireNonNull(T value, String message) {
        if (value == null) {
            throw new NullPointerException(message);
        }
        return value;
    }

    @Replace
    @PerCallSite
    public static <T> T requireNonNull(T value, Supplier<String> message) {
        if (value == null) {
            throw new NullPointerException(message == null ? null : message.get());
        }
        return value;
    }

    @Replace
    @PerCallSite
    public static <T> T requireNonNullElse(T value, T fallback) {
        if (value != null) {
            return value;
        }
        return requireNonNull(fallback, "defaultObj");
    }

    @Replace
    public static int checkIndex(int index, int length) {
        if (!Bounds.isIndex(index, length)) {
            throw new IndexOutOfBoundsException(Bounds.badIndex(index, length));
        }
        return index;
    }

    @Replace
    public static int checkFromToIndex(int from, int to, int length) {
        if (!Bounds.isRange(from, to, length)) {
            throw new IndexOutOfBoundsException(Bounds.badRange(from, to, length));
        }
        return from;
    }

    @Replace
    public static int checkFromIndexSize(int from, int size, int length) {
        if (!Bounds.isSlice(from, size, length)) {
            throw new IndexOutOfBoundsException(Bounds.badSlice(from, size, length));
        }
        return from;
    }
}
