package java.util;

import bt.internal.Locales;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import sun.util.calendar.BaseCalendar;
import sun.util.calendar.Era;
import sun.util.calendar.JulianCalendar;

/** Every calendar is Gregorian, with the weeks of the root locale or an English one. */
@Patch("java.util.Calendar")
final class CalendarPatch {
    private int firstDayOfWeek, minimalDaysInFirstWeek;

    @Replace
    private static TimeZone defaultTimeZone(Locale locale) {
        return TimeZone.getDefault();
    }

    @Replace
    private static Calendar createCalendar(TimeZone zone, Locale locale) {
        return new GregorianCalendar(zone, locale);
    }

    @Replace
    private void setWeekCountData(Locale locale) {
        Locales.requireRootNumbers(Objects.requireNonNull(locale));
        boolean isBritish = locale.getCountry().equals("GB");
        firstDayOfWeek = isBritish ? Calendar.MONDAY : Calendar.SUNDAY;
        minimalDaysInFirstWeek = isBritish ? 4 : 1;
    }

    @Unsupported("there is no locale data")
    static native Locale[] getAvailableLocales();

    @Unsupported("there is no locale data")
    native String getDisplayName(int field, int style, Locale locale);

    @Unsupported("there is no locale data")
    native Map<String, Integer> getDisplayNames(int field, int style, Locale locale);

    @Patch("java.util.Calendar$Builder")
    static final class BuilderPatch {
        @Unsupported("there is only the Gregorian calendar; use new GregorianCalendar")
        native Calendar build();
    }

    /** Finds the Julian calendar without reflection. */
    @Patch("java.util.GregorianCalendar")
    static final class GregorianCalendarPatch {
        private static JulianCalendar jcal;
        private static Era[] jeras;

        @Replace
        private static BaseCalendar getJulianCalendarSystem() {
            if (jcal == null) {
                jcal = (JulianCalendar) (Object) new DatePatch.JulianCalendarPatch();
                jeras = jcal.getEras();
            }
            return jcal;
        }
    }
}
