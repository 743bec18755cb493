package java.lang;

import bt.internal.Add;
import bt.internal.IntegerParser;
import bt.internal.IntegerText;
import bt.internal.Patch;
import bt.internal.Replace;

/** Boxes, prints and parses without tables or a static initialiser. */
@Patch(value = "java.lang.Integer", replacesInitializer = true)
final class IntegerPatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Integer[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Integer valueOf(int value) {
        if (value < -128 || value > 127) {
            return new Integer(value);
        }
        if (cache == null) {
            cache = new Integer[256];
        }
        int slot = value + 128;
        Integer box = cache[slot];
        return box != null ? box : (cache[slot] = new Integer(value));
    }

    @Replace
    public static String toString(int value) {
        return IntegerText.decimal(value);
    }

    @Replace
    public static String toString(int value, int radix) {
        return Long.toString(value, radix);
    }

    @Replace
    private static String toUnsignedString0(int value, int bitsPerDigit) {
        return IntegerText.bits(value & 0xFFFF_FFFFL, bitsPerDigit);
    }

    @Replace
    public static int parseInt(String text, int radix) {
        return (int) IntegerParser.whole(text, radix, Integer.MAX_VALUE, true);
    }

    @Replace
    public static int parseInt(CharSequence text, int begin, int end, int radix) {
        return (int) IntegerParser.part(text, begin, end, radix, Integer.MAX_VALUE, true);
    }

    @Replace
    public static int parseUnsignedInt(String text, int radix) {
        return (int) IntegerParser.whole(text, radix, IntegerParser.UNSIGNED_INT, false);
    }

    @Replace
    public static int parseUnsignedInt(CharSequence text, int begin, int end, int radix) {
        return (int) IntegerParser.part(text, begin, end, radix, IntegerParser.UNSIGNED_INT, false);
    }
}
