package bt.internal.charset;

import bt.internal.BufferSize;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;

/** Writes to a stream in a standard charset. */
public final class EncodingWriter extends Writer {
    private final OutputStream out;
    private final Encoding encoding;
    private byte[] bytes = new byte[Math.min(BufferSize.standard(), 512)];
    private int count;
    private boolean started;
    /** The first half of a surrogate pair that awaits its second, or 0. */
    private char highSurrogate;

    EncodingWriter(OutputStream out, Encoding encoding) {
        this.out = out;
        this.encoding = encoding;
    }

    @Override
    public synchronized void write(int value) throws IOException {
        requireOpen();
        if (!started && encoding.writesMark()) put(Encoding.BYTE_ORDER_MARK);
        started = true;
        char c = (char) value, high = highSurrogate;
        highSurrogate = 0;
        if (high != 0 && Character.isLowSurrogate(c)) {
            put(Character.toCodePoint(high, c));
            return;
        }
        if (high != 0) put(high);
        if (Character.isHighSurrogate(c)) highSurrogate = c;
        else put(c);
    }

    @Override
    public synchronized void write(char[] chars, int offset, int length) throws IOException {
        requireOpen();
        if (offset < 0 || length < 0 || length > chars.length - offset) throw new IndexOutOfBoundsException();
        for (int i = 0; i < length; i++) write(chars[offset + i]);
    }

    private void put(int codePoint) throws IOException {
        codePoint = encoding.encodable(codePoint);
        int size = encoding.size(codePoint);
        if (size > bytes.length - count) drain();
        encoding.write(codePoint, bytes, count, size);
        count += size;
    }

    /** Hands the bytes to the stream without flushing that. */
    public synchronized void drain() throws IOException {
        requireOpen();
        if (count > 0) out.write(bytes, 0, count);
        count = 0;
    }

    @Override
    public synchronized void flush() throws IOException {
        drain();
        out.flush();
    }

    @Override
    public synchronized void close() throws IOException {
        if (bytes == null) return;
        try (out) {
            if (highSurrogate != 0) put(highSurrogate);
            flush();
        } finally {
            bytes = null;
        }
    }

    private void requireOpen() throws IOException {
        if (bytes == null) throw new IOException("Stream closed");
    }
}
