package java.lang;

import bt.internal.Add;
import bt.internal.IntegerParser;
import bt.internal.IntegerText;
import bt.internal.Patch;
import bt.internal.Replace;

/** Boxes, prints and parses without tables or a static initialiser. */
@Patch(value = "java.lang.Long", replacesInitializer = true)
final class LongPatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Long[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Long valueOf(long value) {
        if (value < -128 || value > 127) {
            return new Long(value);
        }
        if (cache == null) {
            cache = new Long[256];
        }
        int slot = (int) value + 128;
        Long box = cache[slot];
        return box != null ? box : (cache[slot] = new Long(value));
    }

    @Replace
    public static String toString(long value) {
        return IntegerText.decimal(Math.abs(value), value < 0);
    }

    @Replace
    public static String toString(long value, int radix) {
        return IntegerText.inRadix(Math.abs(value), value < 0, radix);
    }

    @Replace
    public static String toUnsignedString(long value) {
        return IntegerText.decimal(value, false);
    }

    @Replace
    public static String toUnsignedString(long value, int radix) {
        return IntegerText.inRadix(value, false, radix);
    }

    @Replace
    static String toUnsignedString0(long value, int bitsPerDigit) {
        return IntegerText.bits(value, bitsPerDigit);
    }

    @Replace
    public static long parseLong(String text, int radix) {
        return IntegerParser.whole(text, radix, Long.MAX_VALUE, true);
    }

    @Replace
    public static long parseLong(CharSequence text, int begin, int end, int radix) {
        return IntegerParser.part(text, begin, end, radix, Long.MAX_VALUE, true);
    }

    @Replace
    public static long parseUnsignedLong(String text, int radix) {
        return IntegerParser.whole(text, radix, IntegerParser.UNSIGNED_LONG, false);
    }

    @Replace
    public static long parseUnsignedLong(CharSequence text, int begin, int end, int radix) {
        return IntegerParser.part(text, begin, end, radix, IntegerParser.UNSIGNED_LONG, false);
    }
}
