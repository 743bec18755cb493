// Box identity, integers and floats to and from text, and the functions of Math and StrictMath.
public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(Action action) {
        try {
            System.out.println(action.run());
        } catch (Exception e) {
            System.out.println(e);
        }
    }

    static long state = 88172645463325252L;

    static long next() {
        state ^= state << 13;
        state ^= state >>> 7;
        return state ^= state << 17;
    }

    public static void main(String[] args) {
        for (int v : new int[] {-129, -128, 0, 127, 128}) {
            System.out.println((Integer.valueOf(v) == Integer.valueOf(v)) + " " + (Long.valueOf(v) == Long.valueOf(v))
                    + " " + (Short.valueOf((short) v) == Short.valueOf((short) v))
                    + " " + (Byte.valueOf((byte) v) == Byte.valueOf((byte) v))
                    + " " + (Character.valueOf((char) v) == Character.valueOf((char) v))
                    + " " + (Boolean.valueOf(v > 0) == Boolean.TRUE));
        }
        for (long v : new long[] {0, -1, 35, Integer.MIN_VALUE, Long.MIN_VALUE, Long.MAX_VALUE, next(), next()}) {
            int i = (int) v;
            System.out.println(v + " " + i + " " + Long.toUnsignedString(v) + " " + Integer.toUnsignedString(i)
                    + " " + Long.toHexString(v) + " " + Integer.toOctalString(i) + " " + Integer.toBinaryString(i));
            for (int radix : new int[] {1, 2, 7, 36, 37}) {
                System.out.println(Long.toString(v, radix) + " " + Long.toUnsignedString(v, radix)
                        + " " + Integer.toString(i, radix) + " " + Integer.toUnsignedString(i, radix));
            }
        }
        for (String s : new String[] {null, "", "-", "+7", "-0", "128", "2147483648", "-2147483648", "4294967296",
                "1_0",
                "18446744073709551615", "-9223372036854775809", "\u0664\uFF12", "0x1F", "-#80000000", "017"}) {
            show(() -> Integer.parseInt(s));
            show(() -> Integer.parseUnsignedInt(s));
            show(() -> Long.parseLong(s, 11));
            show(() -> Long.parseUnsignedLong(s));
            show(() -> Byte.valueOf(s));
            show(() -> s == null ? Integer.parseInt("1", 99) : Integer.decode(s));
            show(() -> s == null ? Long.parseLong("1", 1) : Long.parseLong("[" + s, 1, s.length() + 1, 10));
        }
        for (String s : new String[] {" 1.5f ", "", ".", "1..2", "1e", "-Infinity", "+NaN", "0x1.8p1", "0x1", "1e400",
                "2.4703282292062327e-324", "2.4703282292062328e-324", "1.00000005960464477539062500001",
                "9007199254740993"}) {
            show(() -> Double.parseDouble(s) + " " + Float.valueOf(s));
        }
        double[] edges = {0.0, -0.0, 1, -1.5, 2.5, 1e-3, 9.999e-4, 1e7, 2e23, Double.MIN_VALUE, Double.MAX_VALUE,
                Float.MIN_VALUE, 1e-39, Double.NaN, Double.NEGATIVE_INFINITY};
        for (double d : edges) {
            float f = (float) d;
            System.out.println(d + " " + f + " " + Double.toHexString(d) + " " + Float.toHexString(f)
                    + " " + Double.hashCode(d) + " " + Math.max(d, 0.0) + " " + Math.min(0.0, d) + " "
                    + Math.max(-0f, f)
                    + " " + Math.min(f, 0f) + " " + Math.round(d) + " " + Math.rint(d) + " " + Math.floor(d)
                    + " " + Math.ceil(d) + " " + Math.sqrt(d) + " " + Math.ulp(d) + " " + Math.nextUp(f));
        }
        for (int i = 0; i < 30; i++) {
            double any = Double.longBitsToDouble(next()), x = (next() >> 40) / 1e6;
            System.out.println(any + " " + (Double.parseDouble(Double.toString(any)) == any) + " " + StrictMath.sin(any)
                    + " " + StrictMath.cos(x) + " " + StrictMath.tan(x) + " " + StrictMath.exp(x) + " "
                    + StrictMath.log(x)
                    + " " + StrictMath.pow(Math.abs(x), x) + " " + StrictMath.atan2(x, 2) + " " + StrictMath.cbrt(any)
                    + " " + StrictMath.asin(x / 9) + " " + StrictMath.tanh(x) + " " + StrictMath.hypot(x, 3)
                    + " " + StrictMath.log10(any) + " " + StrictMath.log1p(x) + " " + Math.IEEEremainder(any, x));
        }
        show(() -> Math.multiplyExact(next(), next()));
        show(() -> Math.floorMod(-7L, 3) + " " + Math.multiplyHigh(next(), next()));
    }
}
