// Random edits of a StringBuilder and a StringBuffer, with indexes that are often out of range.
import java.util.function.Supplier;

public class Main {
    static final String[] TEXTS = {"", "a", "bc", "\u00e9\u00ff", "\u20ac", "\ud801\udc00", "\udc00", "\ud801", null, "0123456789"};
    static int seed = 1;

    static int next(int bound) {
        seed = seed * 1103515245 + 12345;
        return (seed >>> 8) % bound;
    }

    record Foreign(String text) implements CharSequence {
        public int length() { return text.length(); }
        public char charAt(int index) { return text.charAt(index); }
        public CharSequence subSequence(int start, int end) { throw new AssertionError(); }
        public String toString() { return "not the content"; }
    }

    static Object edit(StringBuilder b, int kind, int i, int j, String text) {
        char[] characters = String.valueOf(text).toCharArray();
        CharSequence sequence = text == null ? null : j % 2 == 0 ? new Foreign(text) : new StringBuffer(text);
        char character = "x\u00e9\u20ac".charAt((j + 1) % 3);
        switch (kind) {
            case 0: return b.append(text);
            case 1: return b.append(sequence);
            case 2: return b.append(sequence, i % 3, j % 4);
            case 3: return b.append(characters, i % 3, j % 4);
            case 4: return b.append(character).append(i).append((long) j << 40).append(i < j);
            case 5: return b.appendCodePoint(i * 0xF001);
            case 6: return b.insert(i, text);
            case 7: return b.insert(i, sequence);
            case 8: return b.insert(i, sequence, j % 2, j % 4);
            case 9: return b.insert(i, characters, j % 2, j % 3);
            case 10: return b.insert(i, character).insert(j, characters).insert(0, i);
            case 11: return b.delete(i, j);
            case 12: return b.deleteCharAt(i);
            case 13: return b.replace(i, j, text);
            case 14: return b.reverse();
            case 15: b.setLength(i); return b;
            case 16: b.setCharAt(i, character); return b;
            case 17: return b.substring(i, j);
            case 18: return b.indexOf(text, i) + " " + b.lastIndexOf(text, j) + " " + b.lastIndexOf(text);
            case 19: return b.codePointAt(i) + " " + b.codePointBefore(j);
            case 20: return b.codePointCount(i, j) + " " + b.offsetByCodePoints(i, j % 3);
            case 21: b.getChars(i, j, characters, 1); return new String(characters);
            case 22: return b.compareTo(new StringBuilder(text)) + " " + (int) b.charAt(i);
            case 23: return b.append(b);
            default: b.trimToSize(); return b.capacity();
        }
    }

    static String outcome(Supplier<Object> action) {
        try {
            return action.get().toString();
        } catch (NullPointerException e) {
            return "null pointer";
        } catch (RuntimeException e) {
            return e.toString();
        }
    }

    public static void main(String[] args) {
        int[] sums = new int[25];
        for (int round = 0; round < 300; round++) {
            StringBuilder builder = new StringBuilder(next(5));
            for (int step = 0; step < 14; step++) {
                int kind = next(step < 2 ? 5 : sums.length);
                int i = next(builder.length() + 3) - 1, j = next(builder.length() + 3) - 1;
                String text = TEXTS[next(TEXTS.length)];
                sums[kind] = sums[kind] * 33 + outcome(() -> edit(builder, kind, i, j, text)).hashCode();
            }
        }
        for (int kind = 0; kind < sums.length; kind++) System.out.println(kind + " " + sums[kind]);

        StringBuffer buffer = new StringBuffer();
        for (int i = 0; i < 9; i++) System.out.print(buffer.append("0123456789", 0, i).append('-').capacity() + " ");
        buffer.ensureCapacity(71);
        System.out.println(buffer.capacity() + " " + new StringBuffer("abc").capacity());
        System.out.println(buffer.delete(3, 99).insert(1, 2.5).append(0.25f).insert(0, (Object) null).reverse());
        System.out.println(outcome(() -> new StringBuilder(-1)) + " " + outcome(() -> new StringBuffer((String) null)));
        StringBuilder shared = new StringBuilder("abc");
        String before = shared.toString();
        shared.setCharAt(0, 'x');
        System.out.println(before + shared + (shared.toString() == shared.toString()) + (new StringBuilder().toString() == ""));
    }
}
