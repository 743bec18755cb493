package java.nio;

/** Finds the first elements of two buffers that differ. NaNs are equal, and so are the two zeros. */
final class BufferMismatch {
    private BufferMismatch() {}

    static int mismatch(ByteBuffer a, int aFrom, ByteBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a.get(aFrom + i) != b.get(bFrom + i)) return i;
        }
        return -1;
    }

    static int mismatch(CharBuffer a, int aFrom, CharBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a.get(aFrom + i) != b.get(bFrom + i)) return i;
        }
        return -1;
    }

    static int mismatch(ShortBuffer a, int aFrom, ShortBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a.get(aFrom + i) != b.get(bFrom + i)) return i;
        }
        return -1;
    }

    static int mismatch(IntBuffer a, int aFrom, IntBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a.get(aFrom + i) != b.get(bFrom + i)) return i;
        }
        return -1;
    }

    static int mismatch(LongBuffer a, int aFrom, LongBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            if (a.get(aFrom + i) != b.get(bFrom + i)) return i;
        }
        return -1;
    }

    static int mismatch(FloatBuffer a, int aFrom, FloatBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            float x = a.get(aFrom + i), y = b.get(bFrom + i);
            if (x != y && !(Float.isNaN(x) && Float.isNaN(y))) return i;
        }
        return -1;
    }

    static int mismatch(DoubleBuffer a, int aFrom, DoubleBuffer b, int bFrom, int length) {
        for (int i = 0; i < length; i++) {
            double x = a.get(aFrom + i), y = b.get(bFrom + i);
            if (x != y && !(Double.isNaN(x) && Double.isNaN(y))) return i;
        }
        return -1;
    }
}
