// Fields and elements read before their first write hold defaults, which a constant-propagating analysis must keep.
public class Main {
    static void p(Object o) { System.out.println(o); }

    abstract static class Base {
        Base() { report(); }
        abstract void report();
    }
    static class Late extends Base {
        final boolean ready;
        final int mode;
        final String name;
        final int folded = 8;
        long big = 1L << 40;
        double real = 2.5;
        int reset = 0;
        int kept;
        Late() { ready = true; mode = 2; name = "late"; report(); }
        void report() {
            p(ready ? "ready" : "not ready");
            switch (mode) {
                case 0 -> p("mode zero");
                case 2 -> p("mode two");
                default -> p("mode other");
            }
            p(name == null ? "no name" : name.length());
            p((name instanceof String) + " " + this.folded + " " + big + " " + real + " " + reset++ + " " + kept++);
            try { p(name.isEmpty()); } catch (NullPointerException e) { p("null receiver"); }
            try { p(10 / mode); } catch (ArithmeticException e) { p(e.getMessage()); }
        }
    }

    static class Forward {
        static final String SEEN = peek();
        static final Forward EARLY = new Forward();
        static final boolean ON = Boolean.parseBoolean("true");
        static int three = 3;
        static final int[] TABLE = {1, 2};
        static String text = "text";
        static int overwritten = 0;
        final int copy = three;
        static String peek() { return (ON ? "on" : "off") + three + (TABLE == null) + text + overwritten++; }
    }
    enum Level {
        LOW, HIGH;
        static final Object LOCK = new Object();
        final boolean locked = locked();
        static boolean locked() { return LOCK != null; }
    }

    static Leaky leaked;
    static class Leaky {
        final Object value;
        final int state;
        Leaky(boolean fail) {
            leaked = this;
            if (fail) throw new IllegalStateException();
            value = "value";
            state = 1;
        }
    }
    static class Sometimes {
        boolean set;
        Runnable action;
        Sometimes() {}
        Sometimes(int unused) { set = true; action = () -> p("action"); }
    }
    static class SelfRead {
        final int first = this.second + 1;
        final int second = Integer.parseInt("4");
        final String lambda = ((java.util.function.Supplier<String>) () -> this.last).get();
        final String last = "l".concat("ast");
    }
    static Object never;
    static boolean neverSet;
    static String lazy;
    static String lazy() { if (lazy == null) { p("computing"); lazy = "lazy"; } return lazy; }

    public static void main(String[] args) {
        new Late();
        p(Forward.SEEN + " " + Forward.peek() + " " + Forward.EARLY.copy + " " + new Forward().copy);
        p(Level.HIGH.locked + " " + Level.locked());
        for (boolean fail : new boolean[] {false, true}) {
            try { new Leaky(fail); } catch (IllegalStateException e) { p("failed"); }
            p((leaked.value == null ? "unset" : "set") + (leaked.state == 1 ? " one" : " zero"));
        }
        for (Sometimes s : new Sometimes[] {new Sometimes(1), new Sometimes()}) {
            p(s.set ? "set" : "unset");
            try { s.action.run(); } catch (NullPointerException e) { p("no action"); }
        }
        SelfRead self = new SelfRead();
        p(self.first + " " + self.second + " " + self.lambda + " " + self.last);
        p(never + " " + neverSet + " " + (String) never + (never instanceof Object));
        try { never.toString(); } catch (NullPointerException e) { p("never written"); }
        p(lazy() + lazy());
        String[] names = new String[2];
        names[0] = "first";
        for (String name : names) p(name == null ? "hole" : name);
        int[][][] partial = new int[1][1][];
        p((partial[0] == null) + " " + (partial[0][0] == null));
        p(java.util.Arrays.copyOf(new String[] {"only"}, 2)[1] == null ? "padded" : "full");
    }
}
