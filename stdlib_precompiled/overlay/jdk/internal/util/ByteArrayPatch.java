package jdk.internal.util;

import bt.internal.Bytes;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Assembles values from single bytes, where the library has VarHandles. */
@Patch(value = "jdk.internal.util.ByteArray", replacesInitializer = true)
@Unsupported("only serialization needs the other accesses")
final class ByteArrayPatch {
    @Replace
    public static char getChar(byte[] bytes, int at) {
        return (char) Bytes.get(bytes, at, 2, true);
    }

    @Replace
    public static void setChar(byte[] bytes, int at, char value) {
        Bytes.put(bytes, at, 2, value, true);
    }

    @Replace
    public static short getShort(byte[] bytes, int at) {
        return (short) Bytes.get(bytes, at, 2, true);
    }

    @Replace
    public static void setShort(byte[] bytes, int at, short value) {
        Bytes.put(bytes, at, 2, value, true);
    }

    @Replace
    public static int getUnsignedShort(byte[] bytes, int at) {
        return Bytes.get(bytes, at, 2, true);
    }

    @Replace
    public static void setUnsignedShort(byte[] bytes, int at, int value) {
        Bytes.put(bytes, at, 2, value, true);
    }

    @Replace
    public static int getInt(byte[] bytes, int at) {
        return Bytes.get(bytes, at, 4, true);
    }

    @Replace
    public static void setInt(byte[] bytes, int at, int value) {
        Bytes.put(bytes, at, 4, value, true);
    }

    @Replace
    public static float getFloat(byte[] bytes, int at) {
        return Float.intBitsToFloat(Bytes.get(bytes, at, 4, true));
    }

    @Replace
    public static void setFloat(byte[] bytes, int at, float value) {
        Bytes.put(bytes, at, 4, Float.floatToIntBits(value), true);
    }

    @Replace
    public static long getLong(byte[] bytes, int at) {
        return Bytes.getLong(bytes, at, true);
    }

    @Replace
    public static void setLong(byte[] bytes, int at, long value) {
        Bytes.putLong(bytes, at, value, true);
    }

    @Replace
    public static double getDouble(byte[] bytes, int at) {
        return Double.longBitsToDouble(Bytes.getLong(bytes, at, true));
    }

    @Replace
    public static void setDouble(byte[] bytes, int at, double value) {
        Bytes.putLong(bytes, at, Double.doubleToLongBits(value), true);
    }
}
