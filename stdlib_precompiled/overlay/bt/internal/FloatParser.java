package bt.internal;

/** Parses {@code float} and {@code double} with exact integer arithmetic, so that every result is rounded once. */
public final class FloatParser {
    /** No tie between two doubles has more significant digits, so later ones only count as zero or not. */
    private static final int DECIMAL_DIGITS = 770, HEX_DIGITS = 15;

    /** Beyond this every exponent gives zero or infinity, however long the text. */
    private static final long HUGE_EXPONENT = 1L << 40;

    private final String original, text;
    private final int precision, maxExponent;
    private int index;

    private FloatParser(String text, int precision, int maxExponent) {
        original = text;
        this.text = text.trim();
        this.precision = precision;
        this.maxExponent = maxExponent;
    }

    public static double parseDouble(String text) {
        return Vm.bitsDouble(new FloatParser(text, 53, 1023).parse(1L << 63));
    }

    public static float parseFloat(String text) {
        return Vm.bitsFloat((int) new FloatParser(text, 24, 127).parse(1L << 31));
    }

    private long parse(long signBit) {
        if (text.isEmpty()) {
            throw new NumberFormatException("empty String");
        }
        long sign = skipSign() ? signBit : 0;
        if (restIs("NaN")) {
            return infinity() | 1L << precision - 2;
        }
        return sign | (restIs("Infinity") ? infinity() : number());
    }

    private long number() {
        boolean hex = peek(0) == '0' && (peek(1) | 0x20) == 'x';
        int radix = hex ? 16 : 10, wanted = hex ? HEX_DIGITS : DECIMAL_DIGITS;
        index += hex ? 2 : 0;
        int first = index, point = -1, leading = -1, trailing = -1;
        for (; ; index++) {
            int digit = digit(peek(0));
            if (peek(0) == '.' && point >= 0) {
                throw new NumberFormatException("multiple points");
            } else if (peek(0) == '.') {
                point = index;
            } else if (digit >= radix) {
                break;
            } else if (digit != 0) {
                leading = leading < 0 ? index : leading;
                trailing = index;
            }
        }
        if (index - first == (point < 0 ? 0 : 1)) {
            throw malformed();
        }
        point = point < 0 ? index : point;
        long exponent = exponentAndSuffix(hex);
        if (leading < 0) {
            return 0;
        }
        // The number is 0.ddd times the radix to this power, times what its exponent says.
        long places = point - leading + (leading > point ? 1 : 0);
        long size = hex ? 4 * places + exponent : places + exponent;
        if (size > (hex ? 1100 : 310)) {
            return infinity();
        }
        if (size < (hex ? -1100 : -330)) {
            return 0;
        }
        int most = Math.min(trailing - leading + 1, wanted + 1), count = 0;
        Magnitude digits = new Magnitude(128 + 4 * most + 3 * (hex ? 0 : Math.abs((int) size)));
        for (int i = leading; i <= trailing && count <= wanted; i++) {
            if (i != point) {
                digits.multiplyAdd(radix, count++ == wanted ? 1 : digit(text.charAt(i)));
            }
        }
        // Scale to between 56 and 63 bits. The factor is log2(10).
        int twos = 61 - (hex ? (int) size : (int) size * 108_853 >> 15), power = (int) size - (hex ? 4 : 1) * count;
        return round(digits.scale(twos + power, hex ? 0 : power), -twos);
    }

    private long exponentAndSuffix(boolean hex) {
        long exponent = 0;
        if ((peek(0) | 0x20) == (hex ? 'p' : 'e')) {
            index++;
            boolean negative = skipSign();
            if (digit(peek(0)) >= 10) {
                throw malformed();
            }
            for (; digit(peek(0)) < 10; index++) {
                exponent = Math.min(10 * exponent + digit(peek(0)), HUGE_EXPONENT);
            }
            exponent = negative ? -exponent : exponent;
        } else if (hex) {
            throw malformed();
        }
        int suffix = peek(0) | 0x20;
        if (index + (suffix == 'f' || suffix == 'd' ? 1 : 0) != text.length()) {
            throw malformed();
        }
        return exponent;
    }

    /** The bits of the number nearest to the significand times 2^exponent. */
    private long round(long significand, int exponent) {
        int top = Math.max(exponent + 63 - Long.numberOfLeadingZeros(significand), 1 - maxExponent);
        if (top > maxExponent) {
            return infinity();
        }
        int dropped = top - (precision - 1) - exponent;
        if (dropped > 63) {
            return 0;
        }
        long kept = significand >>> dropped, rest = significand - (kept << dropped);
        if (rest + (kept & 1) > 1L << dropped - 1) {
            kept++;
        }
        // The leading bit of a normal number, and any carry, add themselves to the exponent.
        return ((long) (top + maxExponent - 1) << precision - 1) + kept;
    }

    private long infinity() {
        return 2L * maxExponent + 1 << precision - 1;
    }

    private boolean skipSign() {
        char sign = peek(0);
        if (sign == '-' || sign == '+') {
            index++;
        }
        return sign == '-';
    }

    private boolean restIs(String word) {
        return text.length() - index == word.length() && text.startsWith(word, index);
    }

    private char peek(int ahead) {
        return index + ahead < text.length() ? text.charAt(index + ahead) : 0;
    }

    /** Sixteen or more for anything but a hexadecimal digit. */
    private static int digit(char c) {
        return c >= '0' && c <= '9' ? c - '0' : c >= 'a' ? c - 'a' + 10 : c >= 'A' ? c - 'A' + 10 : 16;
    }

    private NumberFormatException malformed() {
        int length = original.length();
        String shown = length <= 1000
                ? original
                : original.substring(0, 497) + " ... " + original.substring(length - 498);
        return IntegerParser.malformed(shown, 10);
    }
}
