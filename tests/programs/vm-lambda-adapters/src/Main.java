// Lambda and method-reference adapters: boxing, widening, casts, bridges, markers, captures and identity.
import java.io.Serializable;
import java.util.function.*;

public class Main {
    static void p(Object o) { System.out.println(o); }
    static void attempt(Runnable action) {
        try {
            action.run();
            p("ok");
        } catch (NullPointerException e) {
            p("null");
        } catch (ClassCastException e) {
            p(e.getMessage());
        }
    }

    static long wide(long x) { return x << 33; }
    static double real(double x) { return x / 4; }
    static float single(float x) { return x; }
    static int same(int x) { return x; }
    static byte narrow() { return -3; }
    static char letter() { return '\ufffe'; }
    static Integer boxed(Integer x) { return x; }
    static String kind(Object o) { return o.getClass().getName() + ":" + o; }
    static String number(Number n) { return kind(n); }
    static <T> T generic(T x) { return x; }
    static String spread(long first, Object... rest) { return first + "+" + rest.length; }
    static String mixed(long a, double b, int c, float d, Object e) { return a + " " + b + " " + c + " " + d + kind(e); }

    interface Mixed { Object call(int a, Float b, Character c, long d, boolean e); }
    interface Marker {}
    interface Greets { default String greet() { return "hello"; } }
    interface Source<T> { T get(T seed); }
    interface Text { String get(String seed); }
    interface Both extends Source<String>, Text {}
    interface Loose { Object make(); }
    interface Tight extends Loose { String make(); }
    static class Base { String who() { return "base"; } }
    static class Derived extends Base {
        @Override String who() { return "derived"; }
        private String secret() { return "secret"; }
        Supplier<String> parent() { return super::who; }
        Supplier<Supplier<String>> nested() { return () -> this::secret; }
        class Inner { public String toString() { return "inner of " + who(); } }
        Supplier<Inner> inner() { return Inner::new; }
    }
    record Wide(long value) {}
    static Runnable constant() { return () -> {}; }
    static IntSupplier capturing(int x) { return () -> x; }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        p(((IntToLongFunction) Main::wide).applyAsLong(-1));
        p(((IntToDoubleFunction) Main::wide).applyAsDouble(3));
        p(((LongToDoubleFunction) Main::single).applyAsDouble((1L << 40) + 1));
        p(kind(((Function<Integer, Object>) Main::wide).apply(2)));
        p(kind(((Function<Character, Object>) Main::real).apply('a')));
        p(kind(((Function<Byte, Number>) Main::same).apply((byte) -1)));
        p(kind(((Supplier<Object>) Main::narrow).get()));
        p(((LongSupplier) Main::letter).getAsLong() + " " + ((DoubleSupplier) Main::narrow).getAsDouble());
        p(((IntToDoubleFunction) Main::boxed).applyAsDouble(1000));
        p(((IntUnaryOperator) Main::generic).applyAsInt(5) + " " + ((IntToLongFunction) Main::generic).applyAsLong(-6));
        p(((ToIntFunction<Character>) Main::generic).applyAsInt('z'));
        p(((ToDoubleFunction<Short>) Main::generic).applyAsDouble((short) -9));
        p(((LongFunction<String>) Main::kind).apply(7) + " " + ((DoubleFunction<String>) Main::number).apply(7));
        p(((Mixed) Main::mixed).call(-1, 0.1f, 'A', 16777217L, true));
        p(((BiFunction<Integer, String, String>) Main::spread).apply(1, "s"));
        p(((Function<Short, Wide>) Wide::new).apply((short) -2));
        ((IntConsumer) Main::wide).accept(1);
        Function raw = (Function<Integer, Long>) Main::wide;
        attempt(() -> raw.apply(null));
        attempt(() -> raw.apply(1L));
        attempt(() -> ((Function) (Function<String, String>) Main::kind).apply(1));
        attempt(() -> ((Consumer) (Consumer<String>) s -> {}).accept(1));
        attempt(() -> ((ToIntFunction<Integer>) Main::boxed).applyAsInt(null));
        attempt(() -> ((Function<Base, String>) Base::who).apply(null));
        attempt(() -> { Base none = null; Supplier<String> unused = none::who; });

        Both both = s -> s + "!";
        p(((Source<String>) both).get("a") + ((Text) both).get("b"));
        attempt(() -> ((Source) both).get(1));
        p(((Loose) (Tight) () -> "tight").make());
        Object marked = (Runnable & Marker & Greets) () -> p("marked");
        Object serial = (Supplier<String> & Serializable) () -> "serial";
        for (Object o : new Object[] {marked, serial, both}) {
            p((o instanceof Marker) + " " + (o instanceof Serializable) + " " + (o instanceof Runnable));
        }
        p(((Greets) marked).greet() + ((Supplier<?>) serial).get());

        p(((Supplier<String>) String::new).get().isEmpty());
        p(((Function<char[], String>) String::new).apply(new char[] {'h', 'i'}));
        p(((UnaryOperator<String>) String::new).apply("x") == "x");
        p(((Function<String, StringBuilder>) StringBuilder::new).andThen(StringBuilder::reverse).apply("abc"));
        p(((UnaryOperator<int[]>) int[]::clone).apply(new int[3]).length);
        p(((ToIntFunction<CharSequence>) CharSequence::length).applyAsInt(new StringBuilder("four")));
        p(((Function<Marker, Boolean>) marked::equals).apply((Marker) marked));
        Derived derived = new Derived();
        p(derived.parent().get() + derived.nested().get().get() + derived.inner().get());
        Base receiver = derived;
        Supplier<String> bound = receiver::who;
        receiver = new Base();
        p(bound.get() + receiver.who());
        byte b = (byte) (args.length - 1);
        long l = 1L << 40 + args.length;
        char c = (char) ('c' + args.length);
        double d = 0.5 + args.length;
        p(((LongFunction<String>) x -> b + " " + l + c + d + " " + x).apply(-l));
        p((constant() == constant()) + " " + (capturing(1) == capturing(1)));
        Supplier<Object> one = Object::new, other = Object::new;
        p((one == other) + " " + (one.getClass() == other.getClass()) + " " + (one.get() == one.get()));
        p(capturing(1).getClass() == capturing(2).getClass());
    }
}
