package java.text;

import bt.internal.Casing;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Locale;

/** Formats text, numbers and choices. Patterns are text, so the other types can only be refused as they are met. */
@Patch("java.text.MessageFormat")
final class MessageFormatPatch {
    private Locale locale;

    @Replace
    private Format formatFromPattern(String type, String style) {
        String kind = Casing.upper(type.trim()), named = Casing.upper(style.trim());
        if (kind.equals("CHOICE")) {
            try {
                return new ChoiceFormat(style);
            } catch (RuntimeException e) {
                throw new IllegalArgumentException("Choice Pattern incorrect: " + style, e);
            }
        }
        boolean number = kind.equals("NUMBER");
        if (number && !named.equals("CURRENCY") && !named.equals("COMPACT_SHORT") && !named.equals("COMPACT_LONG")) {
            return named.isEmpty() ? NumberFormat.getInstance(locale)
                    : named.equals("PERCENT") ? NumberFormat.getPercentInstance(locale)
                    : named.equals("INTEGER") ? NumberFormat.getIntegerInstance(locale)
                    : new DecimalFormat(style, new DecimalFormatSymbols(locale));
        }
        if (number || kind.equals("LIST") || kind.startsWith("ISO_") || kind.endsWith("DATE")
                || kind.endsWith("TIME")) {
            throw new UnsupportedOperationException("The image has no locale data for the format " + type + ","
                    + style);
        }
        throw new IllegalArgumentException("unknown format type: " + type);
    }
}
