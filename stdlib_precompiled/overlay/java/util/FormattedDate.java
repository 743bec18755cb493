package java.util;

import bt.internal.IntegerText;
import bt.internal.Locales;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.chrono.IsoChronology;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;

/** The date and time conversions of {@link Formatter}. A subclass supplies the fields of one kind of argument. */
abstract class FormattedDate {
    private static final String DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday ";
    private static final String MONTHS =
            "January February March April May June July August September October November December ";

    final StringBuilder text = new StringBuilder();

    /** The root locale has only the short names of days and months. */
    private boolean english;

    static String of(FormatSpecifier specifier, Object argument) {
        FormattedDate date;
        if (argument instanceof Long millis) {
            date = new OfMillis(millis);
        } else if (argument instanceof Date old) {
            date = new OfMillis(old.getTime());
        } else if (argument instanceof TemporalAccessor temporal) {
            date = new OfTemporal(temporal);
        } else {
            throw FormatSpecifier.wrongType(specifier.conversion, argument);
        }
        date.english = !specifier.nullIsRoot;
        if (specifier.locale != null) {
            Locales.requireRootNumbers(specifier.locale);
            date.english = !specifier.locale.getLanguage().isEmpty();
        }
        date.append(specifier.conversion);
        return date.text.toString();
    }

    /** The number behind one of the conversions H M S N Q s z a m d j Y F. The offset of z is in seconds. */
    abstract long field(char conversion);

    abstract String zone();

    void append(char conversion) {
        switch (conversion) {
            case 'T' -> appendAll("H:M:S");
            case 'R' -> appendAll("H:M");
            case 'D' -> appendAll("m/d/y");
            case 'c' -> appendAll("a b d T Z Y");
            case 'r' -> appendAll("I:M:S ").append(field('H') < 12 ? "AM" : "PM");
            case 'p' -> text.append(field('H') < 12 ? "am" : "pm");
            case 'F' -> appendIsoDate();
            case 'Z' -> text.append(zone());
            case 'a', 'A' -> name(DAYS, (int) field('a'), conversion == 'A');
            case 'b', 'h', 'B' -> name(MONTHS, (int) field('m'), conversion == 'B');
            case 'I', 'l' -> number(((int) field('H') + 11) % 12 + 1, conversion == 'I' ? 2 : 1);
            case 'k' -> number(field('H'), 1);
            case 'e' -> number(field('d'), 1);
            case 'C' -> number((int) field('Y') / 100, 2);
            case 'y' -> number((int) field('Y') % 100, 2);
            case 'L' -> number((int) field('N') / 1_000_000, 3);
            case 'N' -> number(field('N'), 9);
            case 'Y' -> number(field('Y'), 4);
            case 'j' -> number(field('j'), 3);
            case 'Q', 's' -> number(field(conversion), 1);
            case 'z' -> {
                int offset = (int) field('z'), minutes = Math.abs(offset) / 60;
                text.append(offset < 0 ? '-' : '+');
                number(minutes / 60 * 100 + minutes % 60, 4);
            }
            default -> number(field(conversion), 2);
        }
    }

    void appendIsoDate() {
        appendAll("Y-m-d");
    }

    final StringBuilder appendAll(String layout) {
        for (int i = 0; i < layout.length(); i++) {
            if (layout.charAt(i) >= 'A') {
                append(layout.charAt(i));
            } else {
                text.append(layout.charAt(i));
            }
        }
        return text;
    }

    final void number(long value, int width) {
        String digits = IntegerText.decimal(Math.abs(value), value < 0);
        for (int i = digits.length(); i < width; i++) {
            text.append('0');
        }
        text.append(digits);
    }

    private void name(String names, int number, boolean full) {
        int start = 0;
        while (--number > 0) {
            start = names.indexOf(' ', start) + 1;
        }
        text.append(names.substring(start, full && english ? names.indexOf(' ', start) : start + 3));
    }

    /** In UTC, and like {@code GregorianCalendar} in the Julian calendar before 15 October 1582. */
    private static final class OfMillis extends FormattedDate {
        private static final int DAY = 86_400_000, FIRST_GREGORIAN_DAY = -141_427;

