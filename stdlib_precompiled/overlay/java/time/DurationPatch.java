package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import java.time.format.DateTimeParseException;

/** Scales without BigDecimal and parses without regular expressions. */
@Patch(value = "java.time.Duration", replacesInitializer = true)
final class DurationPatch {
    public static final DurationPatch ZERO = new DurationPatch(0, 0);

    private long seconds;
    private int nanos;

    private DurationPatch(long seconds, int nanos) {}

    private static native long parseNumber(CharSequence text, int start, int end, int multiplier, String name);

    private static native int parseFraction(CharSequence text, int start, int end, int sign);

    private static native Duration create(boolean negate, long days, long hours, long minutes, long seconds, int nanos);

    @Replace
    public Duration multipliedBy(long factor) {
        return factor == 1 ? (Duration) (Object) this : new WideNanos(seconds, nanos).times(factor);
    }

    @Replace
    public Duration dividedBy(long divisor) {
        if (divisor == 0) throw new ArithmeticException("Cannot divide by zero");
        return divisor == 1 ? (Duration) (Object) this : new WideNanos(seconds, nanos).over(divisor);
    }

    @Replace
    public static Duration parse(CharSequence text) {
        AmountText amount = new AmountText(text);
        int[] days = amount.part('D', false), hours = AmountText.ABSENT, minutes = hours, seconds = hours;
        if (amount.skip('T')) {
            hours = amount.part('H', false);
            minutes = amount.part('M', false);
            seconds = amount.part('S', true);
        }
        if (!amount.isComplete() || text.charAt(text.length() - 1) == 'T') {
            throw new DateTimeParseException("Text cannot be parsed to a Duration", text, 0);
        }
        long fromDays = parseNumber(text, days[0], days[1], 86400, "days");
        long fromHours = parseNumber(text, hours[0], hours[1], 3600, "hours");
        long fromMinutes = parseNumber(text, minutes[0], minutes[1], 60, "minutes");
        long whole = parseNumber(text, seconds[0], seconds[1], 1, "seconds");
        int sign = seconds[0] >= 0 && text.charAt(seconds[0]) == '-' ? -1 : 1;
        int fraction = parseFraction(text, seconds[2], seconds[3], sign);
        try {
            return create(amount.negative, fromDays, fromHours, fromMinutes, whole, fraction);
        } catch (ArithmeticException overflow) {
            throw new DateTimeParseException("Text cannot be parsed to a Duration: overflow", text, 0, overflow);
        }
    }
}
