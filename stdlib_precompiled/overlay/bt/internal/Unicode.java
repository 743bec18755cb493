package bt.internal;

/** The properties of code points. Each has a table of its own in flash, and ASCII mostly needs none. */
public final class Unicode {
    static final int LETTER = 1 << Character.UPPERCASE_LETTER | 1 << Character.LOWERCASE_LETTER
            | 1 << Character.TITLECASE_LETTER | 1 << Character.MODIFIER_LETTER | 1 << Character.OTHER_LETTER;

    private static final int LETTER_LIKE = LETTER | 1 << Character.LETTER_NUMBER;
    private static final int JAVA_START =
            LETTER_LIKE | 1 << Character.CURRENCY_SYMBOL | 1 << Character.CONNECTOR_PUNCTUATION;
    private static final int JAVA_PART = JAVA_START | 1 << Character.DECIMAL_DIGIT_NUMBER
            | 1 << Character.COMBINING_SPACING_MARK | 1 << Character.NON_SPACING_MARK;
    private static final int FIRST_OTHER_DIGIT = 0x660, FULL_WIDTH = 0xFEE0;

    private Unicode() {}

    static boolean hasType(int c, int types) {
        return (types >> getType(c) & 1) != 0;
    }

    public static int getType(int c) {
        return c >>> 8 == 0 ? Vm.getChar(UnicodeTables.LATIN1_TYPE, c) : RunTable.get(UnicodeTables.TYPE, c);
    }

    public static byte getDirectionality(int c) {
        return (byte) (RunTable.get(UnicodeTables.DIRECTIONALITY, c) - 1);
    }

    public static boolean isDigit(int c) {
        return c < FIRST_OTHER_DIGIT ? c >= '0' && c <= '9' : RunTable.get(UnicodeTables.DIGIT, c) != 0;
    }

    public static int digit(int c, int radix) {
        int value = -1;
        if (c >= '0' && c <= '9') {
            value = c - '0';
        } else if (c >= 0xFF21 && c <= 0xFF5A || c < FIRST_OTHER_DIGIT) {
            int letter = (c < FIRST_OTHER_DIGIT ? c : c - FULL_WIDTH) | 0x20;
            value = letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : -1;
        } else {
            int zero = RunTable.get(UnicodeTables.DIGIT, c);
            value = zero == 0 ? -1 : c - zero & 15;
        }
        return value < radix && radix >= Character.MIN_RADIX && radix <= Character.MAX_RADIX ? value : -1;
    }

    public static int getNumericValue(int c) {
        int digit = digit(c, Character.MAX_RADIX);
        return digit >= 0 ? digit : RunTable.get(UnicodeTables.NUMERIC, c) - 1;
    }

    public static boolean isLowerCase(int c) {
        return c < 0x80 ? c >= 'a' && c <= 'z' : RunTable.get(UnicodeTables.LOWER, c) != 0;
    }

    public static boolean isUpperCase(int c) {
        return c < 0x80 ? c >= 'A' && c <= 'Z' : RunTable.get(UnicodeTables.UPPER, c) != 0;
    }

    public static int toLowerCase(int c) {
        return c >= 0x80 ? c + RunTable.get(UnicodeTables.TO_LOWER, c) : c >= 'A' && c <= 'Z' ? c + 32 : c;
    }

    public static int toUpperCase(int c) {
        return c >= 0x80 ? c + RunTable.get(UnicodeTables.TO_UPPER, c) : c >= 'a' && c <= 'z' ? c - 32 : c;
    }

    public static int toTitleCase(int c) {
        return toUpperCase(c) + RunTable.get(UnicodeTables.TO_TITLE, c);
    }

    public static boolean isWhitespace(int c) {
        if (c < 0x1680) {
            return c <= ' ' && (c >= 0x1C || c >= '\t' && c <= '\r');
        }
        return c >= 0x2000 && c <= 0x200A && c != 0x2007
                || c == 0x1680 || c == 0x2028 || c == 0x2029 || c == 0x205F || c == 0x3000;
    }

