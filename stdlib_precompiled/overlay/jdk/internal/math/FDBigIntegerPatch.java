package jdk.internal.math;

import bt.internal.Patch;
import bt.internal.Replace;

/** Serves {@code DecimalFormat}. Computes powers of five when asked, where the library keeps 25 KB of them. */
@Patch(value = "jdk.internal.math.FDBigInteger", replacesInitializer = true)
final class FDBigIntegerPatch {
    static final int[] SMALL_5_POW = new int[14];
    static final long[] LONG_5_POW = new long[27];
    public static final FDBigIntegerPatch ZERO = new FDBigIntegerPatch(new int[0], 0);

    static {
        long power = 1;
        for (int i = 0; i < LONG_5_POW.length; i++, power *= 5) {
            LONG_5_POW[i] = power;
            if (i < SMALL_5_POW.length) {
                SMALL_5_POW[i] = (int) power;
            }
        }
        ZERO.makeImmutable();
    }

    private FDBigIntegerPatch(int[] words, int offset) {}

    public native void makeImmutable();

    private native FDBigIntegerPatch mult(int factor);

    @Replace
    private static FDBigIntegerPatch big5pow(int exponent) {
        FDBigIntegerPatch power = new FDBigIntegerPatch(new int[] {1}, 0);
        for (int step; exponent > 0; exponent -= step) {
            step = Math.min(exponent, SMALL_5_POW.length - 1);
            power = power.mult(SMALL_5_POW[step]);
        }
        return power;
    }
}
