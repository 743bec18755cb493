package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import sun.util.calendar.BaseCalendar;

/** Prints without the names of time zones, and finds the Julian calendar without reflection. */
@Patch("java.util.Date")
final class DatePatch {
    private static BaseCalendar gcal, jcal;

    private long fastTime;

    private static native BaseCalendar getCalendarSystem(long millis);

    private native BaseCalendar.Date normalize();

    @Replace
    private static BaseCalendar getJulianCalendar() {
        if (jcal == null) jcal = (BaseCalendar) (Object) new JulianCalendarPatch();
        return jcal;
    }

    /** Fields are Gregorian if that puts them after the change of calendars, and else Julian. */
    @Replace
    private BaseCalendar.Date normalize(BaseCalendar.Date fields) {
        fastTime = millisIn(gcal, fields);
        if (getCalendarSystem(fastTime) != gcal) fastTime = millisIn(getJulianCalendar(), fields);
        return (BaseCalendar.Date) getCalendarSystem(fastTime).getCalendarDate(fastTime, fields.getZone());
    }

    @Add
    private static long millisIn(BaseCalendar calendar, BaseCalendar.Date fields) {
        BaseCalendar.Date date = (BaseCalendar.Date) calendar.newCalendarDate(fields.getZone());
        date.setNormalizedDate(fields.getNormalizedYear(), fields.getMonth(), fields.getDayOfMonth());
        date.setTimeOfDay(fields.getHours(), fields.getMinutes(), fields.getSeconds(), fields.getMillis());
        return calendar.getTime(date);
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
