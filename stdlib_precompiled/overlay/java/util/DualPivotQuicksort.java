package java.util;

/**
 * Sorts primitives in place, in a small part of the code of the library's class, whose name it keeps for Arrays.
 *
 * <p>Quicksort splits a range until it is short or has been split too often; Shell's sort finishes it. Types of
 * at most sixteen bits use the latter alone. Floating-point values are compared as integers, which gives the
 * order of {@code Double.compare} and needs no floating-point unit.
 */
final class DualPivotQuicksort {
    private static final int SHORT_RANGE = 16;
    private static final int MAX_SPLITS = 48;

    private DualPivotQuicksort() {}

    /** Gaps shrink by about 2.2 and are odd; the last is 1, and 0 follows it. */
    private static int nextGap(int gap) {
        return gap <= 1 ? 0 : gap <= SHORT_RANGE / 2 ? 1 : (gap / 2 - gap / 22) | 1;
    }

    private static int rank(float value) {
        int bits = Float.floatToIntBits(value);
        return bits ^ (bits >> 31 >>> 1);
    }

    private static long rank(double value) {
        long bits = Double.doubleToLongBits(value);
        return bits ^ (bits >> 63 >>> 1);
    }

    static void sort(byte[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                byte value = a[next];
                int hole = next;
                for (; hole - gap >= from && a[hole - gap] > value; hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(char[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                char value = a[next];
                int hole = next;
                for (; hole - gap >= from && a[hole - gap] > value; hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(short[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                short value = a[next];
                int hole = next;
                for (; hole - gap >= from && a[hole - gap] > value; hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(int[] a, int parallelism, int from, int to) {
        quicksort(a, from, to, MAX_SPLITS);
    }

    private static void quicksort(int[] a, int from, int to, int splits) {
        while (to - from > SHORT_RANGE && splits-- > 0) {
            int pivot = a[(from + to - 1) >>> 1];
            int left = from - 1, right = to;
            while (true) {
                do left++; while (a[left] < pivot);
                do right--; while (a[right] > pivot);
                if (left >= right) break;
                int moved = a[left];
                a[left] = a[right];
                a[right] = moved;
            }
            quicksort(a, from, right + 1, splits);
            from = right + 1;
        }
        shellSort(a, from, to);
    }

    private static void shellSort(int[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                int value = a[next];
                int hole = next;
                for (; hole - gap >= from && a[hole - gap] > value; hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(long[] a, int parallelism, int from, int to) {
        quicksort(a, from, to, MAX_SPLITS);
    }

    private static void quicksort(long[] a, int from, int to, int splits) {
        while (to - from > SHORT_RANGE && splits-- > 0) {
            long pivot = a[(from + to - 1) >>> 1];
            int left = from - 1, right = to;
            while (true) {
                do left++; while (a[left] < pivot);
                do right--; while (a[right] > pivot);
                if (left >= right) break;
                long moved = a[left];
                a[left] = a[right];
                a[right] = moved;
            }
            quicksort(a, from, right + 1, splits);
            from = right + 1;
        }
        shellSort(a, from, to);
    }

    private static void shellSort(long[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                long value = a[next];
                int hole = next;
                for (; hole - gap >= from && a[hole - gap] > value; hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(float[] a, int parallelism, int from, int to) {
        quicksort(a, from, to, MAX_SPLITS);
    }

    private static void quicksort(float[] a, int from, int to, int splits) {
        while (to - from > SHORT_RANGE && splits-- > 0) {
            int pivot = rank(a[(from + to - 1) >>> 1]);
            int left = from - 1, right = to;
            while (true) {
                do left++; while (rank(a[left]) < pivot);
                do right--; while (rank(a[right]) > pivot);
                if (left >= right) break;
                float moved = a[left];
                a[left] = a[right];
                a[right] = moved;
            }
            quicksort(a, from, right + 1, splits);
            from = right + 1;
        }
        shellSort(a, from, to);
    }

    private static void shellSort(float[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                float value = a[next];
                int hole = next;
                for (; hole - gap >= from && rank(a[hole - gap]) > rank(value); hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }

    static void sort(double[] a, int parallelism, int from, int to) {
        quicksort(a, from, to, MAX_SPLITS);
    }

    private static void quicksort(double[] a, int from, int to, int splits) {
        while (to - from > SHORT_RANGE && splits-- > 0) {
            long pivot = rank(a[(from + to - 1) >>> 1]);
            int left = from - 1, right = to;
            while (true) {
                do left++; while (rank(a[left]) < pivot);
                do right--; while (rank(a[right]) > pivot);
                if (left >= right) break;
                double moved = a[left];
                a[left] = a[right];
                a[right] = moved;
            }
            quicksort(a, from, right + 1, splits);
            from = right + 1;
        }
        shellSort(a, from, to);
    }

    private static void shellSort(double[] a, int from, int to) {
        for (int gap = nextGap(to - from); gap > 0; gap = nextGap(gap)) {
            for (int next = from + gap; next < to; next++) {
                double value = a[next];
                int hole = next;
                for (; hole - gap >= from && rank(a[hole - gap]) > rank(value); hole -= gap) a[hole] = a[hole - gap];
                a[hole] = value;
            }
        }
    }
}
