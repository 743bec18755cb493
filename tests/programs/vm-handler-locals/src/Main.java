// Locals of every type that live into handlers, loops around and inside try, and cyclic assignments.
public class Main {
    static void p(Object o) { System.out.println(o); }
    static void failAt(int at, int here) { if (at == here) throw new IllegalStateException("at " + here); }

    static String all(int at, long parameter) {
        boolean z = false; byte b = 1; char c = 'a'; short s = 2; int i = 3; long l = 4; float f = 5; double d = 6;
        Object o = null;
        try {
            failAt(at, 0);
            z = true; b -= 100; c++; parameter <<= 33;
            failAt(at, 1);
            s *= 20000; i = -i; l <<= 40; o = "text";
            i /= at - 2;
            f /= 3; d /= 7; o = 1;
            b += (new byte[3])[at == 3 ? 3 : 0];
            f = -f; d = -d; l++;
            o = at == 4 ? (String) o : 'c';
        } catch (RuntimeException e) {
            return e.getClass().getSimpleName() + " " + z + b + c + s + i + " " + l + " " + f + d + o + parameter;
        }
        return "done " + z + b + c + s + i + " " + l + " " + f + d + o + parameter;
    }

    static String rotate(int n) {
        int a = 1, b = 2, c = 3;
        long x = 1L << 35, y = -1;
        double u = 0.5, v = 1.5;
        Object left = "l", right = 'r';
        for (int i = 0; i < n; i++) {
            int t = a; a = b; b = c; c = t;
            long w = x; x = y; y = w;
            double r = u; u = v; v = r;
            Object o = left; left = right; right = o;
        }
        return "" + a + b + c + " " + x + " " + y + " " + u + " " + v + left + right;
    }

    static String rotateByThrow(int n) {
        int a = 1, b = 2, c = 3;
        while (true) {
            try {
                int t = a; a = b; b = t;
                failAt(n % 2, 0);
                t = b; b = c; c = t;
                failAt(n > 0 ? 0 : 1, 0);
                return "" + a + b + c;
            } catch (IllegalStateException e) {
                if (--n < -1) return "gave up " + a + b + c;
            }
        }
    }

    static int lostCopy(int n) {
        int x = 0, previous;
        do { previous = x; x += 3; } while (x < n);
        return previous * 100 + x;
    }

    static String loopInside(int[] data) {
        int i = 0, before = -1;
        long sum = 0;
        double product = 1;
        try {
            for (;;) { before = i; sum += data[i++]; product *= 1.5; }
        } catch (ArrayIndexOutOfBoundsException e) {
            return before + " " + i + " " + sum + " " + product;
        }
    }

    static long nested(int at) {
        long trace = 1;
        for (int round = 0; round < 3; round++) {
            try {
                trace = trace * 10 + 1;
                try {
                    failAt(at, round);
                    trace = trace * 10 + 2;
                    trace += 1 / (at - round - 1);
                } catch (IllegalStateException e) {
                    trace = trace * 10 + 3;
                    failAt(round, 1);
                    continue;
                }
                trace = trace * 10 + 4;
            } catch (RuntimeException e) {
                trace = trace * 10 + 5;
            }
        }
        return trace;
    }

    static int unwind(int depth) {
        int mine = depth * 7;
        try {
            mine++;
            failAt(depth, 0);
            mine += unwind(depth - 1);
        } catch (IllegalStateException e) {
            if (depth < 3) throw e;
            mine = -mine;
        }
        return mine;
    }

    public static void main(String[] args) {
        for (int at = 0; at < 6; at++) p(all(at, at + 1));
        for (int n = 0; n < 6; n++) p(rotate(n) + " " + rotateByThrow(n) + " " + lostCopy(n * 2) + " " + nested(n));
        p(loopInside(new int[] {Integer.MAX_VALUE, Integer.MAX_VALUE, 5}) + " / " + loopInside(new int[0]));
        p(unwind(6));
        int caught = 0;
        for (int i = 0; i < 20000; i++) {
            try { failAt(i % 50, 0); } catch (IllegalStateException e) { caught += i; }
        }
        p(caught);
    }
}
