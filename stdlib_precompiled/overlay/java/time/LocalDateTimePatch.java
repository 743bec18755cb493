package java.time;

import bt.internal.Patch;
import bt.internal.Replace;

/** Parses without DateTimeFormatter. */
@Patch("java.time.LocalDateTime")
final class LocalDateTimePatch {
    @Replace
    public static LocalDateTime parse(CharSequence text) {
        return IsoText.parseDateTime(text);
    }
}
