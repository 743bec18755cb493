package java.util;

import bt.internal.Casing;
import java.math.BigDecimal;
import java.math.BigInteger;

/** The percent sign of a format that was last parsed, with all that follows it up to its conversion. */
final class FormatSpecifier {
    /** A flag's bit is its place here. The first three are those of {@link FormattableFlags}. */
    private static final String FLAGS = "-^#+ 0,(<";

    static final int LEFT = 1, UPPER = 2, ALTERNATE = 4, PLUS = 8, SPACE = 16, ZEROS = 32, GROUP = 64,
            PARENTHESES = 128, PREVIOUS = 256;

    private static final int NUMERIC_ONLY = PLUS | SPACE | ZEROS | GROUP | PARENTHESES;
    private static final int ABSENT = -1, TOO_LARGE = Integer.MIN_VALUE;

    private final String format;
    private int at;

    final Locale locale;
    final boolean nullIsRoot;

    /** Counts from one. Zero asks for the next argument, and minus one for the previous. */
    int index;

    int flags, width, precision;
    boolean date;

    /** In lower case, unless it is a date's. */
    char conversion;

    FormatSpecifier(String format, Locale locale, boolean nullIsRoot) {
        this.format = format;
        this.locale = locale;
        this.nullIsRoot = nullIsRoot;
    }

    /** Reads and checks what starts just after a percent sign. Returns where it ends. */
    int parse(int start) {
        at = start;
        index = number();
        if (index != ABSENT && peek() == '$') {
            at++;
        } else {
            at = start;
            index = ABSENT;
        }
        int repeated = flags = 0;
        for (int place; (place = FLAGS.indexOf(peek())) >= 0 && peek() != '^'; at++) {
            repeated = repeated != 0 ? repeated : flags & 1 << place;
            flags |= 1 << place;
        }
        width = number();
        precision = ABSENT;
        boolean dangling = false;
        if (peek() == '.') {
            at++;
            dangling = (precision = number()) == ABSENT;
        }
        char first = conversion = peek();
        at++;
        date = (first | 0x20) == 't' && at < format.length();
        if (date) {
            conversion = format.charAt(at++);
        }
        boolean stray = conversion != '%' && ((conversion | 0x20) < 'a' || (conversion | 0x20) > 'z');
        if (stray && date && at > start + 2) {
            // The JVM checks what came before, and then reports a conversion of NUL.
            stray = date = false;
            conversion = 0;
        }
        if (dangling || stray) {
            throw unknown(start < format.length() ? format.substring(start, start + 1) : "%");
        }
        if (index == 0 || index == TOO_LARGE) {
            throw new IllegalFormatArgumentIndexException(index);
        }
        if (repeated != 0) {
            throw new DuplicateFormatFlagsException(flagText(repeated));
        }
        if (width == TOO_LARGE) {
            throw new IllegalFormatWidthException(width);
        }
        if (precision == TOO_LARGE) {
            throw new IllegalFormatPrecisionException(precision);
        }
        if (!date && "sdxXf%ncCSbBhHoeEgGaA".indexOf(conversion) < 0) {
            throw unknown(String.valueOf(conversion));
        }
        index = has(PREVIOUS) ? -1 : Math.max(index, 0);
        flags |= first >= 'A' && first <= 'Z' ? UPPER : 0;
        conversion |= date ? 0 : 0x20;
        check();
        return at;
    }

    private char peek() {
        return at < format.length() ? format.charAt(at) : 0;
    }

    private int number() {
        int value = ABSENT;
        for (int digit; (digit = peek() - '0') >= 0 && digit <= 9; at++) {
            boolean overflows = value == TOO_LARGE || value > (Integer.MAX_VALUE - digit) / 10;
            value = overflows ? TOO_LARGE : 10 * Math.max(value, 0) + digit;
        }
        return value;
    }

    /** The order of the checks decides which of several faults is reported. */
    private void check() {
        char c = conversion;
        if (date || c == 'c') {
            refusePrecision();
            if (date && "HIklMNLQpsSTzZaAbBCdehjmyYrRcDF".indexOf(c) < 0) {
                throw unknown("t" + c);
            }
            refuse(ALTERNATE | NUMERIC_ONLY);
            requireWidthFor(LEFT);
        } else if (c == 's' || c == 'b' || c == 'h') {
            refuse(c == 's' ? 0 : ALTERNATE);
            requireWidthFor(LEFT);
            refuse(NUMERIC_ONLY);
        } else if (!takesArgument()) {
            refusePrecision();
            if (c == 'n' && width != ABSENT) {
                throw new IllegalFormatWidthException(width);
            }
            refuseFlagsIf(has(c == 'n' ? ~0 : ~LEFT));
            requireWidthFor(LEFT);
        } else {
            requireWidthFor(LEFT | ZEROS);
            refuseFlagsIf(has(PLUS) && has(SPACE) || has(LEFT) && has(ZEROS));
            if (isInteger()) {
                refusePrecision();
            }
            refuse(c == 'f' ? 0 : c == 'd' || c == 'g' ? ALTERNATE : c == 'a' ? GROUP | PARENTHESES : GROUP);
        }
    }

