package java.time;

import bt.internal.Patch;
import bt.internal.Replace;

/** Prints and parses without DateTimeFormatter. */
@Patch("java.time.Instant")
final class InstantPatch {
    @Replace
    public static Instant parse(CharSequence text) {
        return IsoText.parseInstant(text);
    }

    @Replace
    public String toString() {
        return IsoText.format((Instant) (Object) this);
    }
}
