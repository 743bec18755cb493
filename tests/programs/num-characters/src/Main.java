// Digests of every property of Character over samples of all planes, and the casing of whole strings.
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

public class Main {
    static void value(String name, IntUnaryOperator property) {
        int digest = 0;
        for (int c = -1; c < 0x112000; c += c < 0x110 ? 1 : c < 0x3400 ? 37 : c < 0x20000 ? 499 : 8191) {
            digest = 31 * digest + property.applyAsInt(c);
        }
        System.out.println(name + " " + digest);
    }

    static void flag(String name, IntPredicate property) {
        value(name, c -> property.test(c) ? 1 : 0);
    }

    static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (char c : text.toCharArray()) {
            out.append(c < 128 ? String.valueOf(c) : "<" + Integer.toHexString(c) + ">");
        }
        return out.toString();
    }

    public static void main(String[] args) {
        value("type", Character::getType);
        value("direction", Character::getDirectionality);
        value("digit", c -> Character.digit(c, 20));
        value("numeric", Character::getNumericValue);
        value("lower", Character::toLowerCase);
        value("upper", Character::toUpperCase);
        value("title", Character::toTitleCase);
        flag("is digit", Character::isDigit);
        flag("is letter", Character::isLetter);
        flag("is lower", Character::isLowerCase);
        flag("is upper", Character::isUpperCase);
        flag("is white", Character::isWhitespace);
        flag("is space", Character::isSpaceChar);
        flag("is alphabetic", Character::isAlphabetic);
        flag("is ideographic", Character::isIdeographic);
        flag("is mirrored", Character::isMirrored);
        flag("starts Java", Character::isJavaIdentifierStart);
        flag("continues Java", Character::isJavaIdentifierPart);
        flag("starts Unicode", Character::isUnicodeIdentifierStart);
        flag("continues Unicode", Character::isUnicodeIdentifierPart);
        for (String s : new String[] {"plain", "Stra\u00DFe \u00FF\u00B5", "\u039F\u0394\u039F\u03A3 \u03A3 A\u03A3'A",
                "\u0130\u0131\uFB03\u0390", "\uD801\uDC00\uD801\uDC28\uD801"}) {
            System.out.println(escaped(s.toLowerCase() + " " + s.toUpperCase(Locale.US)) + " "
                    + (s.toLowerCase() == s));
        }
        for (Normalizer.Form form : Normalizer.Form.values()) {
            String s = "\u00C9t\u00E9 a\u0307\u0323 \uFB01\u2126\u00BD \uD55C\u1100\u1161 \uD835\uDC00";
            System.out.println(escaped(Normalizer.normalize(s, form)) + " " + Normalizer.isNormalized("\u00E9", form));
        }
        for (int c : new int[] {'x', 0x1F600, -1, 0x110000}) {
            try {
                System.out.println(escaped(Character.toString(c)) + " " + Character.toChars(c).length);
            } catch (IllegalArgumentException e) {
                System.out.println(e);
            }
        }
        for (Locale l : new Locale[] {Locale.ROOT, Locale.US, Locale.TAIWAN, new Locale("IW", "il"),
                Locale.forLanguageTag("sr-latn-rs"), Locale.forLanguageTag("en-US")}) {
            System.out.println(l + " " + l.toLanguageTag() + " " + l.hashCode() + " " + (l == Locale.US));
        }
    }
}
