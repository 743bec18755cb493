package bt.internal.charset;

import bt.internal.BufferSize;
import bt.internal.Vm;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/** Reads a stream in a standard charset. */
final class DecodingReader extends Reader {
    private final InputStream in;
    private final Encoding encoding;
    private byte[] bytes = new byte[BufferSize.standard()];
    private int position;
    private int limit;
    /** The second half of a surrogate pair whose first half has been read, or 0. */
    private char lowSurrogate;

    DecodingReader(InputStream in, Encoding encoding) {
        this.in = in;
        this.encoding = encoding;
    }

    @Override
    public synchronized int read() throws IOException {
        requireOpen();
        return next(true);
    }

    @Override
    public synchronized int read(char[] chars, int offset, int length) throws IOException {
        requireOpen();
        if (offset < 0 || length < 0 || length > chars.length - offset) throw new IndexOutOfBoundsException();
        int count = 0;
        for (int c; count < length && (c = next(count == 0)) >= 0; count++) chars[offset + count] = (char) c;
        return count == 0 && length > 0 ? -1 : count;
    }

    /** The next character; -1 at the end, and where it would have to wait but may not. */
    private int next(boolean mayWait) throws IOException {
        if (lowSurrogate != 0) {
            char low = lowSurrogate;
            lowSurrogate = 0;
            return low;
        }
        while (true) {
            int codePoint = position < limit ? encoding.read(bytes, position, limit) : Encoding.INCOMPLETE;
            if (codePoint == Encoding.INCOMPLETE) {
                if (!mayWait && !hasInput()) return -1;
                if (fill()) continue;
                encoding.reset();
                if (position == limit) return -1;
                position = limit;
                return Encoding.REPLACEMENT;
            }
            position += encoding.consumed;
            if (codePoint == Encoding.MARK) continue;
            if (codePoint == Encoding.MALFORMED) return Encoding.REPLACEMENT;
            if (codePoint <= 0xFFFF) return codePoint;
            lowSurrogate = Character.lowSurrogate(codePoint);
            return Character.highSurrogate(codePoint);
        }
    }

    private boolean fill() throws IOException {
        limit -= position;
        Vm.copyElements(bytes, position, bytes, 0, limit);
        position = 0;
        int count = in.read(bytes, limit, bytes.length - limit);
        if (count == 0) throw new IOException("Underlying input stream returned zero bytes");
        if (count < 0) return false;
        limit += Math.min(count, bytes.length - limit);
        return true;
    }

    private boolean hasInput() {
        try {
            return in.available() > 0;
        } catch (IOException unknown) {
            return false;
        }
    }

    @Override
    public boolean ready() throws IOException {
        requireOpen();
        return lowSurrogate != 0 || position < limit || hasInput();
    }

    @Override
    public void close() throws IOException {
        if (bytes == null) return;
        bytes = null;
        in.close();
    }

    private void requireOpen() throws IOException {
        if (bytes == null) throw new IOException("Stream closed");
    }
}
