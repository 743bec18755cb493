// Fields of mixed sizes through inheritance neither overlap nor misalign, in objects, clones, statics and arguments.
public class Main {
    static void p(Object o) { System.out.println(o); }

    static class A implements Cloneable {
        byte a = -1;
        void bump() { a--; }
        public String toString() { return "" + a; }
        A copy() throws CloneNotSupportedException { return (A) clone(); }
    }
    static class B extends A {
        long b = 0x0102030405060708L;
        boolean flag = true;
        void bump() { super.bump(); b = ~b; flag = !flag; }
        public String toString() { return super.toString() + " " + b + " " + flag; }
    }
    static class C extends B {
        char c = 0xffff;
        double d = -0.1;
        byte a = 127;
        void bump() { super.bump(); c++; d *= 3; a++; }
        public String toString() { return super.toString() + " " + (int) c + " " + d + " " + a; }
    }
    static class Empty extends C {}
    static class D extends Empty {
        short s = Short.MIN_VALUE;
        long writeOnly = -1;
        Object o = "o";
        volatile long v = 0xffffffffL;
        float f = 1.5f;
        void bump() { super.bump(); s--; writeOnly = 0; o = o + "!"; v++; f = -f; }
        public String toString() { return super.toString() + " " + s + " " + o + " " + v + " " + f; }
    }
    static class Sibling extends A {
        short s = -2;
        int i = Integer.MAX_VALUE;
        volatile double d = Double.MIN_VALUE;
        void bump() { super.bump(); s >>>= 1; i++; d += d; }
        public String toString() { return super.toString() + " " + s + " " + i + " " + d; }
    }
    static class Stamped extends RuntimeException { byte tag = 3; long when = Long.MIN_VALUE + 1; }
    enum Scale { BIG; final boolean on = ordinal() == 0; long factor = 1L << 50; }
    record Packed(byte a, long b, boolean c, double d, char e, float f, short g) {}

    static byte sb = -1;
    static long sl = -1;
    static boolean sz = true;
    static double sd = -1;
    static char sc = 0xffff;

    static String spill(int a, long b, byte c, double d, float e, long f, short g, double h, char i, long j, boolean k) {
        return a + " " + b + " " + c + " " + d + " " + e + " " + f + " " + g + " " + h + " " + i + " " + j + " " + k;
    }

    public static void main(String[] args) throws Exception {
        A[] all = {new A(), new B(), new C(), new Empty(), new D(), new Sibling(), new A(), new D()};
        for (A x : all) {
            A copy = x.copy();
            x.bump();
            p(copy + " -> " + x);
        }
        for (A x : all) x.a = 0;
        for (A x : all) p(x);
        long sum = 0;
        for (int n = 0; n < 20; n++) {
            byte[] odd = new byte[n];
            long[] longs = {n, -n, (long) n << 40};
            double[] doubles = {n / 8d};
            for (int i = 0; i < n; i++) odd[i] = -1;
            for (long l : longs) sum = sum * 31 + l + Double.doubleToLongBits(doubles[0]) + odd.length;
        }
        p(sum);
        try { throw new Stamped(); } catch (Stamped e) { p(e.tag + " " + e.when + " " + e.getMessage()); }
        p(Scale.BIG.on + " " + ++Scale.BIG.factor + " " + Scale.BIG);
        p(new Packed((byte) -1, Long.MIN_VALUE, true, 1e100, 'e', -0f, (short) -7));
        sb++; sc++;
        p(sb + " " + sl + " " + sz + " " + sd + " " + (int) sc);
        sl >>>= 1; sd /= 3; sz ^= true;
        p(spill(sc, sl, sb, sd, 0.25f, sum, (short) -300, 1e-300, 'i', -sl, sz));
    }
}
