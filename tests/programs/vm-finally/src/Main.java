// Leaving try blocks in every way: nested finally, rethrow, handler order, stale handlers, resources and monitors.
import java.util.function.IntUnaryOperator;

public class Main {
    static final StringBuilder trace = new StringBuilder();
    static void t(Object o) { trace.append(o).append(' '); }
    static void raise(String s) { throw new IllegalStateException(s); }

    static void each(String name, int cases, IntUnaryOperator body) {
        for (int i = 0; i < cases; i++) {
            try {
                t("= " + body.applyAsInt(i));
            } catch (NullPointerException e) {
                t("null");
            } catch (Throwable e) {
                t(e);
                for (Throwable s : e.getSuppressed()) t("suppressed " + s.getMessage());
                if (e.getCause() != null) t("cause " + e.getCause());
            }
            System.out.println(name + i + " " + trace.toString().trim());
            trace.setLength(0);
        }
    }

    static int exits(int n) {
        int body = n % 5, cleanup = n / 5, x = 0;
        for (int round = 0; round < 2; round++) {
            try {
                try {
                    x++;
                    if (body == 1) return x;
                    if (body == 2) break;
                    if (body == 3) continue;
                    if (body == 4) raise("body");
                } finally {
                    x += 10;
                    if (cleanup == 1) return x;
                    if (cleanup == 2) break;
                    if (cleanup == 3) continue;
                    if (cleanup == 4) raise("cleanup");
                }
                t("after");
            } finally {
                t(x += 100);
            }
        }
        return -x;
    }

    static int order(int n) {
        try {
            try {
                if (n == 0) throw new NumberFormatException("sub");
                if (n == 1) throw new IllegalArgumentException("exact");
                if (n == 2) throw new AssertionError("error");
                if (n == 3) throw new Exception("checked");
                if (n == 4) throw null;
                if (n == 5) raise("multi");
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("not for the sibling", e);
            } catch (IllegalArgumentException | IllegalStateException e) {
                t("second");
                throw e;
            }
        } catch (RuntimeException e) {
            t("outer");
            throw e;
        } catch (Exception e) {
            return 3;
        }
        return 0;
    }

    static int returnsFromTry(int n) {
        try { return 10 / (n + 1); } catch (RuntimeException e) { t("stale handler"); return -1; }
    }

    static int afterTry(int n) {
        t(returnsFromTry(n));
        if (n == 0) raise("after a callee's try");
        try { t(1 / n); } catch (RuntimeException e) { t("stale handler"); }
        if (n == 1) raise("between");
        try { raise("inside"); } catch (RuntimeException e) { t("caught"); }
        return 1 / (n - 2);
    }

    record Resource(String name, boolean fails) implements AutoCloseable {
        public void close() { t("close " + name); if (fails) raise(name); }
    }

    static int resources(int n) {
        try (Resource a = new Resource("a", (n & 1) != 0); Resource none = null;
                Resource b = new Resource("b", (n & 2) != 0)) {
            if (n >= 4) raise("body");
            return n;
        }
    }

    static synchronized int monitors(int n) {
        synchronized (n == 0 ? null : trace) {
            synchronized (trace) {
                if (n == 1) raise("locked");
                if (n == 2) return 2;
            }
        }
        return 3;
    }

    public static void main(String[] args) {
        each("exits", 25, Main::exits);
        each("order", 7, Main::order);
        each("after", 4, Main::afterTry);
        each("resources", 8, Main::resources);
        each("monitors", 4, Main::monitors);
        each("operand", 2, n -> 100 + switch (n) {
            default -> { try { yield 7 / n; } catch (ArithmeticException e) { yield -1; } finally { t("yielded"); } }
        });
    }
}
