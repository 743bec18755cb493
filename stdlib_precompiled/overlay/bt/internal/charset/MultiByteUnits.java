package bt.internal.charset;

/** UTF-16 and UTF-32: units of two or four bytes, in an order that is fixed or that a leading mark gives. */
final class MultiByteUnits extends Encoding {
    static final int BIG = 0, LITTLE = 1, MARKED = 2;

    private final int width;
    private final int order;
    private boolean littleEndian;
    private boolean started;

    MultiByteUnits(int width, int order) {
        this.width = width;
        this.order = order;
        reset();
    }

    @Override
    public void reset() {
        littleEndian = order == LITTLE;
        started = false;
    }

    @Override
    public int read(byte[] bytes, int at, int end) {
        if (end - at < width) return INCOMPLETE;
        consumed = width;
        int unit = unit(bytes, at);
        if (!started) {
            started = true;
            // UTF-32 drops a mark that agrees with a fixed order; UTF-16 keeps it as a character.
            if (unit == BYTE_ORDER_MARK && (order == MARKED || width == 4)) return MARK;
            if (order == MARKED && unit == 0xFFFE << 8 * (width - 2)) {
                littleEndian = true;
                return MARK;
            }
        }
        if (width == 4) return Character.isValidCodePoint(unit) ? unit : MALFORMED;
        if (!isSurrogate(unit)) return unit;
        if (Character.isLowSurrogate((char) unit)) return MALFORMED;
        if (end - at < 4) return INCOMPLETE;
        consumed = 4;
        char low = (char) unit(bytes, at + 2);
        return Character.isLowSurrogate(low) ? Character.toCodePoint((char) unit, low) : MALFORMED;
    }

    private int unit(byte[] bytes, int at) {
        int unit = 0;
        for (int i = 0; i < width; i++) unit = unit << 8 | bytes[at + (littleEndian ? width - 1 - i : i)] & 0xFF;
        return unit;
    }

    @Override
    public int size(int codePoint) {
        return codePoint > 0xFFFF ? 4 : width;
    }

    @Override
    public void write(int codePoint, byte[] bytes, int at, int size) {
        if (size > width) {
            write(Character.highSurrogate(codePoint), bytes, at, 2);
            write(Character.lowSurrogate(codePoint), bytes, at + 2, 2);
            return;
        }
        for (int i = 0; i < width; i++) bytes[at + (littleEndian ? i : width - 1 - i)] = (byte) (codePoint >> 8 * i);
    }

    @Override
    public int substitute() {
        return REPLACEMENT;
    }

    @Override
    public boolean writesMark() {
        return order == MARKED && width == 2;
    }
}
