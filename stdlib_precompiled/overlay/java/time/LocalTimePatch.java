package java.time;

import bt.internal.Patch;
import bt.internal.Replace;

/** Parses without DateTimeFormatter. */
@Patch("java.time.LocalTime")
final class LocalTimePatch {
    @Replace
    public static LocalTime parse(CharSequence text) {
        return IsoText.parseTime(text);
    }
}
