// The methods of String over narrow, wide and malformed text, at every index in and just outside the range.
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

public class Main {
    static final String[] TEXTS = {
        "", "a", "abab", "AB,ab,,", ",", "\u00ff\u00b5\u00df", "\u0178\u039c,a", "a\ud801\udc00b", "A\ud801\udc28B",
        "\udc00\ud801", "\ud801", " \t a \u2003", "\u20acabab".substring(1), "\u0130i\u0131I",
    };
    static final int[] CODE_POINTS = {'a', ',', 0xFF, 0x161, 0xD801, 0xDC00, 0x10400, 0x10061, -1, 0x110000};

    interface Operation { Object apply(String text, int first, int second) throws Exception; }

    static String show(Object value) {
        if (value instanceof String[] parts) return parts.length + String.join("|", parts);
        if (value instanceof char[] characters) return new String(characters);
        if (value instanceof byte[] bytes) return Arrays.toString(bytes);
        return String.valueOf(value);
    }

    static String outcome(Operation operation, String text, int first, int second) {
        try {
            Object result = operation.apply(text, first, second);
            return show(result) + (result == text ? " same" : "");
        } catch (NullPointerException e) {
            return "null pointer";
        } catch (Exception e) {
            return e.toString();
        }
    }

    /** Prints a checksum for each text. A count of zero stands for the indexes from -1 to one past the end. */
    static void sweep(String name, int firsts, int seconds, Operation operation) {
        StringBuilder line = new StringBuilder(name);
        for (String text : TEXTS) {
            int sum = 0;
            for (int i = firsts == 0 ? -1 : 0; i < (firsts == 0 ? text.length() + 2 : firsts); i++) {
                for (int j = seconds == 0 ? -1 : 0; j < (seconds == 0 ? text.length() + 2 : seconds); j++) {
                    sum = sum * 33 + outcome(operation, text, i, j).hashCode();
                }
            }
            line.append(' ').append(sum);
        }
        System.out.println(line);
    }

    static void once(String text, Operation operation) {
        System.out.println(outcome(operation, text, 0, 0).replace("\n", "\\n").replace("\r", "\\r"));
    }

