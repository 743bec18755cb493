// Flexible constructor bodies, unnamed variables, and an instance main in a compact source file.
static int log(String s) { System.out.println(s); return s.length(); }

static int first = log("class initialiser");
int calls = log("instance initialiser");

abstract static class Base {
    Base(long seed) { log("Base " + seed + " sees " + describe()); }
    abstract String describe();
}

static class Early extends Base {
    final int before;
    final String name;
    double overwritten;
    int after = log("field initialiser");

    Early(int n) {
        if (n < 0) throw new IllegalArgumentException("negative " + n);
        long seed = 1;
        for (int i = 0; i < n; i++) seed *= 1000;
        int quotient;
        try { quotient = 12 / n; } catch (ArithmeticException _) { quotient = -1; }
        before = quotient;
        name = n % 2 == 0 ? "even" : null;
        overwritten = 0.5;
        super(seed);
        overwritten = seed;
    }

    Early(String text) {
        java.util.function.IntSupplier length = () -> text.length();
        this(length.getAsInt());
        log("delegated");
    }

    String describe() { return before + " " + (name == null ? "unnamed" : name) + " " + overwritten + " " + after; }
}

record Span(int low, int high) {
    Span(int both) { int half = both / 2; this(half, both - half); }
}

enum Size {
    SMALL("s"), LARGE("large");
    final int length;
    Size(String text) { int n = text.length(); this(n * n); }
    Size(int length) { this.length = length; }
}

class Inner extends Base {
    Inner() { calls++; super(calls); }
    String describe() { return "outer calls " + calls; }
}

void main() {
    for (int n : new int[] {0, 1, 4, -1}) {
        try {
            log(new Early(n).describe());
        } catch (IllegalArgumentException e) {
            log(e.getMessage());
        }
    }
    log(new Early("ab").describe());
    log(new Span(7) + " " + Size.LARGE.length);
    new Inner();
    var _ = log("unnamed local");
    for (var _ : new long[3]) calls++;
    java.util.function.IntBinaryOperator constant = (_, _) -> calls;
    log(constant.applyAsInt(1, 2) + " " + getClass().getName() + " " + Inner.class.getName());
}
