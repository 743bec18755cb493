package java.text;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.util.Locale;

/** Makes the formats of the root locale. */
@Patch("java.text.NumberFormat")
final class NumberFormatPatch {
    @Add private static final String NO_DATA = "the image has no locale data; give DecimalFormat a pattern";

    @Replace
    private static NumberFormat getInstance(Locale locale, NumberFormat.Style style, int kind) {
        final int percent = 2, integer = 4;
        DecimalFormat format =
                new DecimalFormat(kind == percent ? "#,##0%" : "#,##0.###", new DecimalFormatSymbols(locale));
        if (kind == integer) {
            format.setMaximumFractionDigits(0);
            format.setParseIntegerOnly(true);
        }
        return format;
    }

    @Unsupported(NO_DATA)
    public static native NumberFormat getCurrencyInstance();

    @Unsupported(NO_DATA)
    public static native NumberFormat getCurrencyInstance(Locale locale);

    @Unsupported(NO_DATA)
    public static native NumberFormat getCompactNumberInstance();

    @Unsupported(NO_DATA)
    public static native NumberFormat getCompactNumberInstance(Locale locale, NumberFormat.Style style);

    /** The name of the style of a format, for {@code MessageFormat.toPattern}; null if it has none. */
    @Replace
    static String matchToStyle(NumberFormat format, Locale locale) {
        return format.equals(NumberFormat.getInstance(locale)) ? ""
                : format.equals(NumberFormat.getPercentInstance(locale)) ? "percent"
                : format.equals(NumberFormat.getIntegerInstance(locale)) ? "integer" : null;
    }
}
