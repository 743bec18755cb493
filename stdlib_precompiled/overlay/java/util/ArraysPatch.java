package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.PerCallSite;
import bt.internal.Replace;
import bt.internal.Vm;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongBinaryOperator;

/** Copies without reflection, shares one merge sort among all objects, and runs parallel work in order. */
@Patch(value = "java.util.Arrays", replacesInitializer = true)
@SuppressWarnings("unchecked")
final class ArraysPatch {
    @Replace
    @PerCallSite
    public static <T> T[] copyOf(T[] original, int length) {
        if (original == null) throw new NullPointerException();
        checkLength(length);
        return (T[]) Vm.resized(original, 0, length);
    }

    @Replace
    @PerCallSite
    public static <T> T[] copyOfRange(T[] original, int from, int to) {
        checkRange(original.length, from, to);
        return (T[]) Vm.resized(original, from, to - from);
    }

    @Replace
    @PerCallSite
    public static <T, U> T[] copyOf(U[] original, int length, Class<? extends T[]> type) {
        if (type == null) throw new NullPointerException();
        checkLength(length);
        T[] copy = (T[]) Vm.newArray(type, length);
        System.arraycopy(original, 0, copy, 0, Math.min(original.length, length));
        return copy;
    }

    @Add
    private static void checkLength(int length) {
        if (length < 0) throw new NegativeArraySizeException(Integer.toString(length));
    }

