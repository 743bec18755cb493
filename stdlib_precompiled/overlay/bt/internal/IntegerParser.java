package bt.internal;

import java.util.Objects;

/** Parses {@code int} and {@code long}. The limit is the largest value of the type, and tells the four types apart. */
public final class IntegerParser {
    public static final long UNSIGNED_INT = 0xFFFF_FFFFL, UNSIGNED_LONG = -1;

    private IntegerParser() {}

    public static long whole(String text, int radix, long limit, boolean signed) {
        if (text == null) {
            throw new NumberFormatException("Cannot parse null string");
        }
        return parse(text, 0, text.length(), radix, limit, signed, true);
    }

    public static long part(CharSequence text, int begin, int end, int radix, long limit, boolean signed) {
        Objects.checkFromToIndex(begin, end, text.length());
        return parse(text, begin, end, radix, limit, signed, false);
    }

    private static long parse(
            CharSequence text, int begin, int end, int radix, long limit, boolean signed, boolean whole) {
        if (radix < Character.MIN_RADIX) {
            throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        }
        if (radix > Character.MAX_RADIX) {
            throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
        }
        if (begin == end) {
            throw malformed("", radix);
        }
        char first = text.charAt(begin);
        boolean negative = first == '-';
        if (negative) {
            if (!signed) {
                throw new NumberFormatException("Illegal leading minus sign on unsigned string " + text + ".");
            }
            limit++;
        }
        int start = negative || first == '+' ? begin + 1 : begin, index = start;
        long magnitude = 0;
        for (; index < end; index++) {
            int digit = Character.digit(text.charAt(index), radix);
            if (digit < 0) {
                break;
            }
            long low = (magnitude & UNSIGNED_INT) * radix + digit;
            long high = (magnitude >>> 32) * radix + (low >>> 32);
            magnitude = high << 32 | low & UNSIGNED_INT;
            if (high >>> 32 != 0 || magnitude + Long.MIN_VALUE > limit + Long.MIN_VALUE) {
                if (signed) {
                    break;
                }
                String type = limit == UNSIGNED_INT ? "int." : "long.";
                throw new NumberFormatException("String value " + text + " exceeds range of unsigned " + type);
            }
        }
        if (index == end && index > start) {
            return negative ? -magnitude : magnitude;
        }
        if (whole) {
            throw malformed(text.toString(), radix);
        }
        throw new NumberFormatException(
                "Error at index " + (index - begin) + " in: \"" + text.subSequence(begin, end) + "\"");
    }

    static NumberFormatException malformed(String text, int radix) {
        String message = "For input string: \"" + text + "\"";
        return new NumberFormatException(radix == 10 ? message : message + " under radix " + radix);
    }
}
