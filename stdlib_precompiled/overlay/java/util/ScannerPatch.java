package java.util;

import bt.internal.Locales;
import bt.internal.Patch;
import bt.internal.Replace;

/** Reads numbers as the root locale writes them. */
@Patch("java.util.Scanner")
final class ScannerPatch {
    private Locale locale;
    private String groupSeparator, decimalSeparator, nanString, infinityString, negativePrefix;
    int modCount;

    @Replace
    public Scanner useLocale(Locale wanted) {
        if (!wanted.equals(locale)) {
            Locales.requireRootNumbers(wanted);
            modCount++;
            locale = wanted;
            groupSeparator = "\\x{2c}";
            decimalSeparator = "\\x{2e}";
            nanString = "\\QNaN\\E";
            infinityString = "\\Q\u221E\\E";
            negativePrefix = "\\Q-\\E";
        }
        return (Scanner) (Object) this;
    }
}