    private void refusePrecision() {
        if (precision != ABSENT) {
            throw new IllegalFormatPrecisionException(precision);
        }
    }

    void refuse(int unwanted) {
        if (has(unwanted)) {
            throw new FormatFlagsConversionMismatchException(flagText(flags & unwanted), conversion);
        }
    }

    private void refuseFlagsIf(boolean illegal) {
        if (illegal) {
            throw new IllegalFormatFlagsException(flagText(flags));
        }
    }

    private void requireWidthFor(int padding) {
        if (width == ABSENT && has(padding)) {
            throw new MissingFormatWidthException(describe());
        }
    }

    private static UnknownFormatConversionException unknown(String conversion) {
        return new UnknownFormatConversionException(conversion);
    }

    boolean has(int anyOf) {
        return (flags & anyOf) != 0;
    }

    boolean takesArgument() {
        return date || conversion != '%' && conversion != 'n';
    }

    private boolean isInteger() {
        return conversion == 'd' || conversion == 'x' || conversion == 'o';
    }

    private static String flagText(int flags) {
        StringBuilder text = new StringBuilder();
        for (int place = 0; place < FLAGS.length(); place++) {
            if ((flags >> place & 1) != 0) {
                text.append(FLAGS.charAt(place));
            }
        }
        return text.toString();
    }

    String describe() {
        StringBuilder text = new StringBuilder().append('%').append(flagText(flags & ~UPPER));
        if (index > 0 && takesArgument()) {
            text.append(index).append('$');
        }
        if (width != ABSENT) {
            text.append(width);
        }
        if (precision != ABSENT) {
            text.append('.').append(precision);
        }
        if (date) {
            text.append(has(UPPER) ? 'T' : 't');
        }
        return text.append(has(UPPER) ? (char) (conversion & ~0x20) : conversion).toString();
    }

    /** The text of the argument, justified. */
    String convert(Object argument) {
        String text = plain(argument);
        if (has(UPPER)) {
            text = locale == null ? Casing.upper(text) : Casing.upper(text, locale);
        }
        if (width <= text.length()) {
            return text;
        }
        StringBuilder padded = new StringBuilder().append(has(LEFT) ? text : "");
        for (int i = text.length(); i < width; i++) {
            padded.append(' ');
        }
        return padded.append(has(LEFT) ? "" : text).toString();
    }

    private String plain(Object argument) {
        String text;
        if (date) {
            text = argument == null ? "null" : FormattedDate.of(this, argument);
        } else if (!takesArgument()) {
            text = conversion == 'n' ? "\n" : "%";
        } else if (conversion == 'b') {
            text = argument == null || argument instanceof Boolean truth && !truth ? "false" : "true";
        } else if (conversion == 's') {
            refuse(ALTERNATE);
            text = argument == null ? "null" : argument.toString();
            // The JVM prints a null from toString only if it need not look at it.
            text = text == null && precision == ABSENT && width == ABSENT && !has(UPPER) ? "null" : text;
        } else if (argument == null) {
            text = "null";
        } else if (conversion == 'h') {
            text = Integer.toHexString(argument.hashCode());
        } else {
            return conversion == 'c' ? character(argument) : isInteger() ? integer(argument) : decimal(argument);
        }
        return precision != ABSENT && precision < text.length() ? text.substring(0, precision) : text;
    }

    private String character(Object argument) {
        int c = argument instanceof Character box ? box
                : argument instanceof Integer box ? box
                : argument instanceof Short box ? box
                : argument instanceof Byte box ? box : mismatch(argument);
        if (!Character.isValidCodePoint(c)) {
            throw new IllegalFormatCodePointException(c);
        }
        StringBuilder text = new StringBuilder();
        if (c > Character.MAX_VALUE) {
            text.append(Character.highSurrogate(c));
            c = Character.lowSurrogate(c);
        }
        return text.append((char) c).toString();
    }

    private String integer(Object argument) {
        if (argument instanceof BigInteger big) {
            String digits = big.abs().toString(conversion == 'd' ? 10 : conversion == 'x' ? 16 : 8);
            return FormattedNumber.whole(this, big.signum() < 0, digits);
        }
        long value = argument instanceof Integer box ? box
                : argument instanceof Long box ? box
                : argument instanceof Short box ? box
                : argument instanceof Byte box ? box : mismatch(argument);
        int bits = argument instanceof Long ? 64 : argument instanceof Short ? 16 : argument instanceof Byte ? 8 : 32;
        return FormattedNumber.of(this, value, bits);
    }

    private String decimal(Object argument) {
        if (argument instanceof Double box) {
            return FormattedNumber.of(this, box.doubleValue());
        }
        if (argument instanceof Float box) {
            return FormattedNumber.of(this, box.doubleValue());
        }
        if (argument instanceof BigDecimal big && conversion != 'a') {
            return FormattedNumber.of(this, big);
        }
        throw wrongType(conversion, argument);
    }

    private int mismatch(Object argument) {
        throw wrongType(conversion, argument);
    }

    static IllegalFormatConversionException wrongType(char conversion, Object argument) {
        return new IllegalFormatConversionException(conversion, argument.getClass());
    }
}
