package java.util;

import bt.internal.Add;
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

    @Replace
    public static TimeZone getTimeZone(String id) {
        if (id.equals("UTC") || id.equals("GMT") || id.equals("Etc/UTC")) return new UtcZone(id, 0);
        if (id.length() == 9 && (id.startsWith("GMT+") || id.startsWith("GMT-")) && id.charAt(6) == ':') {
            int hours = twoDigits(id, 4), minutes = twoDigits(id, 7);
            if (hours < 24 && minutes < 60) {
                return new UtcZone(id, (hours * 60 + minutes) * (id.charAt(3) == '-' ? -60_000 : 60_000));
            }
        }
        throw new UnsupportedOperationException("The image has no time zone " + id + "; use UTC or GMT+hh:mm");
    }

    @Replace
    public static TimeZone getTimeZone(ZoneId zone) {
        String id = zone.getId();
        if (id.equals("Z")) return getTimeZone("UTC");
        int sign = Math.max(id.indexOf('+'), id.indexOf('-'));
        return getTimeZone(sign < 0 || id.indexOf('/') >= 0 ? id : "GMT".concat(id.substring(sign)));
    }

    /** Too large for a time if they are not digits. */
    @Add
    private static int twoDigits(String text, int at) {
        int tens = text.charAt(at) - '0', ones = text.charAt(at + 1) - '0';
        return tens < 0 || ones < 0 || ones > 9 ? 100 : tens * 10 + ones;
    }

    @Unsupported("there is no time-zone database")
    public static native String[] getAvailableIDs();

    @Unsupported("there is no locale data")
    public native String getDisplayName(boolean daylight, int style, Locale locale);
}
