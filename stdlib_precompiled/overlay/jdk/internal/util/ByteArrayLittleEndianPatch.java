package jdk.internal.util;

import bt.internal.Bytes;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Assembles values from single bytes, where the library has VarHandles. */
@Patch(value = "jdk.internal.util.ByteArrayLittleEndian", replacesInitializer = true)
@Unsupported("only serialization needs the other accesses")
final class ByteArrayLittleEndianPatch {
    @Replace
    public static char getChar(byte[] bytes, int at) {
        return (char) Bytes.get(bytes, at, 2, false);
    }

    @Replace
    public static void setChar(byte[] bytes, int at, char value) {
        Bytes.put(bytes, at, 2, value, false);
    }

    @Replace
    public static short getShort(byte[] bytes, int at) {
        return (short) Bytes.get(bytes, at, 2, false);
    }

    @Replace
    public static void setShort(byte[] bytes, int at, short value) {
        Bytes.put(bytes, at, 2, value, false);
    }

    @Replace
    public static int getUnsignedShort(byte[] bytes, int at) {
        return Bytes.get(bytes, at, 2, false);
    }

    @Replace
    public static void setUnsignedShort(byte[] bytes, int at, int value) {
        Bytes.put(bytes, at, 2, value, false);
    }

    @Replace
    public static int getInt(byte[] bytes, int at) {
        return Bytes.get(bytes, at, 4, false);
    }

    @Replace
    public static void setInt(byte[] bytes, int at, int value) {
        Bytes.put(bytes, at, 4, value, false);
    }

    @Replace
    public static long getLong(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at, false);
    }

    @Replace
    public static void setLong(byte[] bytes, int at, long value) {
        Bytes.putLong(bytes, at, value, false);
    }
}
