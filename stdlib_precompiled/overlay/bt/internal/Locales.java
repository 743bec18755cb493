package bt.internal;

import java.util.Locale;

/** What the library knows of locales: the root locale, and the English ones that write numbers as it does. */
public final class Locales {
    /** The defaults, null while they are the root locale. They are here so that asking initialises no class. */
    public static Locale general, display, format;

    private Locales() {}

    /** Passes null, which asks for no localisation. */
    public static void requireRootNumbers(Locale locale) {
        if (locale != null && !locale.getLanguage().isEmpty()) {
            String country = locale.getCountry();
            boolean known = country.isEmpty() || country.equals("US") || country.equals("GB") || country.equals("CA");
            if (!known || !locale.getLanguage().equals("en")) {
                throw missing(locale);
            }
        }
    }

    public static UnsupportedOperationException missing(Locale locale) {
        return new UnsupportedOperationException(
                "The image has no data for the locale " + locale.toString() + "; use Locale.ROOT or Locale.US");
    }
}
