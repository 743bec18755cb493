package java.time.format;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.TimeLocales;
import java.time.chrono.Chronology;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeTextProvider.LocaleStore;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;

/** Has the names of the ISO calendar, in place of the locale providers. */
@Patch("java.time.format.DateTimeTextProvider")
final class DateTimeTextProviderPatch {
    public native String getText(TemporalField field, long value, TextStyle style, Locale locale);

    public native Iterator<Map.Entry<String, Long>> getTextIterator(
            TemporalField field, TextStyle style, Locale locale);

    @Replace
    public String getText(Chronology calendar, TemporalField field, long value, TextStyle style, Locale locale) {
        requireIso(calendar);
        return getText(field, value, style, locale);
    }

    @Replace
    public Iterator<Map.Entry<String, Long>> getTextIterator(
            Chronology calendar, TemporalField field, TextStyle style, Locale locale) {
        requireIso(calendar);
        return getTextIterator(field, style, locale);
    }

    @Add
    private static void requireIso(Chronology calendar) {
        if (calendar != IsoChronology.INSTANCE) {
            throw new UnsupportedOperationException("The image has no names for the calendar " + calendar.getId());
        }
    }

    /** Without a resource, an offset is prefixed with GMT, as it is in the locales that there are. */
    @Replace
    static Object getLocalizedResource(String key, Locale locale) {
        TimeLocales.isEnglish(locale);
        return null;
    }

    @Replace
    private Object findStore(TemporalField field, Locale locale) {
        boolean english = TimeLocales.isEnglish(locale);
        Map<TextStyle, Map<Long, String>> styles = new HashMap<>();
        for (TextStyle style : TextStyle.values()) {
            String names = english ? englishNames(field, style) : rootNames(field, style);
            if (names == null) continue;
            Map<Long, String> byValue = new HashMap<>();
            StringTokenizer words = new StringTokenizer(names, ",");
            for (long value = field.range().getMinimum(); words.hasMoreTokens(); value++) {
                byValue.put(value, words.nextToken());
            }
            styles.put(style, byValue);
        }
        return new LocaleStore(styles);
    }

    /** The names of the values in order, or null if the field has none in the style. */
    @Add
    private static String rootNames(TemporalField field, TextStyle style) {
        boolean narrow = style.asNormal() == TextStyle.NARROW;
        if (field == ChronoField.MONTH_OF_YEAR) {
            return narrow ? "1,2,3,4,5,6,7,8,9,10,11,12" : "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
        }
        if (field == ChronoField.DAY_OF_WEEK) return narrow ? "M,T,W,T,F,S,S" : "Mon,Tue,Wed,Thu,Fri,Sat,Sun";
        if (field == IsoFields.QUARTER_OF_YEAR) {
            return narrow || style == TextStyle.SHORT_STANDALONE ? "1,2,3,4" : "Q1,Q2,Q3,Q4";
        }
        if (style.isStandalone()) return null;
        return field == ChronoField.ERA ? "BCE,CE" : field == ChronoField.AMPM_OF_DAY ? "AM,PM" : null;
    }

    @Add
    private static String englishNames(TemporalField field, TextStyle style) {
        boolean full = style.asNormal() == TextStyle.FULL, narrow = style.asNormal() == TextStyle.NARROW;
        if (field == ChronoField.MONTH_OF_YEAR && full) {
            return "January,February,March,April,May,June,July,August,September,October,November,December";
        }
        if (field == ChronoField.MONTH_OF_YEAR && narrow) return "J,F,M,A,M,J,J,A,S,O,N,D";
        if (field == ChronoField.DAY_OF_WEEK && full) return "Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday";
        if (field == IsoFields.QUARTER_OF_YEAR && !narrow) {
            return full ? "1st quarter,2nd quarter,3rd quarter,4th quarter" : "Q1,Q2,Q3,Q4";
        }
        if (field == ChronoField.ERA && !style.isStandalone()) {
            return full ? "Before Christ,Anno Domini" : narrow ? "B,A" : "BC,AD";
        }
        return field == ChronoField.AMPM_OF_DAY && style == TextStyle.NARROW ? "a,p" : rootNames(field, style);
    }
}
