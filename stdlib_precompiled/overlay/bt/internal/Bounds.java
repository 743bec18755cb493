package bt.internal;

/** The range tests and messages of the library. The int forms keep 64-bit arithmetic out of an image. */
public final class Bounds {
    private static final String OUTSIDE = " out of bounds for length ";

    private Bounds() {}

    public static boolean isIndex(int index, int length) {
        return index >= 0 && index < length;
    }

    public static boolean isRange(int from, int to, int length) {
        return from >= 0 && from <= to && to <= length;
    }

    public static boolean isSlice(int from, int size, int length) {
        return (from | size | length) >= 0 && size <= length - from;
    }

    public static String badIndex(int index, int length) {
        return "Index " + index + OUTSIDE + length;
    }

    public static String badRange(int from, int to, int length) {
        return "Range [" + from + ", " + to + ")" + OUTSIDE + length;
    }

    public static String badSlice(int from, int size, int length) {
        return "Range [" + from + ", " + from + " + " + size + ")" + OUTSIDE + length;
    }

    public static String badIndex(long index, long length) {
        return "Index " + index + OUTSIDE + length;
    }

    public static String badRange(long from, long to, long length) {
        return "Range [" + from + ", " + to + ")" + OUTSIDE + length;
    }

    public static String badSlice(long from, long size, long length) {
        return "Range [" + from + ", " + from + " + " + size + ")" + OUTSIDE + length;
    }
}
