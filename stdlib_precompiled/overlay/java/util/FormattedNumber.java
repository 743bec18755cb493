package java.util;

import static java.util.FormatSpecifier.ALTERNATE;
import static java.util.FormatSpecifier.GROUP;
import static java.util.FormatSpecifier.PARENTHESES;
import static java.util.FormatSpecifier.PLUS;
import static java.util.FormatSpecifier.SPACE;
import static java.util.FormatSpecifier.ZEROS;

import bt.internal.IntegerText;
import bt.internal.Locales;
import bt.internal.ShortestDecimal;
import java.math.BigDecimal;

/** The numeric conversions of {@link Formatter}, in lower case and not yet justified. */
final class FormattedNumber {
    /** The magnitude is {@code 0.digits} times ten to the point. Zero is a single digit. */
    private String digits;

    private int point;

    /** The JVM leaves the exponent of a BigDecimal unpadded when it rounds to a whole number of ten digits. */
    private boolean bareNine;

    private FormattedNumber(String digits, int point) {
        this.digits = digits;
        this.point = point;
    }

    static String of(FormatSpecifier specifier, long value, int bits) {
        if (specifier.conversion == 'd') {
            return whole(specifier, value < 0, IntegerText.decimal(Math.abs(value), false));
        }
        specifier.refuse(PLUS | SPACE | PARENTHESES);
        return whole(specifier, false, IntegerText.bits(value & -1L >>> -bits, specifier.conversion == 'x' ? 4 : 3));
    }

    static String whole(FormatSpecifier specifier, boolean negative, String digits) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < digits.length(); i++) {
            appendGrouped(specifier, text, digits.charAt(i), digits.length() - i - 1);
        }
        String prefix = !specifier.has(ALTERNATE) ? "" : specifier.conversion == 'x' ? "0x" : "0";
        return signed(specifier, negative, prefix, text.toString(), specifier.width);
    }

    private static void appendGrouped(FormatSpecifier specifier, StringBuilder text, char digit, int digitsLeft) {
        text.append(digit);
        if (digitsLeft > 0 && digitsLeft % 3 == 0 && specifier.has(GROUP)) {
            if (specifier.locale != null) {
                Locales.requireRootNumbers(specifier.locale);
            }
            text.append(',');
        }
    }

    /** Adds the sign, and zeros up to the width if the flags ask for them. */
    private static String signed(FormatSpecifier specifier, boolean negative, String prefix, String body, int width) {
        if (specifier.locale != null && "xoa".indexOf(specifier.conversion) < 0) {
            Locales.requireRootNumbers(specifier.locale);
        }
        boolean enclosed = negative && specifier.has(PARENTHESES);
        StringBuilder text = new StringBuilder();
        if (negative || specifier.has(PLUS | SPACE)) {
            text.append(enclosed ? '(' : negative ? '-' : specifier.has(PLUS) ? '+' : ' ');
        }
        text.append(prefix);
        while (specifier.has(ZEROS) && text.length() + body.length() + (enclosed ? 1 : 0) < width) {
            text.append('0');
        }
        return text.append(body).append(enclosed ? ")" : "").toString();
    }

    static String of(FormatSpecifier specifier, double value) {
        if (value != value) {
            return "NaN";
        }
        boolean negative = Double.doubleToRawLongBits(value) < 0;
        if (Double.isInfinite(value)) {
            return signed(specifier, negative, "", "Infinity", 0);
        }
        if (specifier.conversion == 'a') {
            return hexadecimal(specifier, negative, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
        }
        if (value == 0) {
            return new FormattedNumber("0", 1).layOut(specifier, negative);
        }
        ShortestDecimal decimal = ShortestDecimal.of(value);
        return new FormattedNumber(decimal.digits, decimal.point).layOut(specifier, negative);
    }

    static String of(FormatSpecifier specifier, BigDecimal value) {
        String digits = value.unscaledValue().abs().toString();
        int point = Math.subtractExact(digits.length(), value.scale());
        FormattedNumber number = new FormattedNumber(digits, point);
        number.bareNine = specifier.conversion == 'e' && Math.min(digits.length() - 1, specifier.precision) == 9;
        return number.layOut(specifier, value.signum() < 0);
    }

    private String layOut(FormatSpecifier specifier, boolean negative) {
        int decimals = specifier.precision < 0 ? 6 : specifier.precision;
        boolean scientific = specifier.conversion == 'e', zero = digits.equals("0");
        if (specifier.conversion == 'g') {
            int significant = Math.max(decimals, 1);
            round(significant);
            scientific = zero ? point != 1 : point < -3 || point > significant;
            decimals = significant - (scientific ? 1 : point);
        } else {
            round((long) decimals + (scientific ? 1 : point));
        }
        int whole = scientific || zero ? 1 : point;
        StringBuilder text = new StringBuilder();
        for (int i = Math.min(0, whole - 1); i < whole; i++) {
            appendGrouped(specifier, text, digitAt(i), whole - i - 1);
        }
        if (decimals > 0 || specifier.has(ALTERNATE)) {
            text.append('.');
        }
        for (int i = 0; i < decimals; i++) {
            text.append(digitAt(whole + i));
        }
        if (scientific) {
            int exponent = Math.abs(point - 1);
            boolean padded = exponent < 10 && !(bareNine && point == 10);
            text.append(point < 1 ? "e-" : "e+").append(padded ? "0" : "").append(exponent);
        }
        return signed(specifier, negative, "", text.toString(), specifier.width);
    }

    private char digitAt(int index) {
        return index >= 0 && index < digits.length() ? digits.charAt(index) : '0';
    }

    /** Rounds half up. Digits past those kept are never printed, so they go only when they carry. */
    private void round(long kept) {
        if (kept < 0 || kept >= digits.length() || digits.charAt((int) kept) < '5') {
            return;
        }
        int last = (int) kept - 1;
        while (digitAt(last) == '9') {
            last--;
        }
        point += last < 0 ? 1 : 0;
        digits = digits.substring(0, Math.max(last, 0)) + (char) (digitAt(last) + 1);
    }

    private static String hexadecimal(FormatSpecifier specifier, boolean negative, long bits) {
        int wanted = specifier.precision < 0 ? 0 : Math.max(specifier.precision, 1);
        int exponent = bits == 0 ? 0 : Math.max((int) (bits >>> 52), 1) - 1023;
        long one = 1L << 52, significand = bits < one ? bits : bits & one - 1 | one;
        if (bits != 0 && wanted > 0 && wanted < 13) {
            for (; significand < one; exponent--) {
                significand <<= 1;
            }
            long unit = one >> 4 * wanted;
            significand = significand + (unit >> 1) - ((significand & unit) == 0 ? 1 : 0) & -unit;
            if (significand == 2 * one) {
                significand = one;
                exponent++;
            }
        }
        StringBuilder text = new StringBuilder().append(significand < one ? "0." : "1.");
        significand <<= 12;
        do {
            text.append(IntegerText.digit((int) (significand >>> 60)));
        } while ((significand <<= 4) != 0);
        // As on the JVM, the zeros that fill the precision do not count towards the width.
        int filler = Math.max(wanted + 2 - text.length(), 0);
        for (int i = 0; i < filler; i++) {
            text.append('0');
        }
        return signed(specifier, negative, "0x", text.append('p').append(exponent).toString(), specifier.width
                + filler);
    }
}
