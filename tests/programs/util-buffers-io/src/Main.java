import java.io.*;
import java.nio.*;
import java.util.*;
import java.util.zip.*;

/** Heap buffers and their views, the streams of java.io, and checksums. */
public class Main {
    interface Action {
        Object run() throws Exception;
    }

    static void show(String label, Action action) {
        try {
            System.out.println(label + ": " + action.run());
        } catch (Exception e) {
            System.out.println(label + ": " + e);
        }
    }

    static byte[] ramp(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) bytes[i] = (byte) (i * 37 + 11);
        return bytes;
    }

    static void buffers(ByteOrder order) {
        ByteBuffer whole = ByteBuffer.wrap(ramp(40));
        ByteBuffer part = whole.slice(3, 32).order(order);
        show("get " + order, () -> part.getShort(1) + " " + (int) part.getChar(2) + " " + part.getInt(3) + " "
                + part.getLong(5) + " " + Float.floatToRawIntBits(part.getFloat(7)));
        part.putLong(-2).putShort((short) -3).putFloat(1.5f).putDouble(-0.25).putChar('x').position(1);
        show("put", () -> Arrays.toString(whole.array()));
        IntBuffer ints = part.asIntBuffer();
        ints.put(new int[] {1, 2, 3, 4, 5}).put(1, ints, 0, 4);
        int[] out = new int[6];
        ints.get(0, out);
        show("ints", () -> Arrays.toString(out) + " " + ints.order() + " " + ints.slice().capacity());
        show("views", () -> part.asShortBuffer().get(3) + " " + part.asLongBuffer().get(1) + " "
                + part.asFloatBuffer().put(0, 2f).get(0) + " " + part.asDoubleBuffer().put(1, 3d).get(1) + " "
                + part.asCharBuffer().put("hello").flip());
        show("read only", () -> part.asReadOnlyBuffer().asIntBuffer().put(1));
        show("past the end", () -> part.getInt(29));
        show("negative", () -> part.get(-1));
        show("underflow", () -> part.position(30).getInt());
        show("overlap", () -> Arrays.toString(whole.put(2, whole, 0, 20).position(5).compact().array()));
    }

    static void comparisons() {
        FloatBuffer a = FloatBuffer.wrap(new float[] {Float.NaN, 0f, 1f});
        FloatBuffer b = FloatBuffer.wrap(new float[] {Float.NaN, -0f, 2f});
        show("floats", () -> a.mismatch(b) + " " + a.compareTo(b) + " " + a.limit(2).equals(b.limit(2)));
        show("chars", () -> CharBuffer.allocate(9).put(CharBuffer.wrap("buffer", 1, 5)).append('!').flip());
        show("bytes", () -> ByteBuffer.wrap(ramp(20)).compareTo(ByteBuffer.wrap(ramp(21))));
        show("longs", () -> LongBuffer.allocate(3).put(LongBuffer.wrap(new long[] {7, 8})).get(1));
        show("bits", () -> BitSet.valueOf(ramp(3)) + " " + Arrays.toString(BitSet.valueOf(ramp(11)).toByteArray()));
    }

    static void data() throws IOException {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(sink))) {
            out.writeUTF("a\0\u00E9\u20AC\uD83D\uDE00");
            out.writeLong(Long.MIN_VALUE + 5);
            out.writeShort(-2);
            out.writeFloat(Float.NaN);
            out.writeDouble(2.5);
            out.writeChars("hi");
            show("too long", () -> {
                out.writeUTF("\u20AC".repeat(22000));
                return null;
            });
        }
        show("written", () -> Base64.getEncoder().encodeToString(sink.toByteArray()));
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(sink.toByteArray()));
        show("read", () -> in.readUTF().hashCode() + " " + in.readLong() + " " + in.readUnsignedShort() + " "
                + in.readFloat() + " " + in.readDouble() + " " + in.readChar());
        show("end", in::readInt);
        for (byte[] bad : new byte[][] {{0, 2, 65, -128}, {0, 1, -61}, {0, 2, -61, 65}, {0, 3, -30, -126, 65},
                {0, 1, -16}}) {
            show("bad text", () -> new DataInputStream(new ByteArrayInputStream(bad)).readUTF());
        }
        show("base64", () -> Arrays.toString(Base64.getUrlDecoder().decode("-_8=")));
        show("bad base64", () -> Base64.getDecoder().decode("ab\u20ACd"));
    }

    static void marks() throws IOException {
        for (int limit : new int[] {2, 6, 30}) {
            for (int distance : new int[] {3, 7, 25}) {
                InputStream in = new BufferedInputStream(new ByteArrayInputStream(ramp(60)), 4);
                in.read();
                in.mark(limit);
                for (int i = 0; i < distance; i++) in.read();
                show("mark " + limit + " " + distance, () -> {
                    in.reset();
                    return in.read() + " " + in.readAllBytes().length;
                });
                in.close();
                if (distance == 3) show("closed", in::read);
            }
        }
        InputStream joined = new SequenceInputStream(new ByteArrayInputStream(ramp(9000)),
                new ByteArrayInputStream(ramp(9)));
        show("some", () -> Arrays.hashCode(joined.readNBytes(8500)) + " "
                + joined.transferTo(new ByteArrayOutputStream()));
    }

    static void text() throws IOException {
        ByteArrayOutputStream sink = new ByteArrayOutputStream();
        PrintWriter writer = new PrintWriter(sink);
        writer.print("one\r\ntwo \u00E9\n");
        writer.append("\uD83D").append("\uDE00").println(3);
        writer.close();
        writer.print("late");
        show("error", writer::checkError);
        LineNumberReader reader =
                new LineNumberReader(new InputStreamReader(new ByteArrayInputStream(sink.toByteArray())));
        for (String line; (line = reader.readLine()) != null; ) {
            System.out.println(reader.getLineNumber() + " " + line.length() + " " + line.hashCode());
        }
        PushbackReader pushback = new PushbackReader(new CharArrayReader("bc".toCharArray()));
        pushback.unread('a');
        StringWriter copy = new StringWriter();
        show("copied", () -> pushback.transferTo(copy) + " " + copy);
        StreamTokenizer tokens = new StreamTokenizer(new StringReader("x 12.5 'q r' // no"));
        while (tokens.nextToken() != StreamTokenizer.TT_EOF) System.out.println(tokens);
    }

    static void checksums() {
        for (Checksum checksum : new Checksum[] {new CRC32(), new CRC32C(), new Adler32()}) {
            checksum.update(0x1FF);
            checksum.update(ramp(7000), 5, 6990);
            checksum.update(ByteBuffer.wrap(ramp(50)).position(7).asReadOnlyBuffer());
            show("checksum", checksum::getValue);
            show("range", () -> {
                checksum.update(new byte[2], 1, 2);
                return null;
            });
        }
    }

    public static void main(String[] args) throws IOException {
        buffers(ByteOrder.BIG_ENDIAN);
        buffers(ByteOrder.LITTLE_ENDIAN);
        comparisons();
        data();
        marks();
        text();
        checksums();
    }
}
