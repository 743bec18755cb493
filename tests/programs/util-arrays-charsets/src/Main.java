import java.io.*;
import java.nio.*;
import java.nio.charset.*;
import java.util.*;

/** Sorts against a plain reference, and every charset on damaged input through strings, readers and coders. */
public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static int state = 1;

    static int next(int bound) {
        state = state * 1103515245 + 12345;
        return (state >>> 8) % bound;
    }

    static void show(String label, Action action) {
        try {
            System.out.println(label + ": " + action.run());
        } catch (Exception e) {
            System.out.println(label + ": " + e);
        }
    }

    static void sorts() {
        double[] special = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1.5};
        for (int length : new int[] {0, 1, 2, 9, 17, 100, 700}) {
            int hash = 0;
            for (int shape = 0; shape < 4; shape++) {
                int[] ints = new int[length];
                long[] longs = new long[length];
                short[] shorts = new short[length];
                char[] chars = new char[length];
                byte[] bytes = new byte[length];
                float[] floats = new float[length];
                double[] doubles = new double[length];
                for (int i = 0; i < length; i++) {
                    int value = switch (shape) {
                        case 0 -> next(1 << 20) - (1 << 19);
                        case 1 -> -i;
                        case 2 -> next(3);
                        default -> Math.min(i, length - i);
                    };
                    ints[i] = value;
                    longs[i] = (long) value << 40;
                    shorts[i] = (short) value;
                    chars[i] = (char) value;
                    bytes[i] = (byte) value;
                    doubles[i] = i % 5 == 0 ? special[next(special.length)] : value;
                    floats[i] = (float) doubles[i];
                }
                Arrays.sort(ints);
                Arrays.parallelSort(longs, length / 4, length);
                Arrays.sort(shorts);
                Arrays.sort(chars, 0, length / 2);
                Arrays.sort(bytes);
                Arrays.sort(floats);
                Arrays.sort(doubles);
                hash = hash * 31 + Arrays.deepHashCode(new Object[] {ints, longs, shorts, chars, bytes, floats,
                        doubles});
            }
            System.out.println("sorted " + length + ": " + hash);
        }
        Integer[] boxes = new Integer[500];
        Arrays.setAll(boxes, i -> next(1000));
        int[] comparisons = {0};
        Arrays.sort(boxes, (a, b) -> {
            comparisons[0]++;
            return a % 10 - b % 10;
        });
        System.out.println("stable " + Arrays.hashCode(boxes) + " after " + comparisons[0]);
        Arrays.parallelSort(boxes);
        System.out.println("natural " + Arrays.hashCode(boxes));
    }

    static void arrays() {
        String[] words = {"a", "b", "c"};
        show("copy", () -> Arrays.toString(Arrays.copyOf(words, 4)) + Arrays.copyOf(words, 0).getClass().getName());
        show("negative", () -> Arrays.copyOf(words, -1));
        for (int[] r : new int[][] {{1, 5}, {3, 4}, {4, 5}, {-1, 2}, {2, 1}}) {
            show("range", () -> Arrays.toString(Arrays.copyOfRange(words, r[0], r[1])));
        }
        show("retyped", () -> Arrays.copyOf(new Object[] {"x"}, 2, String[].class).getClass().getName());
        Object[] nested = {null, new int[] {1}, new char[][] {{'x'}}, null, new boolean[] {true}, words, words};
        nested[3] = nested;
        show("deep", () -> Arrays.deepToString(nested));
        long[] sums = {1, 2, 3, 4, 5};
        Arrays.parallelPrefix(sums, 1, 4, Long::sum);
        show("prefix", () -> Arrays.toString(sums));
        show("mismatch", () -> Arrays.mismatch(new float[] {Float.NaN, 0f}, new float[] {Float.NaN, -0f})
                + " " + Arrays.compareUnsigned(new byte[] {1, -1}, new byte[] {1, 1}));
        show("sort range", () -> {
            Arrays.sort(words, 2, 1);
            return null;
        });
    }

    static String coded(Charset charset, byte[] bytes) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(32);
        return decoder.decode(in, out, true) + " " + in.position() + " " + out.position();
    }

    static String readAll(Reader reader) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] chunk = new char[1 + next(3)];
        for (int count; (count = reader.read(chunk)) >= 0; ) text.append(chunk, 0, count);
        return text.toString();
    }

    static void damaged(Charset charset) throws IOException {
        int[] pool = {0, 0, 0, 0x41, 0x80, 0x8F, 0x90, 0xA0, 0xBF, 0xC0, 0xC2, 0xD8, 0xDC, 0xE0, 0xED, 0xF0, 0xF4, 0xF5,
            0xFE, 0xFF, 0x10};
        String alphabet = "a\u00E9\u0100\u20AC\uD83D\uD83D\uDE00\uDE00\uFEFF\0";
        int strings = 0, readers = 0, decoders = 0, encoded = 0, writers = 0, encoders = 0;
        for (int round = 0; round < 120; round++) {
            byte[] bytes = new byte[next(9)];
            for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) pool[next(pool.length)];
            strings = strings * 31 + new String(bytes, charset).hashCode();
            Reader reader = new InputStreamReader(new ByteArrayInputStream(bytes), charset);
            readers = readers * 31 + readAll(reader).hashCode();
            decoders = decoders * 31 + coded(charset, bytes).hashCode();
            char[] chars = new char[next(6)];
            for (int i = 0; i < chars.length; i++) chars[i] = alphabet.charAt(next(alphabet.length()));
            encoded = encoded * 31 + Arrays.hashCode(new String(chars).getBytes(charset));
            ByteArrayOutputStream sink = new ByteArrayOutputStream();
            try (Writer writer = new OutputStreamWriter(sink, charset)) {
                writer.write(chars);
            }
            writers = writers * 31 + Arrays.hashCode(sink.toByteArray());
            ByteBuffer out = ByteBuffer.allocate(10);
            CoderResult result = charset.newEncoder().encode(CharBuffer.wrap(chars), out, true);
            encoders = encoders * 31 + result.toString().hashCode() + out.flip().hashCode();
        }
        System.out.println(charset + " " + strings + " " + readers + " " + decoders + " " + encoded + " " + writers
                + " "
                + encoders);
    }

    static void charsets() throws IOException {
        String[] names = {"utf8", "ASCII", "latin1", "utf-16", "UTF_16BE", "utf-16le", "UTF32", "utf-32be", "UTF-32LE"};
        for (String name : names) {
            Charset charset = Charset.forName(name);
            damaged(charset);
            System.out.println(new TreeSet<>(charset.aliases()) + " " + charset.contains(StandardCharsets.ISO_8859_1)
                    + " " + new InputStreamReader(InputStream.nullInputStream(), name).getEncoding()
                    + " " + charset.newEncoder().canEncode('\u00E9') + " " + charset.newEncoder().maxBytesPerChar());
            for (byte[] marked : new byte[][] {{-1, -2, 0, 0, 65, 0, 0, 0}, {0, 0, -2, -1, 0, 0, 0, 65},
                    {-2, -1, 0, 65}}) {
                System.out.println(new String(marked, charset).hashCode());
            }
        }
        for (String name : new String[] {"nope", "-x", "", null}) show("name", () -> Charset.forName(name));
        show("reader", () -> new InputStreamReader(InputStream.nullInputStream(), "no such"));
        CharsetDecoder strict = StandardCharsets.UTF_8.newDecoder();
        show("strict", () -> readAll(new InputStreamReader(new ByteArrayInputStream(new byte[] {65, -1}), strict)));
        show("unmappable", () -> StandardCharsets.US_ASCII.newEncoder().encode(CharBuffer.wrap("\uD83D\uDE00")));
        show("round trip", () -> StandardCharsets.UTF_16.decode(StandardCharsets.UTF_16.encode("abc")));
    }

    public static void main(String[] args) throws IOException {
        sorts();
        arrays();
        charsets();
    }
}
