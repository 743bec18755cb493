package java.util;

import bt.internal.Locales;
import bt.internal.Unsupported;
import java.io.Serializable;

/** The name of a locale, without extensions. {@link Locales} says which ones have data behind them. */
public final class Locale implements Cloneable, Serializable {
    public static final Locale ROOT = constant("", "");
    public static final Locale ENGLISH = constant("en", ""), US = constant("en", "US");
    public static final Locale UK = constant("en", "GB"), CANADA = constant("en", "CA");
    public static final Locale FRENCH = constant("fr", ""), FRANCE = constant("fr", "FR");
    public static final Locale CANADA_FRENCH = constant("fr", "CA");
    public static final Locale GERMAN = constant("de", ""), GERMANY = constant("de", "DE");
    public static final Locale ITALIAN = constant("it", ""), ITALY = constant("it", "IT");
    public static final Locale JAPANESE = constant("ja", ""), JAPAN = constant("ja", "JP");
    public static final Locale KOREAN = constant("ko", ""), KOREA = constant("ko", "KR");
    public static final Locale CHINESE = constant("zh", ""), SIMPLIFIED_CHINESE = constant("zh", "CN");
    public static final Locale TRADITIONAL_CHINESE = constant("zh", "TW");
    public static final Locale CHINA = SIMPLIFIED_CHINESE, PRC = SIMPLIFIED_CHINESE, TAIWAN = TRADITIONAL_CHINESE;

    public static final char PRIVATE_USE_EXTENSION = 'x', UNICODE_LOCALE_EXTENSION = 'u';

    private static final String NO_DATA = "the image has no names or lists of locales";

    public enum Category { DISPLAY, FORMAT }

    /** The constants form a list, so that the factories can return them. */
    private static Locale lastConstant;

    private Locale previousConstant;
    private final String language, script, country, variant;

    private Locale(String language, String script, String country, String variant) {
        this.language = language;
        this.script = script;
        this.country = country;
        this.variant = variant;
    }

    public Locale(String language, String country, String variant) {
        this(currentCode(language), "", asciiCase(country, true), Objects.requireNonNull(variant));
    }

    public Locale(String language, String country) {
        this(language, country, "");
    }

    public Locale(String language) {
        this(language, "", "");
    }

    private static Locale constant(String language, String country) {
        Locale locale = new Locale(language, "", country, "");
        locale.previousConstant = lastConstant;
        return lastConstant = locale;
    }

    private Locale orConstant() {
        for (Locale constant = lastConstant; constant != null; constant = constant.previousConstant) {
            if (equals(constant)) {
                return constant;
            }
        }
        return this;
    }

    public static Locale of(String language, String country, String variant) {
        return new Locale(language, country, variant).orConstant();
    }

    public static Locale of(String language, String country) {
        return of(language, country, "");
    }

    public static Locale of(String language) {
        return of(language, "", "");
    }

    /** Reads a language, a script and a region. A tag that has more is refused. */
    public static Locale forLanguageTag(String tag) {
        String language = "", script = "", country = "";
        for (int start = 0, end; start < tag.length(); start = end + 1) {
            end = tag.indexOf('-', start) < 0 ? tag.length() : tag.indexOf('-', start);
            String part = tag.substring(start, end);
            if (start == 0 && isLetters(part, 2, 8)) {
                language = currentCode(part);
            } else if (start == 0 && part.length() != 1) {
                return ROOT;
            } else if (start > 0 && script.isEmpty() && country.isEmpty() && isLetters(part, 4, 4)) {
                script = asciiCase(part.substring(0, 1), true) + asciiCase(part.substring(1), false);
            } else if (start > 0 && country.isEmpty() && isRegion(part)) {
                country = asciiCase(part, true);
            } else {
                throw new UnsupportedOperationException("A language tag can only hold language, script and region: "
                        + tag);
            }
        }
        return new Locale(language.equals("und") ? "" : language, script, country, "").orConstant();
    }

    public String toLanguageTag() {
        if (!variant.isEmpty()) {
            throw new UnsupportedOperationException("A language tag can only hold language, script and region: "
                    + this);
        }
        String tag = isLetters(language, 2, 8) ? language : "und";
        return tag + (script.isEmpty() ? "" : "-" + script) + (isRegion(country) ? "-" + country : "");
    }

    private static boolean isRegion(String text) {
        return isLetters(text, 2, 2) || text.length() == 3 && isWithin(text, '0', '9');
    }

    private static boolean isLetters(String text, int shortest, int longest) {
        return text.length() >= shortest && text.length() <= longest && isWithin(asciiCase(text, false), 'a', 'z');
    }

