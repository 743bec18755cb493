package java.lang;

import bt.internal.Add;
import bt.internal.FloatParser;
import bt.internal.IntegerText;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.ShortestDecimal;
import bt.internal.Vm;

/** Prints and parses without tables, regular expressions or a static initialiser. */
@Patch(value = "java.lang.Double", replacesInitializer = true)
final class DoublePatch {
    @Replace
    public static long doubleToRawLongBits(double value) {
        return Vm.doubleBits(value);
    }

    @Replace
    public static double longBitsToDouble(long bits) {
        return Vm.bitsDouble(bits);
    }

    @Replace
    public static String toString(double value) {
        return ShortestDecimal.toString(value);
    }

    @Replace
    public static double parseDouble(String text) {
        return FloatParser.parseDouble(text);
    }

    @Replace
    public static String toHexString(double value) {
        if (!Double.isFinite(value)) {
            return value > 0 ? "Infinity" : value < 0 ? "-Infinity" : "NaN";
        }
        long bits = Vm.doubleBits(value);
        boolean normal = Math.abs(value) >= Double.MIN_NORMAL;
        int exponent = normal ? Math.getExponent(value) : value == 0 ? 0 : Double.MIN_EXPONENT;
        return hexText(bits < 0, normal, bits & (1L << 52) - 1, exponent);
    }

    @Add
    static String hexText(boolean negative, boolean normal, long fraction, int exponent) {
        StringBuilder text = new StringBuilder(negative ? "-0x" : "0x").append(normal ? "1." : "0.");
        fraction <<= 12;
        do {
            text.append(IntegerText.digit((int) (fraction >>> 60)));
            fraction <<= 4;
        } while (fraction != 0);
        return text.append('p').append(exponent).toString();
    }
}
