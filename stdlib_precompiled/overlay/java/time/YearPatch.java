package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.SignStyle;
import java.time.temporal.ChronoField;

/** Builds its formatter only to parse: every date reaches this class. */
@Patch(value = "java.time.Year", replacesInitializer = true)
final class YearPatch {
    @Replace
    public static Year parse(CharSequence text) {
        var builder = new DateTimeFormatterBuilder().parseLenient();
        return Year.parse(text, builder.appendValue(ChronoField.YEAR, 1, 10, SignStyle.NORMAL).toFormatter());
    }
}
