package java.io;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;

/** Decodes modified UTF-8 without access to the inside of strings. */
@Patch(value = "java.io.DataInputStream", replacesInitializer = true)
final class DataInputStreamPatch {
    private static final byte[] EMPTY_BYTE_ARRAY = {};
    private static final char[] EMPTY_CHAR_ARRAY = {};

    @Replace
    public static String readUTF(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readUnsignedShort()];
        in.readFully(bytes, 0, bytes.length);
        char[] chars = new char[bytes.length];
        int count = 0;
        for (int at = 0, size; at < bytes.length; at += size) {
            int value = bytes[at] & 0xFF;
            size = value < 0x80 ? 1 : value < 0xE0 ? 2 : 3;
            if (value >> 6 == 2 || value >= 0xF0) throw malformedAround(at);
            if (at + size > bytes.length) throw new UTFDataFormatException("malformed input: partial character at end");
            if (size > 1) value &= 0x7F >> size;
            for (int i = 1; i < size; i++) {
                if ((bytes[at + i] & 0xC0) != 0x80) throw malformedAround(at + 2);
                value = value << 6 | bytes[at + i] & 0x3F;
            }
            chars[count++] = (char) value;
        }
        return new String(chars, 0, count);
    }

    @Add
    private static UTFDataFormatException malformedAround(int index) {
        return new UTFDataFormatException("malformed input around byte " + index);
    }
}
