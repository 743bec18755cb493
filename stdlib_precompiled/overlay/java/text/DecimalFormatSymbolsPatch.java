package java.text;

import bt.internal.Locales;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;
import java.util.Currency;
import java.util.Locale;
import java.util.Objects;

/** Holds the symbols of the root locale. */
@Patch("java.text.DecimalFormatSymbols")
final class DecimalFormatSymbolsPatch {
    private Locale locale;
    private char zeroDigit, groupingSeparator, decimalSeparator, perMill, percent, digit, patternSeparator, minusSign;
    private char monetarySeparator, monetaryGroupingSeparator, exponential;
    private String infinity, NaN, exponentialSeparator, perMillText, percentText, minusSignText;
    private String currencySymbol, intlCurrencySymbol;
    private boolean currencyInitialized;

    @Replace
    public static DecimalFormatSymbols getInstance(Locale locale) {
        return new DecimalFormatSymbols(locale);
    }

    @Replace
    private void initialize(Locale wanted) {
        Locales.requireRootNumbers(Objects.requireNonNull(wanted));
        locale = wanted;
        zeroDigit = '0';
        digit = '#';
        patternSeparator = ';';
        decimalSeparator = monetarySeparator = '.';
        groupingSeparator = monetaryGroupingSeparator = ',';
        percent = (percentText = "%").charAt(0);
        perMill = (perMillText = "\u2030").charAt(0);
        minusSign = (minusSignText = "-").charAt(0);
        exponential = (exponentialSeparator = "E").charAt(0);
        infinity = "\u221E";
        NaN = "NaN";
    }

    @Replace
    private void initializeCurrency(Locale wanted) {
        if (!currencyInitialized) {
            String country = wanted.getCountry();
            intlCurrencySymbol = switch (country) {
                case "" -> "XXX";
                case "US" -> "USD";
                case "GB" -> "GBP";
                case "CA" -> "CAD";
                default -> throw Locales.missing(wanted);
            };
            currencySymbol = country.isEmpty() ? "\u00A4" : country.equals("GB") ? "\u00A3" : "$";
            currencyInitialized = true;
        }
    }

    @Unsupported("the image has no table of currencies")
    public native Currency getCurrency();
}