    @SuppressWarnings("deprecation")
    public static void main(String[] args) {
        int all = TEXTS.length, points = CODE_POINTS.length;
        sweep("charAt", 0, 1, (s, i, j) -> (int) s.charAt(i));
        sweep("codePointAt", 0, 1, (s, i, j) -> s.codePointAt(i));
        sweep("codePointBefore", 0, 1, (s, i, j) -> s.codePointBefore(i));
        sweep("codePointCount", 0, 0, String::codePointCount);
        sweep("offsetByCodePoints", 0, 0, (s, i, j) -> s.offsetByCodePoints(i, j - 1));
        sweep("substring", 0, 0, String::substring);
        sweep("getChars", 0, 0, (s, i, j) -> { char[] to = new char[4]; s.getChars(i, j, to, 1); return to; });
        sweep("low bytes", 0, 0, (s, i, j) -> { byte[] to = new byte[4]; s.getBytes(i, j, to, 1); return to; });
        sweep("from chars", 0, 0, (s, i, j) -> new String(s.toCharArray(), i, j));
        sweep("from bytes", 0, 0, (s, i, j) -> new String(s.getBytes(), i, j));
        sweep("high byte", 0, 3, (s, i, j) -> new String(s.getBytes(), j * 128, i, 1));
        sweep("from code points", points, 3, (s, i, j) -> s.isEmpty() ? new String(CODE_POINTS, i, j) : "");
        sweep("indexOf point", points, 0, (s, i, j) -> s.indexOf(CODE_POINTS[i], j) + " " + s.lastIndexOf(CODE_POINTS[i], j));
        sweep("indexOf text", all, 0, (s, i, j) -> s.indexOf(TEXTS[i], j) + " " + s.lastIndexOf(TEXTS[i], j) + s.startsWith(TEXTS[i], j));
        sweep("compare", all, 1, (s, i, j) -> s.compareTo(TEXTS[i]) + " " + s.equals(TEXTS[i]) + s.endsWith(TEXTS[i])
                + s.contains(TEXTS[i]) + s.contentEquals(new StringBuffer(TEXTS[i])) + s.lastIndexOf(TEXTS[i]));
        sweep("ignore case", all, 1, (s, i, j) -> String.CASE_INSENSITIVE_ORDER.compare(s, TEXTS[i]) + " " + s.equalsIgnoreCase(TEXTS[i]));
        sweep("regions", 0, 0, (s, i, j) -> s.regionMatches(i, "ab", 0, j) + " " + s.regionMatches(true, i, TEXTS[8], i, j));
        sweep("concat", all, 1, (s, i, j) -> s.concat(TEXTS[i]));
        sweep("replace text", all, 3, (s, i, j) -> s.replace(TEXTS[i], new String[] {"", "a", "\u20ac!"}[j]));
        sweep("replace char", points, 4, (s, i, j) -> s.replace((char) CODE_POINTS[i], (char) CODE_POINTS[j]));
        sweep("split", 0, 1, (s, i, j) -> show(s.split(",", i)) + show(s.split("a", i)) + show(s.split("\\,", i)));
        sweep("repeat", 0, 1, (s, i, j) -> s.repeat(i));
        sweep("trim", 4, 1, (s, i, j) -> i == 0 ? s.trim() : i == 1 ? s.strip() : i == 2 ? s.stripLeading() : s.stripTrailing());
        sweep("whole", 1, 1, (s, i, j) -> s.hashCode() + s.toUpperCase() + s.toLowerCase() + s.isBlank() + show(s.getBytes()));

        for (String text : new String[] {"", "\n", "  a\n    b\r\n\r c ", "  a\n \n   b\n ", "  a\n  b\n", "   a\n\n  \u2003b"}) {
            once(text, (s, i, j) -> s.stripIndent() + "|" + s.indent(2) + "|" + s.indent(-3) + "|" + s.indent(Integer.MIN_VALUE));
        }
        for (String text : new String[] {"\\b\\t\\s\\\\\\'\\\"", "\\0\\18\\377\\400\\1234", "a\\\r\nb\\\nc", "\\q", "\\\u20ac", "a\\"}) {
            once(text, (s, i, j) -> s.translateEscapes().getBytes());
        }
        once("ab", (s, i, j) -> s.regionMatches(0, s, 0, Integer.MIN_VALUE) + " " + s.regionMatches(true, 1, s, 1, Integer.MAX_VALUE));
        once("ab", (s, i, j) -> s.indexOf("", Integer.MAX_VALUE) + " " + s.lastIndexOf('b', Integer.MAX_VALUE));
        once("ab", (s, i, j) -> s.indexOf(null));
        once("ab", (s, i, j) -> s.concat(null));
        once("ab", (s, i, j) -> s.equalsIgnoreCase(null) + " " + s.equals(null));
        once("\u00e9\u20ac", (s, i, j) -> new String(s.getBytes("UTF-16BE"), "ISO-8859-1"));
        once("ab", (s, i, j) -> s.getBytes("no such"));
        once("", (s, i, j) -> (new String() == s) + " " + (new String(new byte[0]) == s) + " " + (new String(s) == s));
        once("ab", (s, i, j) -> String.join("-", s, null, new StringBuilder("c")) + String.join("+", List.of(s, s)));
        once("ab", (s, i, j) -> {
            StringJoiner joiner = new StringJoiner(",", "[", "]").setEmptyValue("none");
            String before = joiner + " " + joiner.length();
            joiner.merge(new StringJoiner(";")).add("").add(s).add(null);
            return before + joiner.merge(joiner) + joiner.length();
        });

        String[] kept = new String[100];
        for (int i = 0; i < 3000; i++) kept[i % kept.length] = ("interned " + i).intern();
        System.gc();
        for (int i = 0; i < 300; i++) ("later " + i).intern();
        int found = 0;
        for (String text : kept) found += new String(text).intern() == text ? 1 : 0;
        System.out.println(found + " " + (TEXTS[12].intern() == "abab") + " " + (new String(TEXTS[6]).intern() == TEXTS[6]));
    }
}