    @Add
    private static void checkRange(int available, int from, int to) {
        if (to - from < 0) throw new IllegalArgumentException(from + " > " + to);
        if (from < 0) {
            throw new ArrayIndexOutOfBoundsException(
                    "arraycopy: source index " + from + " out of bounds for object array[" + available + "]");
        }
        if (from > available) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: length " + (available - from) + " is negative");
        }
    }

    @Replace
    public static void sort(Object[] a) {
        sort(a, 0, a.length);
    }

    @Replace
    public static void sort(Object[] a, int from, int to) {
        Arrays.rangeCheck(a.length, from, to);
        TimSort.sort(a, from, to, Arrays.NaturalOrder.INSTANCE, null, 0, 0);
    }

    @Replace
    public static <T> void sort(T[] a, Comparator<? super T> order) {
        sort(a, 0, a.length, order);
    }

    @Replace
    public static <T> void sort(T[] a, int from, int to, Comparator<? super T> order) {
        Arrays.rangeCheck(a.length, from, to);
        TimSort.sort(a, from, to, order == null ? Arrays.NaturalOrder.INSTANCE : order, null, 0, 0);
    }

    // The library tells arrays apart by their Class, which would link the code for every element type.

    @Replace
    public static int deepHashCode(Object[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (Object element : a) hash = 31 * hash + deepHashOf(element);
        return hash;
    }

    @Add
    private static int deepHashOf(Object element) {
        if (element instanceof Object[] array) return deepHashCode(array);
        if (element instanceof boolean[] array) return Arrays.hashCode(array);
        if (element instanceof byte[] array) return Arrays.hashCode(array);
        if (element instanceof char[] array) return Arrays.hashCode(array);
        if (element instanceof short[] array) return Arrays.hashCode(array);
        if (element instanceof int[] array) return Arrays.hashCode(array);
        if (element instanceof long[] array) return Arrays.hashCode(array);
        if (element instanceof float[] array) return Arrays.hashCode(array);
        if (element instanceof double[] array) return Arrays.hashCode(array);
        return Objects.hashCode(element);
    }

    @Replace
    public static String deepToString(Object[] a) {
        StringBuilder text = new StringBuilder();
        appendDeep(text, a, null);
        return text.toString();
    }

    @Add
    private static void appendDeep(StringBuilder text, Object element, Nesting enclosing) {
        if (!(element instanceof Object[] array)) {
            text.append(shallowText(element));
            return;
        }
        for (Nesting link = enclosing; link != null; link = link.outer) {
            if (link.array == array) {
                text.append("[...]");
                return;
            }
        }
        Nesting chain = new Nesting(array, enclosing);
        text.append('[');
        for (int i = 0; i < array.length; i++) {
            if (i > 0) text.append(", ");
            appendDeep(text, array[i], chain);
        }
        text.append(']');
    }

    @Add
    private static String shallowText(Object element) {
        if (element instanceof boolean[] array) return Arrays.toString(array);
        if (element instanceof byte[] array) return Arrays.toString(array);
        if (element instanceof char[] array) return Arrays.toString(array);
        if (element instanceof short[] array) return Arrays.toString(array);
        if (element instanceof int[] array) return Arrays.toString(array);
        if (element instanceof long[] array) return Arrays.toString(array);
        if (element instanceof float[] array) return Arrays.toString(array);
        if (element instanceof double[] array) return Arrays.toString(array);
        return String.valueOf(element);
    }

    @Replace
    public static void parallelSort(int[] a) {
        Arrays.sort(a);
    }

    @Replace
    public static void parallelSort(int[] a, int from, int to) {
        Arrays.sort(a, from, to);
    }

    @Replace
    public static void parallelSort(long[] a) {
        Arrays.sort(a);
    }

    @Replace
    public static void parallelSort(long[] a, int from, int to) {
        Arrays.sort(a, from, to);
    }

    @Replace
    public static void parallelSort(float[] a) {
        Arrays.sort(a);
    }

    @Replace
    public static void parallelSort(float[] a, int from, int to) {
        Arrays.sort(a, from, to);
    }

    @Replace
    public static void parallelSort(double[] a) {
        Arrays.sort(a);
    }

    @Replace
    public static void parallelSort(double[] a, int from, int to) {
        Arrays.sort(a, from, to);
    }

    @Replace
    public static <T extends Comparable<? super T>> void parallelSort(T[] a) {
        Arrays.sort(a);
    }

    @Replace
    public static <T extends Comparable<? super T>> void parallelSort(T[] a, int from, int to) {
        Arrays.sort(a, from, to);
    }

    @Replace
    public static <T> void parallelSort(T[] a, Comparator<? super T> order) {
        sort(a, order);
    }

    @Replace
    public static <T> void parallelSort(T[] a, int from, int to, Comparator<? super T> order) {
        sort(a, from, to, order);
    }

    @Replace
    public static <T> void parallelPrefix(T[] a, BinaryOperator<T> operator) {
        parallelPrefix(a, 0, a.length, operator);
    }

    @Replace
    public static <T> void parallelPrefix(T[] a, int from, int to, BinaryOperator<T> operator) {
        Objects.requireNonNull(operator);
        Arrays.rangeCheck(a.length, from, to);
        for (int i = from + 1; i < to; i++) a[i] = operator.apply(a[i - 1], a[i]);
    }

    @Replace
    public static <T> void parallelSetAll(T[] a, IntFunction<? extends T> generator) {
        Arrays.setAll(a, generator);
    }

    @Replace
    public static void parallelPrefix(int[] a, IntBinaryOperator operator) {
        parallelPrefix(a, 0, a.length, operator);
    }

    @Replace
    public static void parallelPrefix(int[] a, int from, int to, IntBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Arrays.rangeCheck(a.length, from, to);
        for (int i = from + 1; i < to; i++) a[i] = operator.applyAsInt(a[i - 1], a[i]);
    }

    @Replace
    public static void parallelSetAll(int[] a, IntUnaryOperator generator) {
        Arrays.setAll(a, generator);
    }

    @Replace
    public static void parallelPrefix(long[] a, LongBinaryOperator operator) {
        parallelPrefix(a, 0, a.length, operator);
    }

    @Replace
    public static void parallelPrefix(long[] a, int from, int to, LongBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Arrays.rangeCheck(a.length, from, to);
        for (int i = from + 1; i < to; i++) a[i] = operator.applyAsLong(a[i - 1], a[i]);
    }

    @Replace
    public static void parallelSetAll(long[] a, IntToLongFunction generator) {
        Arrays.setAll(a, generator);
    }

    @Replace
    public static void parallelPrefix(double[] a, DoubleBinaryOperator operator) {
        parallelPrefix(a, 0, a.length, operator);
    }

    @Replace
    public static void parallelPrefix(double[] a, int from, int to, DoubleBinaryOperator operator) {
        Objects.requireNonNull(operator);
        Arrays.rangeCheck(a.length, from, to);
        for (int i = from + 1; i < to; i++) a[i] = operator.applyAsDouble(a[i - 1], a[i]);
    }

    @Replace
    public static void parallelSetAll(double[] a, IntToDoubleFunction generator) {
        Arrays.setAll(a, generator);
    }
}
