package java.time;

import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.Objects;

/** Reads and writes ISO 8601 dates and times as the standard formatters do, errors included, without linking them. */
final class IsoText {
    private static final int SECONDS_PER_DAY = 86400, DAYS_PER_400_YEARS = 146097, LONGEST_QUOTE = 64;

    private final CharSequence text;
    private int position;
    private long year;
    private int month, day, hour, minute, second, nano;

    private IsoText(CharSequence text) {
        this.text = Objects.requireNonNull(text, "text");
    }

    static LocalDate parseDate(CharSequence text) {
        IsoText iso = new IsoText(text);
        iso.readDate();
        iso.requireEnd();
        return iso.date();
    }

    static LocalTime parseTime(CharSequence text) {
        IsoText iso = new IsoText(text);
        iso.readTime(false);
        iso.requireEnd();
        return iso.time();
    }

    static LocalDateTime parseDateTime(CharSequence text) {
        IsoText iso = new IsoText(text);
        iso.readDate();
        iso.require('T');
        iso.readTime(false);
        iso.requireEnd();
        return LocalDateTime.of(iso.date(), iso.time());
    }

    static Instant parseInstant(CharSequence text) {
        IsoText iso = new IsoText(text);
        iso.readDate();
        iso.require('T');
        iso.readTime(true);
        long seconds = iso.epochSecond(iso.readOffset());
        iso.requireEnd();
        try {
            return Instant.ofEpochSecond(seconds, iso.nano);
        } catch (DateTimeException outOfRange) {
            throw iso.invalid(outOfRange);
        }
    }

    static String format(Instant instant) {
        // Instants reach a year further than dates do, and the calendar repeats every 400 years.
        long days = Math.floorDiv(instant.getEpochSecond(), SECONDS_PER_DAY);
        int seconds = (int) (instant.getEpochSecond() - days * SECONDS_PER_DAY);
        LocalDate date = LocalDate.ofEpochDay(days % DAYS_PER_400_YEARS);
        int year = date.getYear() + (int) (days / DAYS_PER_400_YEARS) * 400;
        StringBuilder out = new StringBuilder(year < 0 ? "-" : year > 9999 ? "+" : "");
        pad(out, Math.abs(year), 4).append('-');
        pad(out, date.getMonthValue(), 2).append('-');
        pad(out, date.getDayOfMonth(), 2).append('T');
        pad(out, seconds / 3600, 2).append(':');
        pad(out, seconds / 60 % 60, 2).append(':');
        pad(out, seconds % 60, 2);
        int fraction = instant.getNano(), width = 9;
        for (; width > 0 && fraction % 1000 == 0; width -= 3) fraction /= 1000;
        if (width > 0) pad(out.append('.'), fraction, width);
        return out.append('Z').toString();
    }

    private static StringBuilder pad(StringBuilder out, int value, int width) {
        String digits = Integer.toString(value);
        for (int i = digits.length(); i < width; i++) out.append('0');
        return out.append(digits);
    }

    private void readDate() {
        boolean plus = skip('+'), minus = !plus && skip('-');
        int start = position;
        for (; position - start < 10 && digitAt(position) >= 0; position++) year = year * 10 + digitAt(position);
        int width = position - start;
        if (width < 4) throw errorAt(start);
        if (minus ? year == 0 : plus != width > 4) throw errorAt(0);
        if (minus) year = -year;
        require('-');
        month = readTwoDigits();
        require('-');
        day = readTwoDigits();
    }

    private void readTime(boolean needsSeconds) {
        hour = readTwoDigits();
        require(':');
        minute = readTwoDigits();
        if (!needsSeconds && !colonAndTwoDigitsFollow()) return;
        require(':');
        second = readTwoDigits();
        if (!skip('.')) return;
        for (int weight = 100_000_000; weight > 0 && digitAt(position) >= 0; weight /= 10) {
            nano += weight * digitAt(position++);
        }
    }

