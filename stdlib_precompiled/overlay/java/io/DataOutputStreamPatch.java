package java.io;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.charset.Utf8;

/** Encodes modified UTF-8 without access to the inside of strings. */
@Patch(value = "java.io.DataOutputStream", replacesInitializer = true)
final class DataOutputStreamPatch {
    private static native String tooLongMsg(String text, int size);

    @Replace
    static int writeUTF(String text, DataOutput out) throws IOException {
        int size = 0;
        for (int i = 0; i < text.length(); i++) size += sizeOf(text.charAt(i));
        if (size > 0xFFFF) throw new UTFDataFormatException(tooLongMsg(text, size));
        byte[] bytes = new byte[2 + size];
        bytes[0] = (byte) (size >> 8);
        bytes[1] = (byte) size;
        Utf8 utf8 = new Utf8();
        for (int i = 0, at = 2; i < text.length(); i++) {
            char c = text.charAt(i);
            utf8.write(c, bytes, at, sizeOf(c));
            at += sizeOf(c);
        }
        out.write(bytes, 0, bytes.length);
        return bytes.length;
    }

    @Add
    private static int sizeOf(char c) {
        return c >= 0x800 ? 3 : c >= 0x80 || c == 0 ? 2 : 1;
    }
}
