package java.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.time.ZoneId;

/** The time zone is UTC, and there is no database of others. */
@Patch(value = "java.util.TimeZone", replacesInitializer = true)
final class TimeZonePatch {
    @Replace
    static TimeZone getDefaultRef() {
        return UtcZone.INSTANCE;
    }

    @Unsupported("the time zone is always UTC")
    public static native void setDefault(TimeZone zone);

    @Unsupported("there is no time-zone database; use ZoneOffset")
    public static native TimeZone getTimeZone(String id);

    @Unsupported("there is no time-zone database; use ZoneOffset")
    public static native TimeZone getTimeZone(ZoneId id);

    @Unsupported("there is no time-zone database")
    public static native String[] getAvailableIDs();

    @Unsupported("there is no locale data")
    public native String getDisplayName(boolean daylight, int style, Locale locale);
}
