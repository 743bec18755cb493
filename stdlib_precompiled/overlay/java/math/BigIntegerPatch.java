package java.math;

import bt.internal.IntegerText;
import bt.internal.Patch;
import bt.internal.Replace;

/** Computes its few tables, prints without any, and leaves out Toom-Cook and with it the fork-join pool. */
@Patch(value = "java.math.BigInteger", replacesInitializer = true)
final class BigIntegerPatch {
    private static final BigInteger[] posConst = new BigInteger[17], negConst = new BigInteger[17];
    private static long[] bitsPerDigit = new long[Character.MAX_RADIX + 1];
    private static int[] digitsPerInt = new int[Character.MAX_RADIX + 1], intRadix = new int[Character.MAX_RADIX + 1];
    static int[] bnExpModThreshTable = {7, 25, 81, 241, 673, 1793, Integer.MAX_VALUE};

    static {
        for (int i = 1; i < posConst.length; i++) {
            int[] magnitude = {i};
            posConst[i] = new BigInteger(magnitude, 1);
            negConst[i] = new BigInteger(magnitude, -1);
        }
        for (int radix = Character.MIN_RADIX; radix <= Character.MAX_RADIX; radix++) {
            int power = radix, digits = 1;
            for (; power <= Integer.MAX_VALUE / radix; digits++) {
                power *= radix;
            }
            intRadix[radix] = power;
            digitsPerInt[radix] = digits;
            // In 1024ths. It sizes a buffer, so an upper bound will do.
            bitsPerDigit[radix] = 31 * 1024 / digits + 1;
        }
    }

    public static final BigInteger ZERO = new BigInteger(new int[0], 0);
    public static final BigInteger ONE = posConst[1], TWO = posConst[2], TEN = posConst[10];
    private static final BigInteger NEGATIVE_ONE = negConst[1];
    private static final BigInteger SMALL_PRIME_PRODUCT =
            BigInteger.valueOf(3L * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41);

    int signum;
    int[] mag;

    private static native BigInteger multiplyKaratsuba(BigInteger x, BigInteger y);

    private native BigInteger squareKaratsuba();

    @Replace
    private static BigInteger multiplyToomCook3(BigInteger x, BigInteger y, boolean parallel, int depth) {
        return multiplyKaratsuba(x, y);
    }

    @Replace
    private BigInteger squareToomCook3(boolean parallel, int depth) {
        return squareKaratsuba();
    }

    /** Divides by a power of the radix again and again, in half words so that no step needs a {@code long}. */
    @Replace
    public String toString(int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            radix = 10;
        }
        int divisor = radix;
        while (divisor * radix <= 1 << 15) {
            divisor *= radix;
        }
        int[] words = mag.clone();
        StringBuilder reversed = new StringBuilder();
        for (int first = 0; first < words.length; ) {
            int remainder = 0;
            for (int i = first; i < words.length; i++) {
                int high = remainder << 16 | words[i] >>> 16, low = high % divisor << 16 | words[i] & 0xFFFF;
                words[i] = high / divisor << 16 | low / divisor;
                remainder = low % divisor;
            }
            first += words[first] == 0 ? 1 : 0;
            for (int unit = 1; unit < divisor && (remainder != 0 || first < words.length); unit *= radix) {
                reversed.append(IntegerText.digit(remainder % radix));
                remainder /= radix;
            }
        }
        return reversed.append(signum < 0 ? "-" : signum == 0 ? "0" : "").reverse().toString();
    }
}
