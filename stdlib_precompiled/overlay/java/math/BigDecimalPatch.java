package java.math;

import bt.internal.Patch;
import bt.internal.Replace;

/** Computes its small tables and does without the large ones, which would take 40 KB of heap at the first use. */
@Patch(value = "java.math.BigDecimal", replacesInitializer = true)
final class BigDecimalPatch {
    private static final BigInteger INFLATED_BIGINT = BigInteger.valueOf(Long.MIN_VALUE);
    private static final BigDecimal[] ZERO_THROUGH_TEN = new BigDecimal[11], ZERO_SCALED_BY = new BigDecimal[16];
    private static final long[] LONG_TEN_POWERS_TABLE = new long[19], THRESHOLDS_TABLE = new long[19];
    private static final double[] DOUBLE_10_POW = new double[23];
    private static final float[] FLOAT_10_POW = new float[11];

    static {
        for (int i = 0; i < ZERO_THROUGH_TEN.length; i++) {
            ZERO_THROUGH_TEN[i] = new BigDecimal(BigInteger.valueOf(i), i, 0, 1 + i / 10);
        }
        for (int i = 0; i < ZERO_SCALED_BY.length; i++) {
            ZERO_SCALED_BY[i] = i == 0 ? ZERO_THROUGH_TEN[0] : new BigDecimal(BigInteger.ZERO, 0, i, 1);
        }
        long power = 1;
        for (int i = 0; i < LONG_TEN_POWERS_TABLE.length; i++, power *= 10) {
            LONG_TEN_POWERS_TABLE[i] = power;
            THRESHOLDS_TABLE[i] = Long.MAX_VALUE / power;
        }
        // These powers of ten are exact. They are put together as bits so as not to need floating-point routines.
        long fives = 1;
        for (int i = 0; i < DOUBLE_10_POW.length; i++, fives *= 5) {
            int top = 63 - Long.numberOfLeadingZeros(fives);
            DOUBLE_10_POW[i] = Double.longBitsToDouble((1022L + top + i << 52) + (fives << 52 - top));
            if (i < FLOAT_10_POW.length) {
                FLOAT_10_POW[i] = Float.intBitsToFloat((126 + top + i << 23) + ((int) fives << 23 - top));
            }
        }
    }

    public static final BigDecimal ZERO = ZERO_THROUGH_TEN[0], ONE = ZERO_THROUGH_TEN[1];
    public static final BigDecimal TWO = ZERO_THROUGH_TEN[2], TEN = ZERO_THROUGH_TEN[10];

    private int scale;
    private long intCompact;

    public native BigInteger unscaledValue();

    public native int signum();

    @Replace
    private static BigInteger bigTenToThe(int n) {
        if (n < LONG_TEN_POWERS_TABLE.length) {
            return BigInteger.valueOf(n < 0 ? 0 : LONG_TEN_POWERS_TABLE[n]);
        }
        return BigInteger.TEN.pow(n);
    }

    @Replace
    private static BigInteger fiveToTwoToThe(int n) {
        BigInteger power = BigInteger.valueOf(5);
        for (int i = 0; i < n; i++) {
            power = power.multiply(power);
        }
        return power;
    }

    /** The number of digits of a magnitude of 127 bits. */
    @Replace
    private static int precision(long high, long low) {
        BigInteger lowHalf = BigInteger.valueOf(low & Long.MAX_VALUE), bit63 = BigInteger.valueOf(low >>> 63);
        return bigDigitLength(BigInteger.valueOf(high).shiftLeft(1).add(bit63).shiftLeft(63).add(lowHalf));
    }

    private static native int bigDigitLength(BigInteger value);

    @Replace
    public static BigDecimal valueOf(double value) {
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("Infinite or NaN");
        }
        return new BigDecimal(Double.toString(value));
    }

    /** In scientific notation if {@code scientific}, or else in engineering notation. */
    @Replace
    private String layoutChars(boolean scientific) {
        String digits = intCompact == Long.MIN_VALUE ? unscaledValue().abs().toString() : "" + Math.abs(intCompact);
        long exponent = digits.length() - 1L - scale;
        int point = 1, end = digits.length();
        if (scale >= 0 && exponent >= -6) {
            point = end - scale;
            exponent = 0;
        } else if (!scientific) {
            int excess = Math.floorMod(exponent, 3);
            if (signum() != 0) {
                point += excess;
                exponent -= excess;
            } else if (excess != 0) {
                end += 3 - excess;
                exponent += 3 - excess;
            }
        }
        StringBuilder text = new StringBuilder().append(signum() < 0 ? "-" : "");
        for (int i = Math.min(0, point - 1); i < Math.max(end, point); i++) {
            text.append(i == point ? "." : "").append(i >= 0 && i < digits.length() ? digits.charAt(i) : '0');
        }
        if (exponent != 0) {
            text.append(exponent > 0 ? "E+" : "E").append(exponent);
        }
        return text.toString();
    }
}
