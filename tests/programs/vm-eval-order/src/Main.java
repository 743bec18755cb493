// Operands are evaluated left to right, and null, bounds, store, cast and zero checks fire at the JVM's moment.
public class Main {
    static <T> T v(String name, T value) { System.out.print(name + " "); return value; }
    static int n(int value) { System.out.print(value + " "); return value; }
    static void run(String name, Runnable action) {
        System.out.print(name + ": ");
        try {
            action.run();
            System.out.println("ok");
        } catch (NullPointerException e) {
            System.out.println("null");
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    static class T {
        int field, unread;
        long wide;
        static int shared = 4;
        void call(int a, int b) {}
        final int constant() { return 1; }
        private void hidden() {}
        static void quiet() {}
        class Inner { Inner(int x) {} }
    }
    static class NeverMade { int field; void call(int x) {} }
    interface NeverImplemented { void call(int x); }
    static int counter;
    static int bump() { return counter += 10; }
    static int[] current;
    static int replace() { current = new int[] {7, 7}; return 1; }

    public static void main(String[] args) {
        T none = args.length > 0 ? new T() : null;
        int[] noInts = null, two = {1, 2};
        Object[] strings = new String[1];
        int zero = args.length, min = Integer.MIN_VALUE + zero;
        long lmin = Long.MIN_VALUE + zero;
        run("putfield", () -> v("t", none).field = n(1));
        run("unread field", () -> none.unread = n(1));
        run("compound field", () -> v("t", none).wide += n(1));
        run("call", () -> v("t", none).call(n(1), n(2)));
        run("argument throws first", () -> none.call(n(1), 1 / zero));
        run("final", () -> none.constant());
        run("private", () -> none.hidden());
        run("static through null", () -> { v("t", none).quiet(); n(none.shared); });
        run("no instances", () -> ((NeverMade) null).call(n(1)));
        run("no instances field", () -> n(((NeverMade) null).field));
        run("no implementations", () -> ((NeverImplemented) null).call(n(1)));
        run("outer instance", () -> none.new Inner(n(1)));
        run("load", () -> n(v("a", noInts)[n(-1)]));
        run("store", () -> v("a", noInts)[n(-1)] = n(2));
        run("store bounds", () -> two[n(2)] = n(3));
        run("compound bounds", () -> two[n(2)] += n(3));
        run("value throws first", () -> two[n(2)] = 1 / zero);
        run("bounds before type", () -> strings[n(1)] = v("value", 1));
        run("type", () -> strings[n(0)] = v("value", 1));
        run("rows", () -> (new int[1][])[n(1)][n(2)] = n(3));
        run("null row", () -> (new int[1][])[n(0)][n(2)] = n(3));
        run("cast before arguments", () -> ((T) v("o", (Object) "s")).call(n(1), n(2)));
        run("unused load", () -> { int unused = two[5]; });
        run("unused length", () -> { int unused = noInts.length; });
        run("unused field", () -> { int unused = none.field; });
        run("unused cast", () -> { Object unused = (String) (Object) two; });
        run("unused quotient", () -> { long unused = 1L / zero; });
        run("unused remainder", () -> { int unused = 0 % zero; });
        run("unused array", () -> { Object unused = new int[zero - 1]; });
        run("unused unboxing", () -> { int unused = v("box", (Integer) null); });
        run("conditional unboxes", () -> { Integer unused = zero == 0 ? (Integer) null : 0; });
        run("switch", () -> { switch (v("s", (String) null)) { default: n(1); } });
        run("store before a failure", () -> { two[0] = 50; two[zero - 1] = 60; two[1] = 70; });
        run("not hoisted", () -> { for (int i = 0; i < zero; i++) n(none.field / zero); n(two[0]); n(two[1]); });
        run("statics", () -> { counter = 1; n(counter + bump() + counter); counter += bump(); n(counter); });
        run("old array", () -> { int[] old = current = new int[2]; current[replace()] = 3; n(old[1]); n(current[1]); });
        run("increments", () -> {
            int i = 0;
            int[] a = new int[4];
            a[i++] = a[i++] = i++ + ++i;
            i += i++ * (i = 2);
            n(a[0]); n(a[1]); n(i);
        });
        run("aliases", () -> { T a = new T(), b = v("b", a); a.field = 1; b.field = 2; n(a.field); });
        run("short circuit", () -> v("" + (n(1) > 1 && n(2) > 0 || n(3) > 3 & n(4) > 0), 0));
        run("overflow", () -> { n(min / (zero - 1)); n(min % (zero - 1)); n(-min); n(min - 1 > min ? 1 : 0); });
        run("long overflow", () -> v(lmin / (zero - 1) + " " + lmin % (zero - 1) + " " + lmin * 3, 0));
        run("shifts", () -> v((1 << zero + 33) + " " + (min >> zero - 1) + " " + (lmin >>> zero + 64), 0));
    }
}