    private static boolean isWithin(String text, char first, char last) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < first || text.charAt(i) > last) {
                return false;
            }
        }
        return true;
    }

    private static String currentCode(String language) {
        String code = asciiCase(language, false);
        return code.equals("iw") ? "he" : code.equals("in") ? "id" : code.equals("ji") ? "yi" : code;
    }

    private static String asciiCase(String text, boolean upper) {
        char[] chars = text.toCharArray();
        char first = upper ? 'a' : 'A';
        for (int i = 0; i < chars.length; i++) {
            chars[i] ^= chars[i] >= first && chars[i] < first + 26 ? 0x20 : 0;
        }
        return new String(chars);
    }

    public static Locale getDefault() {
        return Locales.general == null ? ROOT : Locales.general;
    }

    public static Locale getDefault(Category category) {
        Locale locale = Objects.requireNonNull(category) == Category.DISPLAY ? Locales.display : Locales.format;
        return locale == null ? ROOT : locale;
    }

    public static void setDefault(Locale locale) {
        setDefault(Category.FORMAT, locale);
        Locales.general = Locales.display = locale;
    }

    /** Refuses a locale that differs from the root, so that the rest of the library need not ask for the default. */
    public static void setDefault(Category category, Locale locale) {
        if (category == null) {
            throw new NullPointerException("Category cannot be NULL");
        }
        if (locale == null) {
            throw new NullPointerException("Can't set default locale to NULL");
        }
        Locales.requireRootNumbers(locale);
        if (category == Category.DISPLAY) {
            Locales.display = locale;
        } else {
            Locales.format = locale;
        }
    }

    public String getLanguage() {
        return language;
    }

    public String getScript() {
        return script;
    }

    public String getCountry() {
        return country;
    }

    public String getVariant() {
        return variant;
    }

    public boolean hasExtensions() {
        return false;
    }

    public Locale stripExtensions() {
        return this;
    }

    public String getExtension(char key) {
        if (key >= 0x80 || Character.digit(key, 36) < 0) {
            throw new IllegalArgumentException("Ill-formed extension key: " + key);
        }
        return null;
    }

    public Set<Character> getExtensionKeys() {
        return Collections.emptySet();
    }

    public Set<String> getUnicodeLocaleAttributes() {
        return Collections.emptySet();
    }

    public Set<String> getUnicodeLocaleKeys() {
        return Collections.emptySet();
    }

    public String getUnicodeLocaleType(String key) {
        if (key.length() != 2 || !isWithin(key, '0', 'z')
                || Character.digit(key.charAt(0), 36) < 0 || Character.digit(key.charAt(1), 36) < 0) {
            throw new IllegalArgumentException("Ill-formed Unicode locale key: " + key);
        }
        return null;
    }

    @Override
    public String toString() {
        boolean named = !language.isEmpty() || !country.isEmpty();
        String tail = (variant.isEmpty() ? "" : "_" + variant) + (script.isEmpty() ? "" : "_#" + script);
        return !named ? "" : country.isEmpty() && tail.isEmpty() ? language : language + "_" + country + tail;
    }

    @Override
    public boolean equals(Object object) {
        return object instanceof Locale other && language.equals(other.language) && script.equals(other.script)
                && country.equals(other.country) && variant.equals(other.variant);
    }

    @Override
    public int hashCode() {
        return (asciiCase(language + script + country, false) + variant).hashCode();
    }

    @Override
    public Object clone() {
        return new Locale(language, script, country, variant);
    }

    @Unsupported(NO_DATA)
    public static native Locale[] getAvailableLocales();

    @Unsupported(NO_DATA)
    public static native String[] getISOCountries();

    @Unsupported(NO_DATA)
    public static native String[] getISOLanguages();

    @Unsupported(NO_DATA)
    public native String getISO3Language();

    @Unsupported(NO_DATA)
    public native String getISO3Country();

    @Unsupported(NO_DATA)
    public native String getDisplayName();

    @Unsupported(NO_DATA)
    public native String getDisplayName(Locale locale);

    @Unsupported(NO_DATA)
    public native String getDisplayLanguage();

    @Unsupported(NO_DATA)
    public native String getDisplayLanguage(Locale locale);

    @Unsupported(NO_DATA)
    public native String getDisplayScript();

    @Unsupported(NO_DATA)
    public native String getDisplayScript(Locale locale);

    @Unsupported(NO_DATA)
    public native String getDisplayCountry();

    @Unsupported(NO_DATA)
    public native String getDisplayCountry(Locale locale);

    @Unsupported(NO_DATA)
    public native String getDisplayVariant();

    @Unsupported(NO_DATA)
    public native String getDisplayVariant(Locale locale);
}