        private final long millis;

        OfMillis(long millis) {
            this.millis = millis;
        }

        @Override
        long field(char conversion) {
            long day = Math.floorDiv(millis, DAY);
            int time = (int) (millis - day * DAY);
            return switch (conversion) {
                case 'H' -> time / 3_600_000;
                case 'M' -> time / 60_000 % 60;
                case 'S' -> time / 1000 % 60;
                case 'N' -> time % 1000 * 1_000_000;
                case 'Q' -> millis;
                case 's' -> millis / 1000;
                case 'z' -> 0;
                case 'a' -> Math.floorMod(day + 3, 7) + 1;
                default -> dateField(conversion, day);
            };
        }

        private static int dateField(char conversion, long day) {
            boolean gregorian = day >= FIRST_GREGORIAN_DAY;
            int year = (int) (day * 10_000 / (gregorian ? 3_652_425 : 3_652_500)) + 1972;
            while (newYear(year, gregorian) > day) {
                year--;
            }
            long start = newYear(year, gregorian);
            int rest = (int) (day - start), month = 0, leapDay = (int) (newYear(year + 1, gregorian) - start) - 365;
            if (conversion == 'Y' || conversion == 'j') {
                return conversion == 'j' ? rest + (year == 1582 && gregorian ? -9 : 1) : year > 0 ? year : 1 - year;
            }
            for (int days; rest >= (days = month == 1 ? 28 + leapDay : 31 - month % 7 % 2); month++) {
                rest -= days;
            }
            return 1 + (conversion == 'm' ? month : rest);
        }

        /** The first of January, in days since 1970. */
        private static long newYear(int year, boolean gregorian) {
            int past = year - 1;
            return 365L * past + (past >> 2) + (gregorian ? past / 400 - past / 100 : -2) - 719_162;
        }

        @Override
        String zone() {
            return "UTC";
        }
    }

    private static final class OfTemporal extends FormattedDate {
        private final TemporalAccessor temporal;

        OfTemporal(TemporalAccessor temporal) {
            this.temporal = temporal;
        }

        @Override
        void append(char conversion) {
            try {
                super.append(conversion);
            } catch (DateTimeException e) {
                throw FormatSpecifier.wrongType(conversion, temporal);
            }
        }

        @Override
        void appendIsoDate() {
            boolean iso = temporal.query(TemporalQueries.chronology()) instanceof IsoChronology;
            int year = temporal.get(iso ? ChronoField.YEAR : ChronoField.YEAR_OF_ERA);
            text.append(year < 0 ? "-" : year > 9999 ? "+" : "");
            number(Math.abs(year), 4);
            appendAll("-m-d");
        }

        @Override
        long field(char conversion) {
            if (conversion == 'Q') {
                return field('s') * 1000 + temporal.getLong(ChronoField.MILLI_OF_SECOND);
            }
            return temporal.getLong(switch (conversion) {
                case 'H' -> ChronoField.HOUR_OF_DAY;
                case 'M' -> ChronoField.MINUTE_OF_HOUR;
                case 'S' -> ChronoField.SECOND_OF_MINUTE;
                case 'N' -> ChronoField.NANO_OF_SECOND;
                case 's' -> ChronoField.INSTANT_SECONDS;
                case 'z' -> ChronoField.OFFSET_SECONDS;
                case 'a' -> ChronoField.DAY_OF_WEEK;
                case 'm' -> ChronoField.MONTH_OF_YEAR;
                case 'd' -> ChronoField.DAY_OF_MONTH;
                case 'j' -> ChronoField.DAY_OF_YEAR;
                default -> ChronoField.YEAR_OF_ERA;
            });
        }

        @Override
        String zone() {
            ZoneId zone = temporal.query(TemporalQueries.zone());
            if (zone == null) {
                throw FormatSpecifier.wrongType('Z', temporal);
            }
            String id = zone.getId();
            if (!(zone instanceof ZoneOffset) && !id.equals("UTC") && !id.equals("GMT")) {
                throw new UnsupportedOperationException("The image has no name for the time zone " + id);
            }
            return id;
        }
    }
}
