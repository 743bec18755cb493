package java.lang;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unicode;
import bt.internal.Unsupported;

/** Answers from tables in flash, where the library would copy some 60 KB into RAM. */
@Patch(value = "java.lang.Character", replacesInitializer = true)
final class CharacterPatch {
    /** Made and filled on demand, so that a program pays for the values that it boxes. */
    @Add private static Character[] cache;

    @Replace
    @SuppressWarnings({"deprecation", "removal"})
    public static Character valueOf(char value) {
        if (value > 127) {
            return new Character(value);
        }
        if (cache == null) {
            cache = new Character[128];
        }
        int slot = value;
        Character box = cache[slot];
        return box != null ? box : (cache[slot] = new Character(value));
    }

    @Replace
    public static int getType(int codePoint) {
        return Unicode.getType(codePoint);
    }

    @Replace
    public static byte getDirectionality(int codePoint) {
        return Unicode.getDirectionality(codePoint);
    }

    @Replace
    public static boolean isDigit(int codePoint) {
        return Unicode.isDigit(codePoint);
    }

    @Replace
    public static int digit(int codePoint, int radix) {
        return Unicode.digit(codePoint, radix);
    }

    @Replace
    public static int getNumericValue(int codePoint) {
        return Unicode.getNumericValue(codePoint);
    }

    @Replace
    public static boolean isLowerCase(int codePoint) {
        return Unicode.isLowerCase(codePoint);
    }

    @Replace
    public static boolean isUpperCase(int codePoint) {
        return Unicode.isUpperCase(codePoint);
    }

    @Replace
    public static int toLowerCase(int codePoint) {
        return Unicode.toLowerCase(codePoint);
    }

    @Replace
    public static int toUpperCase(int codePoint) {
        return Unicode.toUpperCase(codePoint);
    }

    @Replace
    public static int toTitleCase(int codePoint) {
        return Unicode.toTitleCase(codePoint);
    }

    @Replace
    public static boolean isWhitespace(int codePoint) {
        return Unicode.isWhitespace(codePoint);
    }

    @Replace
    public static boolean isAlphabetic(int codePoint) {
        return Unicode.isAlphabetic(codePoint);
    }

    @Replace
    public static boolean isIdeographic(int codePoint) {
        return Unicode.isIdeographic(codePoint);
    }

    @Replace
    public static boolean isMirrored(int codePoint) {
        return Unicode.isMirrored(codePoint);
    }

    @Replace
    public static boolean isIdentifierIgnorable(int codePoint) {
        return Unicode.isIdentifierIgnorable(codePoint);
    }

    @Replace
    public static boolean isJavaIdentifierStart(int codePoint) {
        return Unicode.isJavaIdentifierStart(codePoint);
    }

    @Replace
    public static boolean isJavaIdentifierPart(int codePoint) {
        return Unicode.isJavaIdentifierPart(codePoint);
    }

    @Replace
    public static boolean isUnicodeIdentifierStart(int codePoint) {
        return Unicode.isUnicodeIdentifierStart(codePoint);
    }

    @Replace
    public static boolean isUnicodeIdentifierPart(int codePoint) {
        return Unicode.isUnicodeIdentifierPart(codePoint);
    }

    @Replace
    public static boolean isEmoji(int codePoint) {
        return Unicode.isEmoji(codePoint);
    }

    @Replace
    public static boolean isEmojiPresentation(int codePoint) {
        return Unicode.isEmojiPresentation(codePoint);
    }

    @Replace
    public static boolean isEmojiModifier(int codePoint) {
        return Unicode.isEmojiModifier(codePoint);
    }

    @Replace
    public static boolean isEmojiModifierBase(int codePoint) {
        return Unicode.isEmojiModifierBase(codePoint);
    }

    @Replace
    public static boolean isEmojiComponent(int codePoint) {
        return Unicode.isEmojiComponent(codePoint);
    }

    @Replace
    public static boolean isExtendedPictographic(int codePoint) {
        return Unicode.isExtendedPictographic(codePoint);
    }

    @Replace
    public static String toString(int codePoint) {
        return new String(toChars(codePoint));
    }

    @Replace
    public static char[] toChars(int codePoint) {
        char[] chars = new char[Character.charCount(codePoint)];
        toChars(codePoint, chars, 0);
        return chars;
    }

    @Replace
    public static int toChars(int codePoint, char[] target, int index) {
        if (!Character.isValidCodePoint(codePoint)) {
            StringBuilder message = new StringBuilder("Not a valid Unicode code point: 0x");
            for (int shift = 31 - Integer.numberOfLeadingZeros(codePoint) & ~3; shift >= 0; shift -= 4) {
                message.append("0123456789ABCDEF".charAt(codePoint >>> shift & 15));
            }
            throw new IllegalArgumentException(message.toString());
        }
        if (Character.isBmpCodePoint(codePoint)) {
            target[index] = (char) codePoint;
            return 1;
        }
        Character.toSurrogates(codePoint, target, index);
        return 2;
    }

    @Unsupported("the names of Unicode characters are not in the image")
    public static native String getName(int codePoint);

    @Unsupported("the names of Unicode characters are not in the image")
    public static native int codePointOf(String name);
}
