package java.time.format;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.time.temporal.TemporalQuery;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Leaves out what needs more locale data than the names of months and days. Any pattern reaches the methods for
 * zone names and day periods, so those can only fail at run time.
 */
@Patch(value = "java.time.format.DateTimeFormatterBuilder", replacesInitializer = true)
final class DateTimeFormatterBuilderPatch {
    @Add private static final String NO_PATTERNS = "there are no localized patterns; use DateTimeFormatter.ofPattern";

    private static final TemporalQuery<ZoneId> QUERY_REGION_ONLY = temporal -> {
        ZoneId zone = temporal.query(TemporalQueries.zoneId());
        return zone instanceof ZoneOffset ? null : zone;
    };

    /** Only {@code get} is called, and only for patterns. */
    private static final Map<Character, TemporalField> FIELD_MAP = new HashMap<>() {
        @Override
        public TemporalField get(Object letter) {
            return switch ((Character) letter) {
                case 'A' -> ChronoField.MILLI_OF_DAY;
                case 'a' -> ChronoField.AMPM_OF_DAY;
                case 'D' -> ChronoField.DAY_OF_YEAR;
                case 'd' -> ChronoField.DAY_OF_MONTH;
                case 'E', 'c', 'e' -> ChronoField.DAY_OF_WEEK;
                case 'F' -> ChronoField.ALIGNED_WEEK_OF_MONTH;
                case 'G' -> ChronoField.ERA;
                case 'g' -> JulianFields.MODIFIED_JULIAN_DAY;
                case 'H' -> ChronoField.HOUR_OF_DAY;
                case 'h' -> ChronoField.CLOCK_HOUR_OF_AMPM;
                case 'K' -> ChronoField.HOUR_OF_AMPM;
                case 'k' -> ChronoField.CLOCK_HOUR_OF_DAY;
                case 'L', 'M' -> ChronoField.MONTH_OF_YEAR;
                case 'm' -> ChronoField.MINUTE_OF_HOUR;
                case 'N' -> ChronoField.NANO_OF_DAY;
                case 'n', 'S' -> ChronoField.NANO_OF_SECOND;
                case 'Q', 'q' -> IsoFields.QUARTER_OF_YEAR;
                case 's' -> ChronoField.SECOND_OF_MINUTE;
                case 'u' -> ChronoField.YEAR;
                case 'y' -> ChronoField.YEAR_OF_ERA;
                default -> null;
            };
        }
    };

    @Replace
    public DateTimeFormatterBuilder appendZoneText(TextStyle style) {
        throw new UnsupportedOperationException("The image has no names of time zones; use the letter V or X");
    }

    @Replace
    public DateTimeFormatterBuilder appendGenericZoneText(TextStyle style) {
        return appendZoneText(style);
    }

    @Replace
    public DateTimeFormatterBuilder appendDayPeriodText(TextStyle style) {
        throw new UnsupportedOperationException("The image has no names of day periods; use the letter a");
    }

    @Unsupported("there are no names of time zones")
    public native DateTimeFormatterBuilder appendZoneText(TextStyle style, Set<ZoneId> preferred);

    @Unsupported("there are no names of time zones")
    public native DateTimeFormatterBuilder appendGenericZoneText(TextStyle style, Set<ZoneId> preferred);

    @Unsupported("there are no names of calendars; use appendChronologyId")
    public native DateTimeFormatterBuilder appendChronologyText(TextStyle style);

    @Unsupported(NO_PATTERNS)
    public native DateTimeFormatterBuilder appendLocalized(FormatStyle date, FormatStyle time);

    @Unsupported(NO_PATTERNS)
    public native DateTimeFormatterBuilder appendLocalized(String template);
}
