package bt.internal;

/**
 * The decimal that {@code Double.toString} and {@code Float.toString} choose: of the shortest ones that
 * round to the number, counting one digit as two, the nearest. It is found without tables or floating point.
 */
public final class ShortestDecimal {
    /** The magnitude is {@code 0.digits} times ten to the {@link #point}. Trailing zeros are left out. */
    public final String digits;

    public final int point;

    /** Of a finite number that is not zero. */
    public static ShortestDecimal of(double value) {
        long bits = Vm.doubleBits(value);
        return new ShortestDecimal(bits & (1L << 52) - 1, 1L << 52, (int) (bits >>> 52) & 0x7FF, 1075);
    }

    private ShortestDecimal(long fraction, long hiddenBit, int biasedExponent, int bias) {
        long significand = biasedExponent == 0 ? fraction : fraction | hiddenBit;
        int exponent = Math.max(biasedExponent, 1) - bias;
        // In units of 10^tens, neighbouring numbers are between 10 and 100 apart. The factor is log10(2).
        int tens = (exponent * 315_653 >> 20) - 1, twos = exponent - tens;
        Magnitude work = new Magnitude(64 + Magnitude.growth(twos, -tens));
        // These three count quarters of a unit. Below a power of two the neighbour is half as far away.
        long below = work.set(4 * significand - (fraction == 0 && biasedExponent > 1 ? 1 : 2)).scale(twos, -tens);
        long exact = work.set(4 * significand).scale(twos, -tens);
        long above = work.set(4 * significand + 2).scale(twos, -tens);
        // The candidates are above tooLow and at most highest. A bound rounds to an even significand.
        int odd = (int) significand & 1;
        long tooLow = below + odd - 1 >> 2, highest = above - odd >> 2;
        long chosen = exact >> 2;
        int quarters = (int) exact & 3;
        while (chosen >= 100 && IntegerText.tenth(tooLow) < IntegerText.tenth(highest)) {
            long rest = IntegerText.tenth(chosen);
            int dropped = 4 * ((int) chosen - 10 * (int) rest) + quarters;
            quarters = dropped == 0 ? 0 : dropped < 20 ? 1 : dropped == 20 ? 2 : 3;
            chosen = rest;
            tooLow = IntegerText.tenth(tooLow);
            highest = IntegerText.tenth(highest);
            tens++;
        }
        if (chosen <= tooLow || chosen < highest && quarters + ((int) chosen & 1) > 2) {
            chosen++;
        }
        for (long rest; (rest = IntegerText.tenth(chosen)) * 10 == chosen; tens++) {
            chosen = rest;
        }
        digits = IntegerText.decimal(chosen, false);
        point = tens + Vm.stringLength(digits);
    }

    public static String toString(double value) {
        long bits = Vm.doubleBits(value), fraction = bits & (1L << 52) - 1;
        int exponent = (int) (bits >>> 52) & 0x7FF;
        return exponent == 0x7FF ? notFinite(bits < 0, fraction) : finite(bits < 0, fraction, 1L << 52, exponent, 1075);
    }

    public static String toString(float value) {
        int bits = Vm.floatBits(value), fraction = bits & (1 << 23) - 1, exponent = bits >>> 23 & 0xFF;
        return exponent == 0xFF ? notFinite(bits < 0, fraction) : finite(bits < 0, fraction, 1 << 23, exponent, 150);
    }

    private static String notFinite(boolean negative, long fraction) {
        return fraction != 0 ? "NaN" : negative ? "-Infinity" : "Infinity";
    }

    private static String finite(boolean negative, long fraction, long hiddenBit, int biasedExponent, int bias) {
        if (fraction == 0 && biasedExponent == 0) {
            return negative ? "-0.0" : "0.0";
        }
        ShortestDecimal decimal = new ShortestDecimal(fraction, hiddenBit, biasedExponent, bias);
        StringBuilder text = new StringBuilder(24);
        if (negative) {
            text.append('-');
        }
        boolean plain = decimal.point > -3 && decimal.point <= 7;
        int point = plain ? decimal.point : 1, end = Math.max(Vm.stringLength(decimal.digits), point + 1);
        for (int i = Math.min(0, point - 1); i < end; i++) {
            if (i == point) {
                text.append('.');
            }
            text.append(decimal.digitAt(i));
        }
        if (!plain) {
            text.append('E').append(decimal.point - 1);
        }
        return text.toString();
    }

    private char digitAt(int index) {
        return index >= 0 && index < Vm.stringLength(digits) ? Vm.getChar(digits, index) : '0';
    }
}
