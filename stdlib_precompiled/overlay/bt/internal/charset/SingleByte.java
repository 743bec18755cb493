package bt.internal.charset;

/** ASCII and Latin-1: the code points below a limit stand for themselves. */
final class SingleByte extends Encoding {
    private final int limit;

    SingleByte(int limit) {
        this.limit = limit;
    }

    @Override
    public int read(byte[] bytes, int at, int end) {
        int value = bytes[at] & 0xFF;
        consumed = 1;
        return value < limit ? value : MALFORMED;
    }

    @Override
    public int size(int codePoint) {
        return codePoint < limit ? 1 : 0;
    }

    @Override
    public void write(int codePoint, byte[] bytes, int at, int size) {
        bytes[at] = (byte) codePoint;
    }
}
