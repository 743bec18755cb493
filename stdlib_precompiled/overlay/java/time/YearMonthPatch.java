package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;

/** Builds its formatter only to parse. */
@Patch(value = "java.time.YearMonth", replacesInitializer = true)
final class YearMonthPatch {
    @Replace
    public static YearMonth parse(CharSequence text) {
        var builder = new DateTimeFormatterBuilder().appendValue(ChronoField.YEAR, 4, 10, SignStyle.EXCEEDS_PAD);
        builder.appendLiteral('-').appendValue(ChronoField.MONTH_OF_YEAR, 2);
        return YearMonth.parse(text, builder.toFormatter());
    }
}
