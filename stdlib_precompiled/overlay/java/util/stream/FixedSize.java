package java.util.stream;

/** Catches a source whose elements do not come to the size that it reported. */
final class FixedSize {
    private FixedSize() {}

    static void checkBegin(long size, int fixed) {
        if (size != fixed) {
            throw new IllegalStateException("Begin size " + size + " is not equal to fixed size " + fixed);
        }
    }

    static void checkRoom(int size, int fixed) {
        if (size >= fixed) throw new IllegalStateException("Accept exceeded fixed size of " + fixed);
    }

    static void checkFull(String stage, int size, int fixed) {
        if (size < fixed) {
            throw new IllegalStateException(stage + " size " + size + " is less than fixed size " + fixed);
        }
    }
}
