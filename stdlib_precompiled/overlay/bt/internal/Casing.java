package bt.internal;

import java.util.Locale;

/** Changes the case of strings by the rules that all languages share. Unchanged text is returned itself. */
public final class Casing {
    private static final int CAPITAL_SIGMA = 0x3A3, FINAL_SIGMA = 0x3C2, CAPITAL_DOTTED_I = 0x130, SHARP_S = 0xDF;

    /** What a character does in a word. The last two join letters or digits, and add up if one joins both. */
    private static final int LETTER = 1, DIGIT = 2, IGNORED = 3, MARK = 4, JOINS_LETTERS = 8, JOINS_DIGITS = 16;

    private Casing() {}

    public static String lower(String text, Locale locale) {
        requireSharedRules(locale);
        return lower(text);
    }

    public static String upper(String text, Locale locale) {
        requireSharedRules(locale);
        return upper(text);
    }

    private static void requireSharedRules(Locale locale) {
        String language = locale.getLanguage();
        if (language.equals("tr") || language.equals("az") || language.equals("lt")) {
            throw Locales.missing(locale);
        }
    }

    public static String lower(String text) {
        StringBuilder result = null;
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            c = text.codePointAt(i);
            int lower = Unicode.toLowerCase(c);
            if (c == CAPITAL_SIGMA && wordHasCased(text, i, false) && !wordHasCased(text, i + 1, true)) {
                lower = FINAL_SIGMA;
            }
            result = append(result, text, i, lower != c, lower);
            if (c == CAPITAL_DOTTED_I) {
                result.append('\u0307');
            }
        }
        return result == null ? text : result.toString();
    }

    public static String upper(String text) {
        StringBuilder result = null;
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            c = text.codePointAt(i);
            int expansion = c < SHARP_S ? -1 : findExpansion(c);
            if (expansion < 0) {
                int upper = Unicode.toUpperCase(c);
                result = append(result, text, i, upper != c, upper);
            }
            for (int part = 1; expansion >= 0 && part < 4; part++) {
                char upper = Vm.getChar(UnicodeTables.EXPANSIONS, expansion + part);
                result = upper == 0 ? result : append(result, text, i, true, upper);
            }
        }
        return result == null ? text : result.toString();
    }

    /** Starts the result at the first change. */
    private static StringBuilder append(StringBuilder result, String text, int index, boolean changed, int c) {
        if (result == null) {
            if (!changed) {
                return null;
            }
            result = new StringBuilder(text.length()).append(text.substring(0, index));
        }
        if (c > Character.MAX_VALUE) {
            return result.append(Character.highSurrogate(c)).append(Character.lowSurrogate(c));
        }
        return result.append((char) c);
    }

    private static int findExpansion(int c) {
        for (int i = 0; i < Vm.stringLength(UnicodeTables.EXPANSIONS); i += 4) {
            int key = Vm.getChar(UnicodeTables.EXPANSIONS, i);
            if (key >= c) {
                return key == c ? i : -1;
            }
        }
        return -1;
    }

    /** Whether the word that has a letter next to the index has a cased character on the other side of it. */
    private static boolean wordHasCased(String text, int index, boolean forward) {
        int last = LETTER;
        boolean joining = false, marked = false;
        while (forward ? index < text.length() : index > 0) {
            int c = forward ? text.codePointAt(index) : text.codePointBefore(index), role = role(c);
            index += forward ? Character.charCount(c) : -Character.charCount(c);
            // A mark belongs to a letter or digit before it. On what joins them, it ends the word.
            if (forward ? joining && role == MARK : marked && role >= JOINS_LETTERS) {
                break;
            }
            marked = role == MARK || role == IGNORED && marked;
            if (role == MARK || role == IGNORED) {
                continue;
            }
            if (role == last || !joining && (role == LETTER || role == DIGIT)) {
                if (isCased(c)) {
                    return true;
                }
                last = role;
                joining = false;
            } else if (!joining && (role & (last == LETTER ? JOINS_LETTERS : JOINS_DIGITS)) != 0) {
                joining = true;
            } else {
                break;
            }
        }
        return false;
    }

    private static int role(int c) {
        if (c == '"' || c == '\'' || c == '.') {
            return JOINS_LETTERS | JOINS_DIGITS;
        }
        if (c == ',' || c == 0x66B) {
            return JOINS_DIGITS;
        }
        if (c == 0x3005 || c >= 0x3041 && c <= 0x30FE || c >= 0x4E00 && c <= 0x9FA5 || c >= 0xF900 && c <= 0xFA2D) {
            return 0; // Kana and kanji form words of their own.
        }
        int type = 1 << Unicode.getType(c);
        if (c == 0xAD || c == 0x2027
                || (type & (1 << Character.DASH_PUNCTUATION | 1 << Character.CONNECTOR_PUNCTUATION)) != 0) {
            return JOINS_LETTERS;
        }
        if ((type & (Unicode.LETTER | 1 << Character.COMBINING_SPACING_MARK)) != 0 || c == 0x345) {
            return LETTER;
        }
        if ((type & (1 << Character.FORMAT | 1 << Character.NON_SPACING_MARK | 1 << Character.ENCLOSING_MARK)) != 0) {
            return type == 1 << Character.FORMAT ? IGNORED : MARK;
        }
        int numbers = 1 << Character.DECIMAL_DIGIT_NUMBER | 1 << Character.LETTER_NUMBER | 1 << Character.OTHER_NUMBER;
        return (type & numbers) != 0 ? DIGIT : 0;
    }

    /** As the JVM has it, which is as Unicode 4 did. */
    private static boolean isCased(int c) {
        int cased = 1 << Character.UPPERCASE_LETTER | 1 << Character.LOWERCASE_LETTER | 1 << Character.TITLECASE_LETTER;
        String ranges = "\u02B0\u02B8\u02C0\u02C1\u02E0\u02E4\u0345\u0345\u037A\u037A\u1D2C\u1D61\u2160\u217F";
        for (int i = 0; i < ranges.length(); i += 2) {
            if (c >= Vm.getChar(ranges, i) && c <= Vm.getChar(ranges, i + 1)) {
                return true;
            }
        }
        return Unicode.hasType(c, cased);
    }
}
