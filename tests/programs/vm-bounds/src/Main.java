// Accesses that look as if their bounds were known, but are not.
public class Main {
    static final int[] FOUR = new int[4];
    static int[] changing = new int[8];
    static int sum;
    final int[] fixed = new int[4];
    int[] loose = new int[8];

    static void attempt(String name, Runnable action) {
        try { action.run(); System.out.println(name + " " + sum); } catch (RuntimeException e) { System.out.println(name + " " + e); }
    }

    static int hidden(int value) { return Integer.parseInt("" + value); }
    static void upTo(int[] a, int n) { for (int i = 0; i < n; i++) sum += a[i]; }
    static void fourOf(int[] a) { for (int i = 0; i < 4; i++) sum += a[i]; }
    void shrink() { loose = new int[2]; }

    public static void main(String[] args) {
        int[] a = new int[hidden(4)], none = new int[hidden(0)];
        int most = hidden(Integer.MAX_VALUE), least = hidden(Integer.MIN_VALUE), minus = hidden(-1);
        Main one = new Main(), other = new Main();
        attempt("inclusive", () -> { for (int i = 0; i <= a.length; i++) sum += a[i]; });
        attempt("from below", () -> { for (int i = minus; i < a.length; i++) sum += a[i]; });
        attempt("next", () -> { for (int i = 0; i < a.length; i++) sum += a[i + 1]; });
        attempt("previous", () -> { for (int i = 0; i < a.length; i++) sum += a[i - 1]; });
        attempt("down", () -> { for (int i = a.length; i >= 0; i--) sum += a[i]; });
        attempt("down past", () -> { for (int i = a.length - 1; i >= -1; i--) sum += a[i]; });
        attempt("last of none", () -> sum += none[none.length - 1]);
        attempt("stride wraps", () -> { for (int i = 1; i < a.length; i += 0x7fffffff) sum += a[i]; });
        attempt("sum wraps", () -> { if (most >= 0 && most + 1 < a.length) sum += a[most + 1]; });
        attempt("difference wraps", () -> { if (least < a.length && least - 1 >= 0) sum += a[least - 1]; });
        attempt("remainder", () -> sum += a[minus % a.length]);
        attempt("mask", () -> sum += FOUR[minus & 4]);
        attempt("mask of none", () -> sum += none[minus & (none.length - 1)]);
        attempt("shift", () -> sum += FOUR[minus >>> 29]);
        attempt("shift by 32", () -> sum += FOUR[minus >>> 32]);
        attempt("char", () -> sum += FOUR[(char) minus]);
        attempt("swapped", () -> { int[] b = a; for (int i = b.length - 1; i >= 0; i--) { sum += b[i]; b = none; } });
        attempt("static", () -> { for (int i = 0; i < changing.length; i++) { if (i == 3) changing = FOUR.clone(); if (i == 3) changing = none; sum += changing[i]; } });
        attempt("field", () -> { for (int i = 0; i < one.loose.length; i++) { if (i == 3) one.shrink(); sum += one.loose[i]; } });
        attempt("other's", () -> { for (int i = 0; i < other.loose.length; i++) sum += other.fixed[i]; });
        attempt("argument", () -> { upTo(FOUR, 4); upTo(FOUR, 5); });
        attempt("two sites", () -> { fourOf(new int[4]); fourOf(new int[3]); });
        attempt("row", () -> { int[][] grid = new int[2][4]; grid[1] = new int[1]; for (int[] row : grid) sum += row[3]; });
        attempt("cut", () -> fourOf(java.util.Arrays.copyOf(FOUR, 2)));
    }
}
