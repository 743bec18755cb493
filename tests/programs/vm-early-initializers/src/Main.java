// What would show if a class initialiser ran at build time although it must not, or ran wrongly.
import java.lang.ref.WeakReference;
import java.util.*;
import java.util.function.*;

public class Main {
    static class Settings { static int level = 1; static final int[] LIMITS = {1, 2, 3}; static final Box BOX = new Box(5); }
    static class Box { int value; Object held; Box(int value) { this.value = value; } }
    static class ReadsStatic { static final int SEEN = Settings.level; }
    static class ReadsElement { static final int SEEN = Settings.LIMITS[1]; }
    static class ReadsField { static final int SEEN = Settings.BOX.value; }
    static class ReadsCopy { static final int[] SEEN = Settings.LIMITS.clone(); }
    static class ReadsReader { static final int SEEN = ReadsStatic.SEEN + 100; }
    static class Counter { static int count; }
    static class WritesStatic { static { Counter.count++; } static void touch() {} }
    static class WritesField { static { Settings.BOX.value += 1000; } static void touch() {} }

    static class Ping { static int a = Pong.b + 1; }
    static class Pong { static int b = Ping.a + 10; }
    static class Base { static final Base FIRST = new Derived(); static final int AFTER = 1 / Derived.zero; }
    static class Derived extends Base { static int zero = Math.abs(0); }
    static class Loud { static { System.out.println("loud"); } }
    static class Quiet extends Loud { static final int[] DATA = {7, 8, 9}; }

    static class Middle extends Box { Middle(int value) { super(value + 1); } }
    static class Leaf extends Middle { static final Box PLAIN = new Box(8); Leaf() { super(0); } }
    static class Log { static final StringBuilder TEXT = new StringBuilder("log"); }
    static class ReadsLog { static final char FIRST = Log.TEXT.charAt(0); }
    static class Watched { static Object target = new Object(); }
    static class Hoard { static List<byte[]> blocks = new ArrayList<>(64); }
    static class Huge { static final byte[] ROOM = new byte[1 << 30]; }
    static class Endless { static long sum; static { for (int i = 0; i < 1_000_000; i++) sum += i; } }

    enum Op {
        ADD { int apply(int a, int b) { return a + b; } }, MUL { int apply(int a, int b) { return a * b; } };
        abstract int apply(int a, int b);
    }

    static class Data {
        static final String BUILT = new StringBuilder("a").append('b').toString(), WIDE = BUILT + '\u20ac', EMPTY = new String();
        static final Object LOCK = new Object(), OTHER = new Object(), SAME = LOCK;
        static final Object[] MIXED = {LOCK, "ab", BUILT, int[].class, Op.MUL, new long[] {1L << 40, -1, 3}, null};
        static final double[] REALS = {Math.sqrt(2), -0.0, 1 / 0.0, Double.MIN_VALUE};
        static final float THIRD = (float) REALS[0] / 3;
        static final int[][] GRID = new int[3][40];
        static final Box[] SLOTS = new Box[16];
        static final Box RING = new Box(1);
        static final Map<String, String> NAMES = new HashMap<>();
        static final IntUnaryOperator TWICE = x -> 2 * x, SHIFTED;
        static final byte NARROW = (byte) (BUILT.length() * 100);
        static {
            int shift = BUILT.hashCode();
            SHIFTED = x -> x + shift;
            RING.held = new Box(2);
            ((Box) RING.held).held = RING;
            for (String name : "one two three".split(" ")) NAMES.put(name, name.toUpperCase());
        }
    }

    static void attempt(Runnable action) {
        try { action.run(); } catch (Error e) { System.out.println(e.getClass().getName()); }
    }

    static WeakReference<Object> watch() {
        WeakReference<Object> reference = new WeakReference<>(Watched.target);
        Watched.target = null;
        return reference;
    }

    static int churn(int depth) {
        long[] a = new long[20], b = new long[20];
        return depth == 0 ? a.length : churn(depth - 1) + b.length;
    }

    static void fill() {
        for (int i = 0; i < 30; i++) Hoard.blocks.add(new byte[40_000]);
    }

    public static void main(String[] args) {
        Settings.level = 2;
        Settings.LIMITS[1] = 20;
        Settings.BOX.value = 50;
        System.out.println(ReadsReader.SEEN + " " + ReadsElement.SEEN + " " + ReadsField.SEEN + " " + ReadsCopy.SEEN[1]);
        System.out.println(Counter.count + " " + Settings.BOX.value);
        WritesStatic.touch();
        WritesField.touch();
        System.out.println(Counter.count + " " + Settings.BOX.value + " " + Pong.b + " " + Ping.a);
        Log.TEXT.append('!').setCharAt(0, 'f');
        System.out.println(Log.TEXT + " " + ReadsLog.FIRST + " " + Leaf.PLAIN.value);
        attempt(() -> System.out.println(Base.AFTER));
        attempt(() -> System.out.println(new Derived() != null));
        System.out.println(Quiet.DATA[2] + " " + Endless.sum);
        attempt(() -> System.out.println(Huge.ROOM.length));

        WeakReference<Object> reference = watch();
        churn(30);
        System.gc();
        System.out.println(reference.get() == null);
        fill();
        Hoard.blocks = null;
        churn(30);
        System.out.println(new byte[30][40_000].length);

        Op[] operations = Op.values();
        operations[0] = Op.MUL;
        for (Op op : Op.values()) System.out.println(op + " " + op.apply(3, 4) + " " + switch (op) { case ADD -> '+'; case MUL -> '*'; });
        System.out.println((Data.BUILT == "ab") + " " + Data.WIDE + " " + (Data.EMPTY == "") + " " + (Data.BUILT.intern() == "ab"));
        System.out.println((Data.LOCK == Data.OTHER) + " " + (Data.LOCK == Data.SAME) + " " + (Data.MIXED[0] == Data.LOCK));
        System.out.println(Arrays.deepToString(Arrays.copyOfRange(Data.MIXED, 1, 7)) + Arrays.toString(Data.REALS) + Data.THIRD);
        Data.GRID[1][39] = 4;
        for (int i = 0; i < Data.SLOTS.length; i++) Data.SLOTS[i] = new Box(i);
        ((Box) Data.RING.held).value++;
        System.gc();
        churn(30);
        System.out.println(Data.GRID[0][39] + " " + Data.GRID[1][39] + " " + Data.SLOTS[15].value + " " + Data.NARROW);
        System.out.println((((Box) Data.RING.held).held == Data.RING) + " " + ((Box) Data.RING.held).value + " " + Data.NAMES);
        System.out.println(Data.TWICE.andThen(Data.SHIFTED).applyAsInt(4));
    }
}
