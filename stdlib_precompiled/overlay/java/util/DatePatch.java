package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import sun.util.calendar.BaseCalendar;

/** Prints without the names of time zones, and finds the Julian calendar without reflection. */
@Patch("java.util.Date")
final class DatePatch {
    private static BaseCalendar jcal;

    private native BaseCalendar.Date normalize();

    @Replace
    private static BaseCalendar getJulianCalendar() {
        if (jcal == null) jcal = (BaseCalendar) (Object) new JulianCalendarPatch();
        return jcal;
    }

    @Replace
    public String toString() {
        BaseCalendar.Date date = normalize();
        return name("SunMonTueWedThuFriSat", date.getDayOfWeek()) + " "
                + name("JanFebMarAprMayJunJulAugSepOctNovDec", date.getMonth()) + " " + padded(date.getDayOfMonth())
                + " " + padded(date.getHours()) + ":" + padded(date.getMinutes()) + ":" + padded(date.getSeconds())
                + " UTC " + date.getYear();
    }

    @Add
    private static String name(String names, int number) {
        return names.substring(3 * number - 3, 3 * number);
    }

    @Add
    private static String padded(int value) {
        return (value < 10 ? "0" : "") + value;
    }

    @Patch("sun.util.calendar.JulianCalendar")
    static final class JulianCalendarPatch {}
}