    /** In seconds: {@code Z}, {@code +HH:MM} or {@code +HH:MM:SS}. */
    private int readOffset() {
        if (skip('Z')) return 0;
        int start = position, sign = skip('+') ? 1 : skip('-') ? -1 : 0;
        if (sign == 0 || !isSexagesimal(position)) throw errorAt(start);
        int hours = readTwoDigits();
        if (!skip(':') || !isSexagesimal(position)) throw errorAt(start);
        int seconds = hours * 3600 + readTwoDigits() * 60;
        if (colonAndTwoDigitsFollow() && isSexagesimal(position + 1) && skip(':')) seconds += readTwoDigits();
        if (hours > 23) {
            throw invalid(new DateTimeException("Value out of range: Hour[0-23], Minute[0-59], Second[0-59]"));
        }
        return sign * seconds;
    }

    private LocalDate date() {
        try {
            return LocalDate.of(ChronoField.YEAR.checkValidIntValue(year), month, day);
        } catch (DateTimeException outOfRange) {
            throw invalid(outOfRange);
        }
    }

    private LocalTime time() {
        try {
            // The formatter complains of the minute first.
            return LocalTime.of(hour, ChronoField.MINUTE_OF_HOUR.checkValidIntValue(minute), second, nano);
        } catch (DateTimeException outOfRange) {
            throw invalid(outOfRange);
        }
    }

    /** Accepts 24:00 as the end of the day, and takes a leap second for the second before it. */
    private long epochSecond(int offset) {
        if (hour == 23 && minute == 59 && second == 60) second = 59;
        boolean endOfDay = hour == 24 && (minute | second | nano) == 0;
        if (hour > 23 && !endOfDay || minute > 59 || second > 59 || Math.abs(offset) > 18 * 3600) throw errorAt(0);
        try {
            long days = LocalDate.of((int) (year % 400), month, day).toEpochDay() + year / 400 * DAYS_PER_400_YEARS;
            return days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second - offset;
        } catch (DateTimeException noSuchDay) {
            throw errorAt(0);
        }
    }

    /** -1 if there is none. */
    private int digitAt(int index) {
        int digit = index < text.length() ? text.charAt(index) - '0' : -1;
        return digit >= 0 && digit <= 9 ? digit : -1;
    }

    private boolean hasTwoDigits(int index) {
        return digitAt(index) >= 0 && digitAt(index + 1) >= 0;
    }

    private boolean isSexagesimal(int index) {
        return hasTwoDigits(index) && digitAt(index) < 6;
    }

    private boolean colonAndTwoDigitsFollow() {
        return hasTwoDigits(position + 1) && text.charAt(position) == ':';
    }

    private int readTwoDigits() {
        if (!hasTwoDigits(position)) throw errorAt(position);
        position += 2;
        return digitAt(position - 2) * 10 + digitAt(position - 1);
    }

    /** Passes the character if it is next; a capital letter matches either case. */
    private boolean skip(char wanted) {
        if (position == text.length()) return false;
        char c = text.charAt(position);
        if (c != wanted && (wanted < 'A' || c != wanted + ('a' - 'A'))) return false;
        position++;
        return true;
    }

    private void require(char wanted) {
        if (!skip(wanted)) throw errorAt(position);
    }

    private void requireEnd() {
        if (position == text.length()) return;
        throw new DateTimeParseException(complaint() + ", unparsed text found at index " + position, text, position);
    }

    private DateTimeParseException errorAt(int index) {
        return new DateTimeParseException(complaint() + " at index " + index, text, index);
    }

    private DateTimeParseException invalid(DateTimeException cause) {
        return new DateTimeParseException(complaint() + ": " + cause.getMessage(), text, 0, cause);
    }

    private String complaint() {
        String quote = text.toString();
        if (quote.length() > LONGEST_QUOTE) quote = quote.substring(0, LONGEST_QUOTE) + "...";
        return "Text '" + quote + "' could not be parsed";
    }
}
