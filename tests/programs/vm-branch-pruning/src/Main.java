// Branches and switch arms that look dead until a value arrives late: by field, parameter, result, clone or handler.
import java.util.function.IntConsumer;

public class Main {
    static void p(Object o) { System.out.println(o); }

    static int state;
    static boolean advance() {
        switch (state) {
            case 0: state = 3; break;
            case 3: state = -1; break;
            case -1: state = 1000; break;
            case 1000: state = 64; break;
            case 64: state = 31; break;
            case 31: state = 32; break;
            case 7: p("never"); break;
            default: return false;
        }
        return true;
    }

    static String compare(int x) {
        return (x < 0 ? "n" : "") + (x <= 1 ? "l" : "") + (x > 1 ? "g" : "") + (2 >= x ? "r" : "") + (x != 2 ? "d" : "");
    }
    static String dense(int x) {
        String s = "";
        switch (x) {
            case 1: s += "1";
            case 2: s += "2"; break;
            default: s += "d";
            case 4: s += "4";
        }
        return s;
    }
    static String extreme(int x) {
        return switch (x) { case Integer.MIN_VALUE -> "min"; case Integer.MAX_VALUE -> "max"; default -> "middle"; };
    }
    static String narrowed(int x) { return (byte) x == 0 ? "wrapped" : (char) x > 255 ? "unsigned" : "plain"; }
    static String equal(int a, int b) { return a == b ? "equal" : a < b ? "less" : "greater"; }
    static String same(Object a, Object b) { return a == b ? "same" : "different"; }
    static String test(Object o) { return o instanceof String ? "string" : o == null ? "null" : "other"; }
    static String cast(Object o) { return (Runnable) o == null ? "null passes a cast" : "runnable"; }
    static boolean flip(boolean b, int n) { return n == 0 ? b : flip(!b, n - 1); }
    static int pick(boolean b) { return b ? 1 : 2; }
    static int stop() { throw new IllegalStateException("never returns"); }

    static class Box implements Cloneable {
        int mode;
        Object content;
        boolean on() { return false; }
        Box copy() {
            try { return (Box) clone(); } catch (CloneNotSupportedException e) { throw new AssertionError(e); }
        }
    }
    static class OnBox extends Box { boolean on() { return true; } }
    static class Uncloneable { Object copy() throws CloneNotSupportedException { return clone(); } }
    static class Signal extends RuntimeException { boolean urgent; }
    static boolean first, second, third, fromInit, fromHandler;
    static class Setter { static { fromInit = true; } static void touch() {} }
    static byte small = 126;
    static void change(Box box) { box.mode = 9; }

    public static void main(String[] args) {
        while (advance()) p("state " + state);
        p(compare(-1) + " " + compare(1) + " " + compare(2));
        p(dense(1) + " " + dense(3) + " " + extreme(Integer.MIN_VALUE) + extreme(Integer.MAX_VALUE) + extreme(0));
        p(narrowed(256) + narrowed(-1) + narrowed(1));
        p(equal(1, 2) + equal(2, 1) + equal(2, 2));
        p(same(new Box(), new Box()) + same(null, null) + same("a", "a") + same(null, "a"));
        p(test("s") + test(null) + test(1) + cast(null));
        p(flip(false, 3) ? "flipped" : "unflipped");
        p(pick(true) + pick(false) == 3 ? "sum" : "no sum");
        for (int i = 0; i < 4; i++) {
            if (third) p("third");
            if (second) third = true;
            if (first) second = true;
            first = true;
        }
        for (int i = 0; i < 3; i++) p(small++ < 0 ? "negative" : "positive");
        for (int i = 0; i < 300; i++) if (i == 299) p("counted");
        Box box = new OnBox();
        box.mode = 5;
        box.content = new StringBuilder("cloned");
        Box copy = box.copy();
        p(copy.mode == 5 && copy.content != null ? copy.content : "lost");
        if (box.mode == 5) {
            change(box);
            p(box.mode == 5 ? "stale" : "changed " + copy.mode);
        }
        for (Box b : new Box[] {new Box(), copy}) p(b.on() ? "on" : "off");
        try { new Uncloneable().copy(); } catch (CloneNotSupportedException e) { p(e); }
        p(fromInit ? "early" : "not yet");
        Setter.touch();
        p(fromInit ? "initialised" : "missed");
        int result = 1;
        try { result = stop(); p("unreachable"); } catch (IllegalStateException e) { fromHandler = true; }
        p(fromHandler && result == 1 ? "handled" : "missed");
        try { p(args[0]); } catch (RuntimeException e) { p(e instanceof IndexOutOfBoundsException ? "index" : "?"); }
        try {
            Signal signal = new Signal();
            signal.urgent = true;
            throw signal;
        } catch (Signal s) {
            p(s.urgent ? "urgent" : "calm");
        }
        int captured = pick(args.length == 0);
        IntConsumer consumer = x -> p(x == 6 && captured == 1 ? "through a lambda" : "lost");
        consumer.accept(6);
        boolean[] cell = {false};
        Object alias = cell;
        ((boolean[]) alias)[0] = true;
        p(cell[0] ? "aliased" : "lost");
        p((first ^ second | !third) ? "bits set" : "bits clear");
    }
}
