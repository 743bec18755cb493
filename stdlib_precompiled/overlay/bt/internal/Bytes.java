package bt.internal;

/** Integers in byte arrays, at any alignment. */
public final class Bytes {
    private Bytes() {}

    /** The unsigned value of two bytes, or the value of four. */
    public static int get(byte[] bytes, int at, int size, boolean bigEndian) {
        int value = 0;
        for (int i = 0; i < size; i++) value = value << 8 | bytes[at + (bigEndian ? i : size - 1 - i)] & 0xFF;
        return value;
    }

    public static void put(byte[] bytes, int at, int size, int value, boolean bigEndian) {
        for (int i = 0; i < size; i++, value >>= 8) bytes[at + (bigEndian ? size - 1 - i : i)] = (byte) value;
    }

    public static long getLong(byte[] bytes, int at, boolean bigEndian) {
        long high = get(bytes, bigEndian ? at : at + 4, 4, bigEndian);
        return high << 32 | get(bytes, bigEndian ? at + 4 : at, 4, bigEndian) & 0xFFFFFFFFL;
    }

    public static void putLong(byte[] bytes, int at, long value, boolean bigEndian) {
        put(bytes, bigEndian ? at : at + 4, 4, (int) (value >> 32), bigEndian);
        put(bytes, bigEndian ? at + 4 : at, 4, (int) value, bigEndian);
    }
}
