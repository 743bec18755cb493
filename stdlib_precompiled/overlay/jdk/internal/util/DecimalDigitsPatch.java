package jdk.internal.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Writes digits without a table and without {@code Unsafe}. */
@Patch(value = "jdk.internal.util.DecimalDigits", replacesInitializer = true)
final class DecimalDigitsPatch {
    @Replace
    public static void putPair(char[] buffer, int index, int value) {
        buffer[index] = (char) ('0' + value / 10);
        buffer[index + 1] = (char) ('0' + value % 10);
    }

    @Replace
    public static void uncheckedPutPairLatin1(byte[] buffer, int index, int value) {
        uncheckedPutCharLatin1(buffer, index, '0' + value / 10);
        uncheckedPutCharLatin1(buffer, index + 1, '0' + value % 10);
    }

    @Replace
    private static void uncheckedPutCharLatin1(byte[] buffer, int index, int c) {
        buffer[index] = (byte) c;
    }

    @Unsupported("strings have no byte array inside")
    public static native void uncheckedPutPairUTF16(byte[] buffer, int index, int value);

    @Unsupported("strings have no byte array inside")
    private static native void uncheckedPutCharUTF16(byte[] buffer, int index, int c);
}
