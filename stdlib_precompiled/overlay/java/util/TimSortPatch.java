package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Makes its scratch array without reflection, and only when a merge needs it. */
@Patch("java.util.TimSort")
final class TimSortPatch<T> {
    /** Run lengths grow like Fibonacci numbers, so this many pending runs cover any array. */
    @Add private static final int MAX_PENDING_RUNS = 49;

    private T[] a;
    private Comparator<? super T> c;
    private int minGallop;
    private T[] tmp;
    private int[] runBase;
    private int[] runLen;

    @Replace
    private TimSortPatch(T[] array, Comparator<? super T> order, T[] work, int workBase, int workLength) {
        a = array;
        c = order;
        minGallop = 7;
        runBase = new int[MAX_PENDING_RUNS];
        runLen = new int[MAX_PENDING_RUNS];
    }

    @Replace
    @SuppressWarnings("unchecked")
    private T[] ensureCapacity(int length) {
        if (tmp == null || tmp.length < length) {
            tmp = null;
            tmp = (T[]) Vm.resized(a, 0, length);
        }
        return tmp;
    }
}
