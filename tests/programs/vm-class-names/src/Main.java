// What classes, enums and records say about themselves, and that assertions are off.
import java.util.Arrays;
import java.util.function.Supplier;

public class Main {
    static void p(Object o) { System.out.println(o); }
    static void attempt(Supplier<Object> action) {
        try { p(action.get()); } catch (NullPointerException e) { p("null"); } catch (RuntimeException e) { p(e); }
    }

    interface Face {}
    static class Nested implements Face { class Deeper {} }
    static class Odd$Name {}
    enum Op implements Face {
        PLUS { int apply(int a, int b) { return a + b; } },
        FIRST,
        TIMES { int apply(int a, int b) { return a * b; } public String toString() { return "*"; } };
        int apply(int a, int b) { return a; }
    }
    enum Nothing {}
    enum OnlyByName { FOUND }
    record Unit() {}
    record Every(boolean z, byte b, char c, short s, int i, long l, float f, double d, String t) {}
    record Real(float f, double d) {}
    record Pair<A, B>(A first, B second) {}
    record Range(int low, int high) {
        Range { if (low > high) { int t = low; low = high; high = t; } }
        public int low() { return -1; }
    }
    record Loud(int id) {
        public boolean equals(Object o) { System.out.print("equals" + id + " "); return true; }
        public int hashCode() { System.out.print("hash" + id + " "); return id; }
    }

    public static void main(String[] args) {
        class Local {}
        record Point(int x) {}
        Class<?>[] classes = {
            Main.class, Face.class, Nested.Deeper.class, Odd$Name.class, Local.class, Local[].class, Point.class,
            new Object() {}.getClass(), new Face() {}.getClass(), Op.class, Op.PLUS.getClass(), Op.FIRST.getClass(),
            int.class, void.class, boolean[].class, long[][].class, String[][].class, Face[].class, Object.class,
            ((Object) 'c').getClass(), new Nested[0][0].getClass().getComponentType(),
        };
        for (Class<?> c : classes) {
            p(c + " | " + c.getName() + " | " + c.getSimpleName() + " | " + c.isArray() + " " + c.isInterface() + " "
                    + c.isPrimitive() + " " + c.getSuperclass() + " " + c.isInstance(Op.PLUS) + " "
                    + Face.class.isAssignableFrom(c));
        }
        p((int.class == Integer.TYPE) + " " + (new int[0].getClass() == int[].class));
        attempt(() -> Face.class.cast("s"));

        for (Op op : Op.values()) {
            int code = switch (op) { case TIMES -> 1; case PLUS -> 2; case FIRST -> 3; };
            p(op + op.name() + op.ordinal() + op.apply(3, 4) + op.compareTo(Op.FIRST) + op.getDeclaringClass() + code);
        }
        Op.values()[0] = null;
        p(Arrays.toString(Op.values()) + Nothing.values().length);
        attempt(() -> Op.valueOf("TIMES"));
        attempt(() -> Op.valueOf("*"));
        attempt(() -> Op.valueOf(null));
        attempt(() -> Enum.valueOf(OnlyByName.class, "FOUND"));

        Every every = new Every(true, (byte) -1, 'c', (short) -2, 3, -1L << 40, 0.5f, -0d, null);
        p(every + " " + every.hashCode() + " " + every.equals(null) + " " + every.equals(new Unit()));
        p(new Unit() + " " + new Unit().hashCode() + " " + new Unit().equals(new Unit()) + " " + new Point(1));
        p(new Real(Float.NaN, Double.NaN).equals(new Real(0f / 0, 0d / 0)) + " " + new Real(0, 0).equals(new Real(-0f, 0)));
        p(new Pair<>(new Pair<>(1, "a"), Op.TIMES) + " " + new Pair<>("a", 2L).hashCode());
        p(new Pair<>(new int[0], 1).equals(new Pair<>(new int[0], 1)));
        p(new Range(5, 2) + " " + new Range(5, 2).low() + " " + new Range(5, 2).equals(new Range(3, 5)));
        p(new Pair<>(new Loud(1), new Loud(2)).hashCode());

        boolean enabled = false;
        assert enabled = true;
        assert args.length > 0 : "never evaluated " + 1 / args.length;
        p(enabled + " " + Main.class.desiredAssertionStatus());
    }
}
