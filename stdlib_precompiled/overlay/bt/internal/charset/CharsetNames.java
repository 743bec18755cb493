package bt.internal.charset;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;

/** The other names of the standard charsets. */
public final class CharsetNames {
    private CharsetNames() {}

    /** Each is followed by a space. The first is the one that java.io reports. */
    private static String aliases(String name) {
        return switch (name) {
            case "UTF-8" -> "UTF8 unicode-1-1-utf-8 ";
            case "US-ASCII" -> "ASCII 646 ANSI_X3.4-1968 ANSI_X3.4-1986 ascii7 cp367 csASCII IBM367 iso-ir-6 "
                    + "ISO646-US iso_646.irv:1983 ISO_646.irv:1991 us ";
            case "ISO-8859-1" -> "ISO8859_1 819 8859_1 cp819 csISOLatin1 IBM-819 IBM819 iso-ir-100 ISO8859-1 "
                    + "ISO_8859-1 ISO_8859-1:1987 ISO_8859_1 l1 latin1 ";
            case "UTF-16" -> "UTF_16 unicode UnicodeBig utf16 ";
            case "UTF-16BE" -> "UnicodeBigUnmarked ISO-10646-UCS-2 UTF_16BE X-UTF-16BE ";
            case "UTF-16LE" -> "UnicodeLittleUnmarked UTF_16LE X-UTF-16LE ";
            case "UTF-32" -> "UTF32 UTF_32 ";
            case "UTF-32BE" -> "UTF_32BE X-UTF-32BE ";
            default -> "UTF_32LE X-UTF-32LE ";
        };
    }

    public static Charset[] charsets() {
        return new Charset[] {
            StandardCharsets.UTF_8, StandardCharsets.ISO_8859_1, StandardCharsets.US_ASCII,
            StandardCharsets.UTF_16, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE,
            StandardCharsets.UTF_32, StandardCharsets.UTF_32BE, StandardCharsets.UTF_32LE,
        };
    }

    /** The standard charset that goes by the name, or null. */
    public static Charset find(String name) {
        for (Charset charset : charsets()) {
            if (isAt(name, charset.name(), 0, charset.name().length())) return charset;
            String aliases = aliases(charset.name());
            for (int start = 0, end; (end = aliases.indexOf(' ', start)) >= 0; start = end + 1) {
                if (isAt(name, aliases, start, end)) return charset;
            }
        }
        return null;
    }

    /** Ignores the case of ASCII letters only, which needs no Unicode tables. */
    private static boolean isAt(String name, String text, int start, int end) {
        if (name.length() != end - start) return false;
        for (int i = start; i < end; i++) {
            if (lower(name.charAt(i - start)) != lower(text.charAt(i))) return false;
        }
        return true;
    }

    private static int lower(char c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    /** As {@code String.compareToIgnoreCase}, for names of charsets. */
    public static int compare(String a, String b) {
        for (int i = 0; i < a.length() && i < b.length(); i++) {
            int difference = lower(a.charAt(i)) - lower(b.charAt(i));
            if (difference != 0) return difference;
        }
        return a.length() - b.length();
    }

    public static String[] aliasesOf(BuiltinCharset charset) {
        StringTokenizer words = new StringTokenizer(aliases(charset.name()));
        String[] names = new String[words.countTokens()];
        for (int i = 0; i < names.length; i++) names[i] = words.nextToken();
        return names;
    }

    /** The name that readers and writers give as their encoding. */
    public static String historicalName(Charset charset) {
        String name = charset.name();
        if (!(charset instanceof BuiltinCharset) || name.equals("UTF-16") || name.startsWith("UTF-32")) return name;
        String aliases = aliases(name);
        return aliases.substring(0, aliases.indexOf(' '));
    }
}
