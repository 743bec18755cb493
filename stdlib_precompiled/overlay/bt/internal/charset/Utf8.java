package bt.internal.charset;

/** UTF-8. A malformed sequence ends before the first byte that cannot continue it. */
public final class Utf8 extends Encoding {
    @Override
    public int read(byte[] bytes, int at, int end) {
        int lead = bytes[at] & 0xFF;
        consumed = 1;
        if (lead < 0x80) return lead;
        if (lead < 0xC2 || lead > 0xF4) return MALFORMED;
        int size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        int codePoint = lead & (0x7F >> size);
        // The range of the second byte rules out overlong forms and values beyond Unicode.
        int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int highest = lead == 0xF4 ? 0x8F : 0xBF;
        for (; consumed < size; consumed++) {
            if (at + consumed == end) return INCOMPLETE;
            int next = bytes[at + consumed] & 0xFF;
            if (next < lowest || next > highest) return MALFORMED;
            codePoint = codePoint << 6 | next & 0x3F;
            lowest = 0x80;
            highest = 0xBF;
        }
        return isSurrogate(codePoint) ? MALFORMED : codePoint;
    }

    @Override
    public int size(int codePoint) {
        return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
    }

    @Override
    public void write(int codePoint, byte[] bytes, int at, int size) {
        for (int i = size - 1; i > 0; i--, codePoint >>= 6) bytes[at + i] = (byte) (0x80 | codePoint & 0x3F);
        bytes[at] = (byte) (size == 1 ? codePoint : 0xFF00 >> size | codePoint);
    }
}
