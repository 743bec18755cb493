// StackOverflowError is thrown and caught again and again, on every kind of call, and leaves the program sound.
import java.util.function.IntUnaryOperator;

public class Main {
    static int entered, left;
    static Object sink;

    static void overflow(String name, Runnable action) {
        for (int i = 0; i < 2; i++) {
            try {
                action.run();
                System.out.println(name + " returned");
            } catch (StackOverflowError e) {
                System.out.println(name + " " + e);
            } catch (NoClassDefFoundError e) {
                System.out.println(name + " " + e);
            }
        }
    }

    // A C compiler would turn the first three into loops, or into nothing.
    static void tail() { tail(); }
    static int accumulate(int n) { return 1 + accumulate(n + 1); }
    static boolean even(long n) { return n == 0 || odd(n - 1); }
    static boolean odd(long n) { return n != 0 && even(n - 1); }
    static double heavy(double a, double b, double c, double d, long e, long f, long g, long h) {
        return heavy(b, c, d, a + 1, f, g, h, e + 1) + a * b + c * d + e * f + g * h;
    }
    static void unwinding() {
        entered++;
        try { unwinding(); } finally { left++; }
    }
    static void wrongHandler() {
        try { wrongHandler(); } catch (RuntimeException e) { System.out.println("not an exception"); }
    }
    static synchronized void locked() { synchronized (Main.class) { locked(); } }
    static int allocating(int n) {
        int[] mine = {n};
        sink = mine;
        return allocating(n + 1) + mine[0];
    }
    static int deepest() {
        try { return deepest(); } catch (StackOverflowError e) { return 42; }
    }
    static int retries;
    static void retry() {
        try { retry(); } catch (StackOverflowError e) { if (retries++ < 5) retry(); }
    }
    static int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }

    interface Step { default int go(Step other) { return other.go(this) + 1; } }
    static class Endless { final Endless next = new Endless(); }
    static class Loop { public int hashCode() { return java.util.Objects.hashCode(this) + 1; } }
    static class Doomed { static int value = accumulate(0); }
    static class Survivor {
        static int value;
        static {
            try { tail(); } catch (StackOverflowError e) { value = 7; }
        }
    }
    static IntUnaryOperator lambda;

    public static void main(String[] args) {
        long kept = 1L << 40 + args.length;
        overflow("tail", Main::tail);
        overflow("accumulate", () -> accumulate(0));
        overflow("mutual", () -> even(-1));
        overflow("heavy", () -> heavy(1, 2, 3, 4, 5, 6, 7, 8));
        overflow("finally", Main::unwinding);
        System.out.println("balanced " + (entered == left) + " " + (entered > 20));
        overflow("wrong handler", Main::wrongHandler);
        overflow("locked", Main::locked);
        overflow("allocating", () -> allocating(0));
        overflow("default", () -> new Step() {}.go(new Step() {}));
        overflow("constructor", Endless::new);
        overflow("through the library", () -> new Loop().hashCode());
        lambda = n -> lambda.applyAsInt(n + 1);
        overflow("lambda", () -> lambda.applyAsInt(0));
        overflow("initialiser", () -> sink = Doomed.value);
        overflow("retry", Main::retry);
        System.out.println(deepest() + " " + Survivor.value + " " + sum(200) + " " + kept);
    }
}
