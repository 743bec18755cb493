package java.time;

import bt.internal.Patch;
import bt.internal.Replace;

/** Parses without DateTimeFormatter. */
@Patch("java.time.LocalDate")
final class LocalDatePatch {
    @Replace
    public static LocalDate parse(CharSequence text) {
        return IsoText.parseDate(text);
    }
}
