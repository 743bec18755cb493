package java.time;

import java.util.Objects;

/** Finds the parts of an ISO 8601 amount such as {@code -P1DT2.5S}, from left to right. */
final class AmountText {
    static final int[] ABSENT = {-1, -1, -1, -1};
    private static final int MAX_FRACTION_DIGITS = 9;

    final boolean negative;
    private final CharSequence text;
    private final boolean hasPrefix;
    private boolean hasPart;
    private int position;

    AmountText(CharSequence text) {
        this.text = Objects.requireNonNull(text, "text");
        negative = !skip('+') && skip('-');
        hasPrefix = skip('P');
    }

    /** Passes the character if it is next; a capital letter matches either case. */
    boolean skip(char wanted) {
        if (position == text.length()) return false;
        char c = text.charAt(position);
        if (c != wanted && (wanted < 'A' || c != wanted + ('a' - 'A'))) return false;
        position++;
        return true;
    }

    /** Passes a number with the unit, and gives the start and end of its whole part and of its fraction. */
    int[] part(char unit, boolean mayHaveFraction) {
        int[] spans = {position, -1, -1, -1};
        if (!skip('+')) skip('-');
        boolean valid = skipDigits() > 0;
        spans[1] = position;
        if (mayHaveFraction && (skip('.') || skip(','))) {
            spans[2] = position;
            valid &= skipDigits() <= MAX_FRACTION_DIGITS;
            spans[3] = position;
        }
        if (valid && skip(unit)) {
            hasPart = true;
            return spans;
        }
        position = spans[0];
        return ABSENT;
    }

    private int skipDigits() {
        int start = position;
        while (position < text.length() && text.charAt(position) >= '0' && text.charAt(position) <= '9') position++;
        return position - start;
    }

    boolean isComplete() {
        return hasPrefix && hasPart && position == text.length();
    }
}
