package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalUnit;
import java.util.List;

/** Parses without regular expressions. */
@Patch(value = "java.time.Period", replacesInitializer = true)
final class PeriodPatch {
    public static final PeriodPatch ZERO = new PeriodPatch(0, 0, 0);

    private PeriodPatch(int years, int months, int days) {}

    private static native int parseNumber(CharSequence text, int start, int end, int sign);

    @Replace
    public List<TemporalUnit> getUnits() {
        return List.of(ChronoUnit.YEARS, ChronoUnit.MONTHS, ChronoUnit.DAYS);
    }

    @Replace
    public static Period parse(CharSequence text) {
        String failure = "Text cannot be parsed to a Period", units = "YMWD";
        AmountText amount = new AmountText(text);
        int[][] spans = new int[units.length()][];
        for (int i = 0; i < spans.length; i++) spans[i] = amount.part(units.charAt(i), false);
        if (!amount.isComplete()) throw new DateTimeParseException(failure, text, 0);
        int[] values = new int[spans.length];
        try {
            for (int i = 0; i < spans.length; i++) {
                values[i] = parseNumber(text, spans[i][0], spans[i][1], amount.negative ? -1 : 1);
            }
        } catch (NumberFormatException tooLarge) {
            throw new DateTimeParseException(failure, text, 0, tooLarge);
        }
        return Period.of(values[0], values[1], Math.addExact(values[3], Math.multiplyExact(values[2], 7)));
    }
}
