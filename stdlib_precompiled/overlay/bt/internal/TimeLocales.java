package bt.internal;

import java.util.Locale;

/** Dates have names and weeks in the root locale and in American English only. */
public final class TimeLocales {
    private TimeLocales() {}

    /** False for the root locale; throws for one that is neither. */
    public static boolean isEnglish(Locale locale) {
        String language = locale.getLanguage(), country = locale.getCountry();
        if (language.isEmpty() && country.isEmpty()) return false;
        if (language.equals("en") && (country.isEmpty() || country.equals("US"))) return true;
        throw Locales.missing(locale);
    }
}
