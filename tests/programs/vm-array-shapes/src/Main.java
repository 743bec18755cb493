// Array creation: empty, negative, partial and huge dimensions, literals of every type, clone and index messages.
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;

public class Main {
    static int dim(int n) { System.out.print("<" + n + ">"); return n; }

    static void show(Supplier<Object> maker) {
        try {
            Object made = maker.get();
            System.out.println(made.getClass().getName() + Arrays.deepToString(new Object[] {made}));
        } catch (RuntimeException e) {
            System.out.println(e);
        } catch (OutOfMemoryError e) {
            System.out.println("out of memory");
        }
    }

    static int[] literal() { return new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}; }
    static final long[] TABLE = {1, -1, Long.MIN_VALUE, Long.MAX_VALUE, 0, 0, 1L << 32, 0};

    public static void main(String[] args) {
        show(() -> new int[0][0]);
        show(() -> new long[2][0][3]);
        show(() -> new String[2][1][]);
        show(() -> new double[1][2][][]);
        show(() -> new boolean[1][1][2][1][2]);
        show(() -> new byte[0][Integer.MAX_VALUE]);
        show(() -> new int[dim(-1)][dim(2)]);
        show(() -> new int[dim(2)][dim(-2)][dim(-3)]);
        show(() -> new int[dim(0)][dim(-4)]);
        show(() -> new Object[dim(1)][dim(0)][dim(-5)][]);
        show(() -> new char[Integer.MIN_VALUE]);
        show(() -> new Main[-7]);
        show(() -> new int[dim(-1)][1 / dim(0)]);
        show(() -> new boolean[] {true, false, true});
        show(() -> new byte[] {-128, 127, 0, -1, (byte) 200});
        show(() -> new short[] {-32768, 32767, 0, -1});
        show(() -> (int) new char[] {'a', 0, '\uffff'}[2]);
        show(() -> new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE, 0, -1, 0});
        show(() -> new float[] {-0f, 0f, Float.NaN, Float.MIN_VALUE, Float.NEGATIVE_INFINITY, 0.1f});
        show(() -> new double[] {-0d, 0d, Double.NaN, Double.MIN_VALUE, Double.POSITIVE_INFINITY, 0.1});
        show(() -> new Object[] {"s", null, 1, new int[] {2}, new String[][] {{}, null, {"t"}}, int.class});
        show(() -> new int[] {1, 2, dim(3), 4, 5, dim(6), 7});
        show(() -> new int[] {1, dim(2), 3 / dim(0), dim(4)});
        show(() -> { literal()[0] = 99; return literal(); });
        show(() -> { TABLE[4]++; return TABLE; });
        show(() -> { int[] a = new int[3]; a[0] = 1; a[1] = a[0] + a[2]; a[2] = 5; a[0] = 7; return a; });
        show(() -> { int[] a = new int[2]; a[0] = 1; a[1] = 2; a[2] = 3; return a; });
        show(() -> { int[][] a = new int[2][2]; a[0][1] = 1; return a; });
        show(() -> { long[] a = TABLE.clone(); a[0] = 42; return new long[][] {a, TABLE}; });
        show(() -> { byte[] a = {1, 2, 3}; byte[] b = a.clone(); a[2] = 0; return b; });
        show(() -> { char[][] a = {{'a'}, {'b'}}, b = a.clone(); a[0][0] = 'x'; a[1] = null; return b; });
        show(() -> new short[0].clone() != null);
        for (int index : new int[] {-1, 2, 1 << 29, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            show(() -> (new long[2])[index]);
            show(() -> (new byte[0])[index] = 1);
            show(() -> (new Object[2])[index] = "s");
        }

        // The sizes in bytes of these wrap around to something small in 32 bits.
        for (int n : new int[] {1 << 28, 1 << 29, (1 << 29) + 1, 1 << 30, (1 << 30) + 1, 0x7ffffff0, 0x7fffffff}) {
            show(() -> new byte[n].length);
            show(() -> new char[n].length);
            show(() -> new int[n].length);
            show(() -> new double[n].length);
            show(() -> new Object[n].length);
            show(() -> new long[2][n].length);
        }
        IntFunction<int[][]> rows = int[][]::new;
        show(() -> rows.apply(2));
        show(() -> rows.apply(-2));
    }
}
