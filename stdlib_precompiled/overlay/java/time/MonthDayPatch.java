package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;

/** Builds its formatter only to parse. */
@Patch(value = "java.time.MonthDay", replacesInitializer = true)
final class MonthDayPatch {
    @Replace
    public static MonthDay parse(CharSequence text) {
        var builder = new DateTimeFormatterBuilder().appendLiteral("--").appendValue(ChronoField.MONTH_OF_YEAR, 2);
        return MonthDay.parse(text, builder.appendLiteral('-').appendValue(ChronoField.DAY_OF_MONTH, 2).toFormatter());
    }
}
