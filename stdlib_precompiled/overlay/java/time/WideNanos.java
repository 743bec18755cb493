package java.time;

/** A duration as a sign and a count of nanoseconds, in digits of base one billion with the lowest first. */
final class WideNanos {
    private static final int BASE = 1_000_000_000, DURATION_DIGITS = 4, LONG_DIGITS = 3;

    private final boolean negative;
    private final int[] digits = new int[DURATION_DIGITS];

    WideNanos(long seconds, int nanos) {
        negative = seconds < 0;
        boolean borrows = negative && nanos > 0;
        digits[0] = borrows ? BASE - nanos : nanos;
        storeMagnitude(borrows ? seconds + 1 : seconds, digits, 1);
    }

    private static void storeMagnitude(long value, int[] digits, int at) {
        for (; value != 0; value /= BASE) digits[at++] = (int) Math.abs(value % BASE);
    }

    Duration times(long factor) {
        int[] other = new int[LONG_DIGITS], product = new int[DURATION_DIGITS + LONG_DIGITS];
        storeMagnitude(factor, other, 0);
        for (int i = 0; i < LONG_DIGITS; i++) {
            long carry = 0;
            for (int j = 0; j < DURATION_DIGITS; j++) {
                carry += (long) other[i] * digits[j] + product[i + j];
                product[i + j] = (int) (carry % BASE);
                carry /= BASE;
            }
            product[i + DURATION_DIGITS] = (int) carry;
        }
        return toDuration(negative != factor < 0, product);
    }

    /** Rounds towards zero. Remainder and divisor are unsigned and at most 2^63, so their sums fit. */
    Duration over(long divisor) {
        long magnitude = Math.abs(divisor), remainder = 0;
        int[] quotient = new int[DURATION_DIGITS];
        for (int i = DURATION_DIGITS - 1; i >= 0; i--) {
            // Divides remainder * BASE + digit, taking a bit of BASE and of the digit at a time.
            long carried = remainder;
            remainder = 0;
            for (int bit = 29; bit >= 0; bit--) {
                quotient[i] *= 2;
                remainder = remainder * 2 + (digits[i] >> bit & 1);
                for (int step = 0; step < 2; step++) {
                    if (Long.compareUnsigned(remainder, magnitude) >= 0) {
                        remainder -= magnitude;
                        quotient[i]++;
                    }
                    if (step == 0 && (BASE >> bit & 1) != 0) remainder += carried;
                }
            }
        }
        return toDuration(negative != divisor < 0, quotient);
    }

    private static Duration toDuration(boolean negative, int[] digits) {
        int sign = negative ? -1 : 1;
        long seconds = 0;
        try {
            for (int i = digits.length - 1; i > 0; i--) {
                seconds = Math.addExact(Math.multiplyExact(seconds, (long) BASE), (long) sign * digits[i]);
            }
        } catch (ArithmeticException overflow) {
            throw new ArithmeticException("Exceeds capacity of Duration: " + (negative ? "-" : "") + text(digits));
        }
        return Duration.ofSeconds(seconds, sign * digits[0]);
    }

    private static String text(int[] digits) {
        int top = digits.length - 1;
        while (digits[top] == 0) top--;
        StringBuilder text = new StringBuilder().append(digits[top]);
        while (top-- > 0) text.append(Integer.toString(BASE + digits[top]).substring(1));
        return text.toString();
    }
}
