package bt.internal.charset;

import bt.internal.Vm;

/** The byte form of single code points, for one text at a time. It needs neither buffers nor a Charset. */
public abstract class Encoding {
    /** The most bytes that one code point takes. */
    public static final int MAX_BYTES = 4;

    /** Results of {@link #read} that are no code point. */
    public static final int MALFORMED = -1, INCOMPLETE = -2, MARK = -3;

    public static final char BYTE_ORDER_MARK = '\uFEFF', REPLACEMENT = '\uFFFD';

    /** How many bytes the last {@link #read} covered. */
    public int consumed;

    /** Decodes the sequence at {@code at}, which is below {@code end}. */
    public abstract int read(byte[] bytes, int at, int end);

    /** The number of bytes of a code point that is no surrogate; 0 if it has no encoding. */
    public abstract int size(int codePoint);

    /** Encodes a code point into as many bytes as {@link #size} gave. */
    public abstract void write(int codePoint, byte[] bytes, int at, int size);

    /** What is encoded in place of a code point that cannot be. */
    public int substitute() {
        return '?';
    }

    /** Whether encoded text starts with a byte order mark. */
    public boolean writesMark() {
        return false;
    }

    /** Prepares to read another text. */
    public void reset() {}

    public static boolean isSurrogate(int codePoint) {
        return codePoint >> 11 == 0xD800 >> 11;
    }

    /** The code point itself if it has an encoding, or else the substitute. */
    public final int encodable(int codePoint) {
        return isSurrogate(codePoint) || size(codePoint) == 0 ? substitute() : codePoint;
    }

    public final byte[] encode(String text) {
        byte[] bytes = new byte[encode(text, null)];
        encode(text, bytes);
        return bytes;
    }

    /** Counts the bytes, and stores them unless the array is null. */
    private int encode(String text, byte[] bytes) {
        int length = text.length(), count = 0;
        if (length > 0 && writesMark()) count = put(BYTE_ORDER_MARK, bytes, 0);
        for (int i = 0; i < length; i++) {
            int codePoint = Vm.getChar(text, i);
            if (Character.isHighSurrogate((char) codePoint) && i + 1 < length) {
                char next = Vm.getChar(text, i + 1);
                if (Character.isLowSurrogate(next)) {
                    codePoint = Character.toCodePoint((char) codePoint, next);
                    i++;
                }
            }
            count += put(encodable(codePoint), bytes, count);
        }
        return count;
    }

    private int put(int codePoint, byte[] bytes, int at) {
        int size = size(codePoint);
        if (bytes != null) write(codePoint, bytes, at, size);
        return size;
    }

    public final String decode(byte[] bytes, int offset, int length) {
        int end = offset + length, count = 0, allBits = 0;
        for (int at = offset; at < end; at += consumed) {
            int codePoint = readReplacing(bytes, at, end);
            if (codePoint == MARK) continue;
            count += codePoint > 0xFFFF ? 2 : 1;
            allBits |= codePoint;
        }
        reset();
        String text = Vm.newString(count, allBits > 0xFF);
        for (int at = offset, i = 0; at < end; at += consumed) {
            int codePoint = readReplacing(bytes, at, end);
            if (codePoint > 0xFFFF) {
                Vm.setChar(text, i++, Character.highSurrogate(codePoint));
                codePoint = Character.lowSurrogate(codePoint);
            }
            if (codePoint != MARK) Vm.setChar(text, i++, (char) codePoint);
        }
        return text;
    }

    /** As {@link #read}, where no input follows {@code end}: gives a code point or {@link #MARK}. */
    public final int readReplacing(byte[] bytes, int at, int end) {
        int codePoint = read(bytes, at, end);
        if (codePoint == INCOMPLETE) consumed = end - at;
        return codePoint == MALFORMED || codePoint == INCOMPLETE ? REPLACEMENT : codePoint;
    }
}
