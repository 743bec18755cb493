// System.arraycopy: overlap at every width, each failure and its message, and what a failed copy leaves behind.
import java.util.Arrays;

public class Main {
    static String show(Object o) {
        return Arrays.deepToString(new Object[] {o});
    }

    static void copy(Object from, int at, Object to, int where, int length) {
        String outcome = "ok";
        try {
            System.arraycopy(from, at, to, where, length);
        } catch (NullPointerException e) {
            outcome = "null";
        } catch (RuntimeException e) {
            outcome = e.toString();
        }
        System.out.println(outcome + " " + show(to));
    }

    static Object[] samples() {
        return new Object[] {
            new boolean[] {true, false, false, true, true}, new byte[] {1, -2, 3, -4, 5}, "abcde".toCharArray(),
            new short[] {1, -2, 300, -400, 5}, new int[] {1, 2, 3, 4, 5}, new long[] {1, 1L << 40, -3, 4, 5},
            new float[] {1, 2, -0f, 4, 5}, new double[] {1, 2, Double.NaN, 4, 5},
            new String[] {"a", "b", null, "d", "e"}, new int[][] {{1}, {2}, {}, null, {5}},
        };
    }

    interface Named { String name(); }
    static class OnlyCopied implements Named { public String name() { return "reached through a copy"; } }

    public static void main(String[] args) {
        int max = Integer.MAX_VALUE, min = Integer.MIN_VALUE;
        for (Object a : samples()) copy(a, 0, a, 1, 4);
        for (Object a : samples()) copy(a, 2, a, 0, 3);
        for (Object a : samples()) copy(a, 3, a, 0, 3);
        for (Object a : samples()) copy(a, 0, a, -1, 1);
        for (Object a : samples()) copy(a, 0, new int[1], 0, 0);
        for (Object a : samples()) copy(a, 0, new Object[1], 0, 1);
        int[][] ranges = {
            {5, 5, 0}, {6, 0, 0}, {0, 6, 0}, {-1, 0, 0}, {0, 0, -1}, {-1, -2, -3}, {0, -2, -3}, {0, 3, 3}, {4, 4, 2},
            {max, 0, 1}, {0, max, 1}, {1, 1, max}, {max, max, max}, {min, 0, 1}, {0, 0, min}, {0, 0, 1 << 30},
        };
        for (int[] r : ranges) {
            copy(new int[5], r[0], new int[5], r[1], r[2]);
            copy(new String[5], r[0], new Object[5], r[1], r[2]);
        }
        copy(null, -1, new int[1], 0, 0);
        copy("text", 0, null, 0, 0);
        copy("text", 0, new char[1], 0, 0);
        copy(new char[1], 0, "text", 0, 0);
        copy(1, 0, "text", -1, 0);
        copy(new byte[1], -1, new boolean[1], 0, 9);
        copy(new Object[] {"a", null, "c", 4, "e"}, 0, new String[] {"v", "w", "x", "y", "z"}, 0, 5);
        copy(new Object[] {1, "b"}, 1, new String[2], 0, 1);
        copy(new Object[] {"a", 2}, 0, new String[2], 1, 2);
        copy(new Integer[] {null, null}, 0, new String[] {"x", "y"}, 0, 2);
        copy(new Integer[] {null, 2}, 0, new String[] {"x", "y"}, 0, 2);
        copy(new Integer[] {1}, 0, new String[1], 0, 0);
        copy(new Number[] {1, 2L}, 0, new Integer[2], 0, 2);
        copy(new Comparable<?>[] {1, "s"}, 0, new Number[2], 0, 2);
        copy(new Object[] {new int[] {1}, new long[] {2}}, 0, new int[2][], 0, 2);
        copy(new long[][] {{1}}, 0, new int[1][], 0, 1);
        copy(new String[][] {{"s"}}, 0, new Object[1][], 0, 1);

        Named[] named = new Named[1];
        Object[] middle = new Object[1];
        System.arraycopy(new Object[] {new OnlyCopied()}, 0, middle, 0, 1);
        System.arraycopy(middle.clone(), 0, named, 0, 1);
        System.out.println(named[0].name());

        int sum = 0;
        byte[] bytes = new byte[48];
        for (int from = 0; from < 9; from++) {
            for (int to = 0; to < 9; to++) {
                for (int length = 0; length < 36; length++) {
                    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) i;
                    System.arraycopy(bytes, from, bytes, to, length);
                    for (byte b : bytes) sum = sum * 31 + b;
                }
            }
        }
        System.out.println("every alignment " + sum);
    }
}
