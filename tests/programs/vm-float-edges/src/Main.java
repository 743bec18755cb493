// Floating point at its edges, as bits: NaN, zeros, subnormals, saturating casts and a seeded sweep of soft-float.
public class Main {
    static long seed = 0x9e3779b97f4a7c15L;
    static long next() { seed ^= seed << 13; seed ^= seed >>> 7; return seed ^= seed << 17; }
    // The non-raw conversions give all NaNs one pattern, since their payload depends on the processor.
    static long bits(double d) { return Double.doubleToLongBits(d); }
    static long bits(float f) { return Float.floatToIntBits(f) & 0xffffffffL; }
    static String hex(long... values) {
        StringBuilder row = new StringBuilder();
        for (long v : values) row.append(' ').append(Long.toHexString(v));
        return row.toString();
    }
    static void fold(long[] sums, long... values) {
        for (int i = 0; i < values.length; i++) sums[i] = Long.rotateLeft(sums[i], 7) * 31 + values[i];
    }
    static long order(double a, double b) {
        return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0) | (a == b ? 16 : 0)
                | (!(a < b) ? 32 : 0) | (!(a >= b) ? 64 : 0) | Double.compare(a, b) + 1 << 8;
    }
    static long order(float a, float b) {
        return (a < b ? 1 : 0) | (a <= b ? 2 : 0) | (a > b ? 4 : 0) | (a >= b ? 8 : 0) | (a == b ? 16 : 0)
                | (!(a < b) ? 32 : 0) | (!(a >= b) ? 64 : 0) | Float.compare(a, b) + 1 << 8;
    }
    static long[] binary(double a, double b) {
        return new long[] {bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(a * b + a),
            order(a, b), bits(Math.min(a, b)), bits(Math.max(a, b))};
    }
    static long[] binary(float a, float b) {
        return new long[] {bits(a + b), bits(a - b), bits(a * b), bits(a / b), bits(a % b), bits(a * b + a),
            order(a, b), bits(Math.min(a, b)), bits(Math.max(a, b))};
    }
    static long[] unary(double d) {
        float f = (float) d;
        return new long[] {bits(f), bits((double) f), (int) d, (long) d, (int) f, (long) f, (byte) d, (char) f,
            bits(-d), bits(0 - d), bits(d + 0), bits(d * 0), bits(Math.abs(f)), bits(Math.sqrt(d)), Math.round(d)};
    }
    static long[] convert(long l) {
        return new long[] {bits((float) l), bits((double) l), bits((float) (int) l), bits((double) (int) l)};
    }

    /** A value near the subnormals, one, the integer limits or overflow, often with few bits set so that ties occur. */
    static long random(int fractionBits, int exponents) {
        long r = next(), fraction = next() >>> 64 - fractionBits;
        if ((r & 4) != 0) fraction &= -1L << (r >>> 8 & 255) % fractionBits;
        int spread = (int) (r >>> 16 & 63);
        long exponent = switch ((int) r & 3) {
            case 0 -> spread / 16;
            case 1 -> exponents / 2 - spread / 8;
            case 2 -> exponents / 2 + spread;
            default -> exponents - 2 - spread / 16;
        };
        return ((r >>> 63) * exponents + exponent) << fractionBits | fraction;
    }

    public static void main(String[] args) {
        double[] doubles = {
            0, -0d, 1, -1.5, 2, 0.1, Double.NaN, 1 / 0d, -1 / 0d, Double.MIN_VALUE, -3 * Double.MIN_VALUE,
            Double.MIN_NORMAL, 0x0.fffffffffffffp-1022, Double.MAX_VALUE, 0x1.fffffffffffffp-1, 0x1p-53,
            2147483647.5, 0x1p31, -2147483649d, 0x1p63, -0x1p63, 0x1.fffffffffffffp62, 0x1p-150, 0x1.0000001p-150,
            0x1.8p-149, 0x1.ffffffp127, 0x1.000001p0, 0x1.000003p0, 0.49999999999999994,
        };
        float[] floats = {
            0, -0f, 1, -1.5f, 2, 0.1f, Float.NaN, 1 / 0f, -1 / 0f, Float.MIN_VALUE, -3 * Float.MIN_VALUE,
            Float.MIN_NORMAL, 0x0.fffffep-126f, Float.MAX_VALUE, 0x1.fffffep-1f, 0x1p-24f,
        };
        for (double a : doubles) {
            long[] sums = new long[9];
            for (double b : doubles) fold(sums, binary(a, b));
            System.out.println("unary" + hex(bits(a)) + hex(unary(a)) + "\ndouble" + hex(sums));
        }
        for (float a : floats) {
            long[] sums = new long[9];
            for (float b : floats) fold(sums, binary(a, b));
            System.out.println("float" + hex(bits(a)) + hex(sums));
        }
        long[] longs = {Long.MIN_VALUE, Long.MAX_VALUE, 0x1000001, 0x1000003, (1L << 53) + 1, 0x4000004000000001L, -1};
        for (long l : longs) System.out.println("long" + hex(convert(l)));
        double nan = 0d / 0, huge = 1e30;
        System.out.println("folded" + hex((int) nan, (long) huge, (short) -huge, (int) (float) huge, order(nan, nan)));

        long[] d = new long[9], f = new long[9], u = new long[15], c = new long[4];
        for (int i = 0; i < 1500; i++) {
            double a = Double.longBitsToDouble(random(52, 2048));
            fold(d, binary(a, Double.longBitsToDouble(random(52, 2048))));
            fold(f, binary(Float.intBitsToFloat((int) random(23, 256)), Float.intBitsToFloat((int) random(23, 256))));
            fold(u, unary(i % 4 == 0 ? a * 0x1p-135 : a));
            fold(c, convert(next() >> i));
        }
        System.out.println("sweep" + hex(d) + "\nsweep" + hex(f) + "\nsweep" + hex(u) + "\nsweep" + hex(c));
    }
}