    public static boolean isAlphabetic(int c) {
        return hasType(c, LETTER_LIKE) || c > 0xFF && RunTable.get(UnicodeTables.OTHER_ALPHABETIC, c) != 0;
    }

    public static boolean isIdeographic(int c) {
        return RunTable.get(UnicodeTables.IDEOGRAPHIC, c) != 0;
    }

    public static boolean isMirrored(int c) {
        return RunTable.get(UnicodeTables.MIRRORED, c) != 0;
    }

    public static boolean isIdentifierIgnorable(int c) {
        return c >= 0 && c <= 8 || c >= 0xE && c <= 0x1B || c >= 0x7F && c <= 0x9F || getType(c) == Character.FORMAT;
    }

    public static boolean isJavaIdentifierStart(int c) {
        return hasType(c, JAVA_START);
    }

    public static boolean isJavaIdentifierPart(int c) {
        return hasType(c, JAVA_PART) || isIdentifierIgnorable(c);
    }

    public static boolean isUnicodeIdentifierStart(int c) {
        return hasType(c, LETTER_LIKE) != (RunTable.get(UnicodeTables.ODD_START, c) != 0);
    }

    public static boolean isUnicodeIdentifierPart(int c) {
        boolean usual = isJavaIdentifierPart(c) && getType(c) != Character.CURRENCY_SYMBOL;
        return usual != (RunTable.get(UnicodeTables.ODD_PART, c) != 0);
    }

    public static boolean isEmoji(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 1) != 0;
    }

    public static boolean isEmojiPresentation(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 2) != 0;
    }

    public static boolean isEmojiModifier(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 4) != 0;
    }

    public static boolean isEmojiModifierBase(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 8) != 0;
    }

    public static boolean isEmojiComponent(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 16) != 0;
    }

    public static boolean isExtendedPictographic(int c) {
        return (RunTable.get(UnicodeTables.EMOJI, c) & 32) != 0;
    }

    public static boolean extendsConjunct(int c) {
        return (getType(c) == Character.NON_SPACING_MARK) != (RunTable.get(UnicodeTables.ODD_EXTEND, c) != 0);
    }

    public static int scriptOf(int c) {
        return RunTable.get(UnicodeRegions.SCRIPT, c);
    }

    /** Zero if no script has the name. */
    public static int scriptNamed(String name) {
        return numberOf(UnicodeRegions.SCRIPT_NAMES, name);
    }

    public static int blockOf(int c) {
        return RunTable.get(UnicodeRegions.BLOCK, c);
    }

    /** Zero if no block has the name. */
    public static int blockNamed(String name) {
        return numberOf(UnicodeRegions.BLOCK_NAMES, name);
    }

    /**
     * Looks a name up in a list whose entries end with a comma and part their spellings with a bar. A space in a
     * spelling stands for a space, an underscore or nothing, the same throughout; a plus stands for a space.
     */
    static int numberOf(String list, String name) {
        name = Casing.upper(name);
        for (int number = 1, start = 0, end = 0; end < list.length(); end++) {
            char c = list.charAt(end);
            if (c == ',' || c == '|') {
                if (spells(list, start, end, name, ' ') || spells(list, start, end, name, '_')
                        || spells(list, start, end, name, 0)) {
                    return number;
                }
                start = end + 1;
                number += c == ',' ? 1 : 0;
            }
        }
        return 0;
    }

    private static boolean spells(String list, int start, int end, String name, int gap) {
        int matched = 0;
        for (int i = start; i < end; i++) {
            int c = list.charAt(i);
            c = c == ' ' ? gap : c == '+' ? ' ' : c;
            if (c != 0 && (matched == name.length() || name.charAt(matched++) != c)) {
                return false;
            }
        }
        return matched == name.length();
    }
}
