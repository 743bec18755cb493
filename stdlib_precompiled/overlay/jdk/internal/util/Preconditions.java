package jdk.internal.util;

import bt.internal.Bounds;
import bt.internal.Unsupported;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Range checks whose messages need no Formatter, no list and no boxes. */
public class Preconditions {
    public static final BiFunction<String, List<Number>, StringIndexOutOfBoundsException> SIOOBE_FORMATTER =
            new Thrower<>() {
                @Override
                StringIndexOutOfBoundsException exception(String message) {
                    return new StringIndexOutOfBoundsException(message);
                }
            };

    public static final BiFunction<String, List<Number>, ArrayIndexOutOfBoundsException> AIOOBE_FORMATTER =
            new Thrower<>() {
                @Override
                ArrayIndexOutOfBoundsException exception(String message) {
                    return new ArrayIndexOutOfBoundsException(message);
                }
            };

    public static final BiFunction<String, List<Number>, IndexOutOfBoundsException> IOOBE_FORMATTER =
            new Thrower<>() {
                @Override
                IndexOutOfBoundsException exception(String message) {
                    return new IndexOutOfBoundsException(message);
                }
            };

    /** Every formatter that the library passes is one of these, because it gets them all from this class. */
    private abstract static class Thrower<X> implements BiFunction<String, List<Number>, X> {
        abstract X exception(String message);

        @Override
        @Unsupported("only the range checks of the library use this function")
        public native X apply(String check, List<Number> arguments);
    }

    public static <X extends RuntimeException> BiFunction<String, List<Number>, X> outOfBoundsExceptionFormatter(
            Function<String, X> factory) {
        return new Thrower<>() {
            @Override
            X exception(String message) {
                return factory.apply(message);
            }
        };
    }

    private static <X extends RuntimeException> RuntimeException failure(
            BiFunction<String, List<Number>, X> formatter, String message) {
        return formatter instanceof Thrower<X> thrower
                ? thrower.exception(message)
                : new IndexOutOfBoundsException(message);
    }

    public static <X extends RuntimeException> int checkIndex(
            int index, int length, BiFunction<String, List<Number>, X> formatter) {
        if (!Bounds.isIndex(index, length)) {
            throw failure(formatter, Bounds.badIndex(index, length));
        }
        return index;
    }

    public static <X extends RuntimeException> int checkFromToIndex(
            int from, int to, int length, BiFunction<String, List<Number>, X> formatter) {
        if (!Bounds.isRange(from, to, length)) {
            throw failure(formatter, Bounds.badRange(from, to, length));
        }
        return from;
    }

    public static <X extends RuntimeException> int checkFromIndexSize(
            int from, int size, int length, BiFunction<String, List<Number>, X> formatter) {
        if (!Bounds.isSlice(from, size, length)) {
            throw failure(formatter, Bounds.badSlice(from, size, length));
        }
        return from;
    }

    public static <X extends RuntimeException> long checkIndex(
            long index, long length, BiFunction<String, List<Number>, X> formatter) {
        if (index < 0 || index >= length) {
            throw failure(formatter, Bounds.badIndex(index, length));
        }
        return index;
    }

    public static <X extends RuntimeException> long checkFromToIndex(
            long from, long to, long length, BiFunction<String, List<Number>, X> formatter) {
        if (from < 0 || from > to || to > length) {
            throw failure(formatter, Bounds.badRange(from, to, length));
        }
        return from;
    }

    public static <X extends RuntimeException> long checkFromIndexSize(
            long from, long size, long length, BiFunction<String, List<Number>, X> formatter) {
        if ((from | size | length) < 0 || size > length - from) {
            throw failure(formatter, Bounds.badSlice(from, size, length));
        }
        return from;
    }
}
