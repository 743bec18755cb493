/** Quicksort, with insertion sort for short ranges. */
public class Main {
    static final int ROUNDS = 4;

    static void sort(int[] a, int low, int high) {
        while (high - low > 12) {
            int pivot = a[(low + high) >>> 1], i = low, j = high;
            while (i <= j) {
                while (a[i] < pivot) i++;
                while (a[j] > pivot) j--;
                if (i <= j) {
                    int held = a[i];
                    a[i++] = a[j];
                    a[j--] = held;
                }
            }
            sort(a, low, j);
            low = i;
        }
        for (int i = low + 1; i <= high; i++) {
            int held = a[i], j = i - 1;
            for (; j >= low && a[j] > held; j--) a[j + 1] = a[j];
            a[j + 1] = held;
        }
    }

    public static void main(String[] args) {
        int[] a = new int[5000];
        int seed = 1, result = 0;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < a.length; i++) a[i] = (seed = seed * 1103515245 + 12345) >> 8;
            sort(a, 0, a.length - 1);
            for (int i = 0; i < a.length; i++) result = result * 31 + a[i];
        }
        System.out.println(result & 0x7fffffff);
    }
}
