package jdk.internal.util;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Compares and hashes element by element, where the library reads words through Unsafe. */
@Patch(value = "jdk.internal.util.ArraysSupport", replacesInitializer = true)
final class ArraysSupportPatch {
    @Unsupported("there is no access to raw memory")
    public static native int vectorizedMismatch(Object a, long aAt, Object b, long bAt, int length, int scale);

    @Unsupported("strings keep no byte arrays")
    public static native int hashCodeOfUTF16(byte[] a, int from, int length, int hash);

    @Replace
    public static int mismatch(boolean[] a, boolean[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(boolean[] a, int aFrom, boolean[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(byte[] a, byte[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(byte[] a, int aFrom, byte[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(char[] a, char[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(char[] a, int aFrom, char[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(short[] a, short[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(short[] a, int aFrom, short[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(int[] a, int[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(int[] a, int aFrom, int[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(long[] a, long[] b, int length) {
        return mismatch(a, 0, b, 0, length);
    }

    @Replace
    public static int mismatch(long[] a, int aFrom, long[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a[aFrom + i] != b[bFrom + i]) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(float[] a, int aFrom, float[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (Float.floatToIntBits(a[aFrom + i]) != Float.floatToIntBits(b[bFrom + i])) return i;
        }
        return -1;
    }

    @Replace
    public static int mismatch(double[] a, int aFrom, double[] b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (Double.doubleToLongBits(a[aFrom + i]) != Double.doubleToLongBits(b[bFrom + i])) return i;
        }
        return -1;
    }

    @Replace
    public static int hashCode(byte[] a, int from, int length, int hash) {
        for (int i = 0; i < length; i++) hash = 31 * hash + a[from + i];
        return hash;
    }

    @Replace
    public static int hashCode(char[] a, int from, int length, int hash) {
        for (int i = 0; i < length; i++) hash = 31 * hash + a[from + i];
        return hash;
    }

    @Replace
    public static int hashCode(short[] a, int from, int length, int hash) {
        for (int i = 0; i < length; i++) hash = 31 * hash + a[from + i];
        return hash;
    }

    @Replace
    public static int hashCode(int[] a, int from, int length, int hash) {
        for (int i = 0; i < length; i++) hash = 31 * hash + a[from + i];
        return hash;
    }

    @Replace
    public static int hashCodeOfUnsigned(byte[] a, int from, int length, int hash) {
        for (int i = 0; i < length; i++) hash = 31 * hash + (a[from + i] & 0xFF);
        return hash;
    }
}
