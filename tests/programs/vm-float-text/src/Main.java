// Float.toString and Double.toString: shortest digits, the switch to exponents, boxes and a seeded sweep.
public class Main {
    static long seed = 20240229;
    static long next() { return seed = seed * 6364136223846793005L + 1442695040888963407L; }

    public static void main(String[] args) {
        double[] doubles = {
            0, -0d, 1, -1, 10, 100, 0.1, 0.1 + 0.2, 1 / 3d, 0.001, 0.0009999999999999998, 1e-4, 9999999, 1e7,
            9999999.999999998, 123456789, 2e23, 1e23, 1e22, 2e-3, 0x1p53, 0x1p63, 0x1p-44, 4.35, Math.PI,
            Double.MIN_VALUE, 2 * Double.MIN_VALUE, 20 * Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE,
            0x0.fffffffffffffp-1022, Double.NaN, 1 / 0d, -1 / 0d,
        };
        for (double d : doubles) System.out.println(d + " " + (float) d + " " + (double) (float) d);
        float[] floats = {
            Float.MIN_VALUE, 2 * Float.MIN_VALUE, 7 * Float.MIN_VALUE, Float.MIN_NORMAL, Float.MAX_VALUE, 16777216,
            8388608.5f, 1.1f, 1e10f, 9.999999e-4f, 3.3554432e7f, 2.2e-44f,
        };
        for (float f : floats) System.out.println(f);
        System.out.print(0.1f);
        System.out.print(0.1);
        System.out.println(new StringBuilder().append(1.5f).append(-2.5e-9).append((Object) 3f) + String.valueOf(4e9));
        Double nan = Double.NaN, zero = 0d;
        System.out.println(nan.equals(0d / 0) + " " + zero.equals(-0d) + " " + nan.hashCode() + " " + nan.intValue());

        int powers = 0;
        for (long e = 1; e < 2047; e += 7) powers = powers * 31 + ("" + Double.longBitsToDouble(e << 52)).hashCode();
        for (int e = 1; e < 255; e++) powers = powers * 31 + Float.toString(Float.intBitsToFloat(e << 23)).hashCode();
        System.out.println("powers of two " + powers);
        for (int block = 0; block < 10; block++) {
            int sum = 0;
            String text = "";
            for (int i = 0; i < 40; i++) {
                text = Double.longBitsToDouble(next()) + " " + Float.intBitsToFloat((int) (next() >> 32)) + " "
                        + (next() >> 40) / 1000d;
                sum = sum * 31 + text.hashCode();
            }
            System.out.println(sum + " " + text);
        }
    }
}
