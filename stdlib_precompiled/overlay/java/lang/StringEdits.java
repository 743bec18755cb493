package java.lang;

import bt.internal.Vm;

/** The longer methods of String that derive new strings from one. */
final class StringEdits {
    private StringEdits() {}

    static String repeat(String text, int count) {
        int length = text.length(), total = Strings.repeatedLength(0, length, count);
        if (count == 1) {
            return text;
        }
        if (total == 0) {
            return "";
        }
        String result = Vm.newString(total, Vm.isWide(text));
        for (int at = 0; at < total; at += length) {
            Strings.copy(text, 0, result, at, length);
        }
        return result;
    }

    static String trim(String text) {
        int start = 0, end = text.length();
        while (start < end && Vm.getChar(text, start) <= ' ') {
            start++;
        }
        while (start < end && Vm.getChar(text, end - 1) <= ' ') {
            end--;
        }
        return text.part(start, end);
    }

    static String replace(String text, char old, char replacement) {
        String result = text;
        for (int i = 0, length = text.length(); i < length && old != replacement; i++) {
            if (Vm.getChar(text, i) == old) {
                if (result == text) {
                    result = Vm.newString(length, Vm.isWide(text) || replacement > 0xFF);
                    Strings.copy(text, 0, result, 0, length);
                }
                Vm.setChar(result, i, replacement);
            }
        }
        return result;
    }

    static String replace(String text, String target, String replacement) {
        int size = target.length(), match = text.indexOf(target);
        if (match < 0 || replacement.length() == 1 && replacement.equals(target)) {
            return text;
        }
        StringBuilder result = new StringBuilder();
        int copied = 0;
        while (match >= 0) {
            result.append(text.part(copied, match)).append(replacement);
            copied = match + size;
            // An empty target matches once before each character, and once at the end.
            match = copied == text.length() ? -1 : text.indexOf(target, size == 0 ? copied + 1 : copied);
        }
        return result.append(text.part(copied, text.length())).toString();
    }

    /** Whether the regex matches only its own last character: a plain one, or an escaped one that has no meaning. */
    static boolean isOneCharacter(String regex) {
        int length = regex.length();
        if (length != 1 && (length != 2 || Vm.getChar(regex, 0) != '\\')) {
            return false;
        }
        char last = Vm.getChar(regex, length - 1);
        boolean special = length == 1
                ? "\\^$.|?*+()[{".indexOf(last) >= 0
                : last >= '0' && last <= '9' || (last | 0x20) >= 'a' && (last | 0x20) <= 'z';
        return !special && !Character.isSurrogate(last);
    }

    /** Splits at the last character of the regex. */
    static String[] split(String text, String regex, int limit, boolean withDelimiters) {
        char delimiter = Vm.getChar(regex, regex.length() - 1);
        int length = text.length(), cuts = 0;
        for (int i = 0; i < length && (limit <= 0 || cuts < limit - 1); i++) {
            if (Vm.getChar(text, i) == delimiter) {
                cuts++;
            }
        }
        String[] parts = new String[(withDelimiters ? 2 * cuts : cuts) + 1];
        int count = 0, start = 0;
        for (int i = 0; count < parts.length - 1; i++) {
            if (Vm.getChar(text, i) == delimiter) {
                parts[count++] = text.part(start, i);
                start = i + 1;
                if (withDelimiters) {
                    parts[count++] = text.part(i, start);
                }
            }
        }
        parts[count++] = text.part(start, length);
        while (limit == 0 && cuts > 0 && count > 0 && parts[count - 1].isEmpty()) {
            count--;
        }
        return count == parts.length ? parts : (String[]) Vm.resized(parts, 0, count);
    }

    static String translateEscapes(String text) {
        StringBuilder result = new StringBuilder();
        for (int i = 0, length = text.length(); i < length; ) {
            char next = Vm.getChar(text, i++);
            if (next != '\\') {
                result.append(next);
                continue;
            }
            next = i < length ? Vm.getChar(text, i++) : '\0';
            int named = "bfnrst'\"\\".indexOf(next);
            if (named >= 0) {
                result.append("\b\f\n\r \t'\"\\".charAt(named));
            } else if (isOctal(next)) {
                int value = next - '0';
                for (int digits = 1; digits < 3 && value < 040 && i < length && isOctal(text.charAt(i)); digits++) {
                    value = 8 * value + text.charAt(i++) - '0';
                }
                result.append((char) value);
            } else if (next == '\r') {
                i += text.startsWith("\n", i) ? 1 : 0;
            } else if (next != '\n') {
                throw new IllegalArgumentException("Invalid escape sequence: \\" + next + " \\\\u" + hex(next, 4));
            }
        }
        return result.toString();
    }

    private static boolean isOctal(char character) {
        return character >= '0' && character <= '7';
    }

    /** Upper-case hexadecimal digits, at least {@code width} of them. */
    static String hex(int value, int width) {
        String digits = "";
        for (; value != 0 || width > 0; value >>>= 4, width--) {
            digits = String.valueOf(Vm.getChar("0123456789ABCDEF", value & 15)).concat(digits);
        }
        return digits;
    }
}
