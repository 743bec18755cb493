import java.time.*;
import java.time.format.*;
import java.time.temporal.*;
import java.util.Locale;
import java.util.function.*;

/** Arithmetic, printing and parsing of java.time, on sound text and on text damaged a character at a time. */
public class Main {
    static int state = 7;

    static int next(int bound) {
        state = state * 1103515245 + 12345;
        return (state >>> 8) % bound;
    }

    static void show(String label, Supplier<Object> action) {
        try {
            System.out.println(label + " -> " + action.get());
        } catch (DateTimeParseException e) {
            // For an instant out of range the JVM lists fields in the order of their identity hashes.
            String message = e.getMessage().contains("Instant") ? "no such instant" : e.getMessage();
            System.out.println(label + " -> " + message + " @" + e.getErrorIndex());
        } catch (RuntimeException e) {
            System.out.println(label + " -> " + e);
        }
    }

    static void parse(Function<String, Object> parser, String... texts) {
        String alphabet = "00123456699+-:.TtZzPS";
        for (String text : texts) {
            show(text, () -> parser.apply(text));
            for (int round = 0; round < 25; round++) {
                StringBuilder damaged = new StringBuilder(text);
                int at = next(text.length());
                char c = alphabet.charAt(next(alphabet.length()));
                switch (next(5)) {
                    case 0 -> damaged.deleteCharAt(at);
                    case 1 -> damaged.insert(at, c);
                    case 2 -> damaged.setLength(at);
                    default -> damaged.setCharAt(at, c);
                }
                show(damaged.toString(), () -> parser.apply(damaged.toString()));
            }
        }
    }

    static void scaling() {
        long[] seconds = {0, -1, 7, -3_000_000_001L, Long.MAX_VALUE, Long.MIN_VALUE};
        long[] factors = {0, -1, 3, -1_000_000_007, 40_000_000_000L, Long.MAX_VALUE, Long.MIN_VALUE};
        for (long whole : seconds) {
            for (int nanos : new int[] {0, 999_999_998}) {
                Duration duration = Duration.ofSeconds(whole, nanos);
                for (long factor : factors) {
                    show(duration + " * " + factor, () -> duration.multipliedBy(factor));
                    show(duration + " / " + factor, () -> duration.dividedBy(factor));
                }
            }
        }
    }

    static void arithmetic() {
        for (long second : new long[] {0, -1, 253402300800L, -62167219201L, -377705116800L, -400000000000L}) {
            show("instant", () -> Instant.ofEpochSecond(second, next(3) * 120_000));
        }
        LocalDate leap = LocalDate.of(2024, 2, 29);
        show("limits", () -> Instant.MIN + " " + Instant.MAX + " " + LocalDate.MIN + " " + LocalDateTime.MAX);
        show("date", () -> leap.plusYears(1) + " " + leap.getDayOfWeek() + " "
                + leap.with(TemporalAdjusters.firstDayOfNextMonth()));
        show("between", () -> Period.between(LocalDate.EPOCH, leap) + " "
                + ChronoUnit.WEEKS.between(LocalDate.EPOCH, leap));
        show("plus", () -> Instant.EPOCH.plus(3, ChronoUnit.HALF_DAYS).truncatedTo(ChronoUnit.DAYS));
        show("unit", () -> Instant.EPOCH.plus(1, ChronoUnit.MONTHS));
        show("offset", () -> leap.atTime(23, 30).atOffset(ZoneOffset.of("-02:30"))
                .withOffsetSameInstant(ZoneOffset.of("Z")));
        show("zone", () -> Instant.EPOCH.atZone(ZoneId.of("UTC+1")).plusHours(5) + " " + ZoneId.SHORT_IDS.get("JST"));
        show("no zone", () -> ZoneId.of("Mars/Olympus"));
        show("now", () -> Instant.now().isAfter(Instant.MIN) && LocalDate.now().isBefore(LocalDate.MAX));
    }

    static void patterns() {
        OffsetDateTime time = OffsetDateTime.of(2024, 9, 8, 15, 4, 5, 60_000_000, ZoneOffset.ofHours(2));
        for (Locale locale : new Locale[] {Locale.ROOT, Locale.US}) {
            for (char letter : "AaDdEceFGgHhKkLMmNnSQqsuyYwWXxZO".toCharArray()) {
                for (int count : new int[] {1, 3, 4, 5}) {
                    String pattern = String.valueOf(letter).repeat(count);
                    show(pattern, () -> DateTimeFormatter.ofPattern(pattern, locale).format(time));
                }
            }
        }
        DateTimeFormatter spelled = DateTimeFormatter.ofPattern("d MMMM yyyy h:mm a", Locale.US);
        show("spelled", () -> LocalDateTime.parse("3 March 2020 4:05 PM", spelled));
        show("zoned", () -> ZonedDateTime.parse("2020-01-01T00:00+01:00[UTC+01:00]"));
        show("parts", () -> Year.parse("12") + " " + YearMonth.parse("2020-03") + " " + MonthDay.parse("--02-29"));
    }

    public static void main(String[] args) {
        parse(LocalDate::parse, "2023-02-28", "+12345-12-31", "-0001-01-01", "+1000000000-01-01", "-0000-01-01");
        parse(LocalTime::parse, "23:59", "24:60:60", "01:02:03.123456789");
        parse(LocalDateTime::parse, "2024-02-29T10:15:30.5", "1900-02-29t24:00");
        parse(Instant::parse, "2016-12-31T23:59:60Z", "1969-12-31T24:00:00.0+05:30:15", "2000-01-01T00:00:00-24:00",
                "+1000000000-12-31T23:59:59.999999999Z", "-1000000001-01-01T00:00:00Z", "2000-01-01T00:00:00+18:60");
        parse(Duration::parse, "-P2DT-3H+4M-0,05S", "p1dt", "PT9223372036854775807.123456789S", "PT1.S");
        parse(Period::parse, "-P1Y-2M3W4D", "P2147483647W", "-p-2147483648d");
        scaling();
        arithmetic();
        patterns();
    }
}
