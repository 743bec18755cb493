package java.time.temporal;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.TimeLocales;
import java.util.Locale;
import java.util.Objects;

/** In the locales that there are, a week starts on Sunday. */
@Patch("java.time.temporal.WeekFields")
final class WeekFieldsPatch {
    @Replace
    public static WeekFields of(Locale locale) {
        TimeLocales.isEnglish(Objects.requireNonNull(locale, "locale"));
        return WeekFields.SUNDAY_START;
    }
}
