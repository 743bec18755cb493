package java.lang;

import bt.internal.Vm;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Reads a resource straight from flash. */
final class ResourceStream extends InputStream {
    /** A byte to a character; null once the stream is closed. */
    private String content;

    private int position, mark;

    ResourceStream(String content) {
        this.content = content;
    }

    @Override
    public int available() throws IOException {
        if (content == null) {
            throw new IOException("Stream closed");
        }
        return content.length() - position;
    }

    @Override
    public int read() throws IOException {
        return available() == 0 ? -1 : Vm.getChar(content, position++);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int left = available();
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (left == 0 && length > 0) {
            return -1;
        }
        int count = Math.min(left, length);
        for (int i = 0; i < count; i++) {
            bytes[offset + i] = (byte) Vm.getChar(content, position++);
        }
        return count;
    }

    @Override
    public byte[] readAllBytes() throws IOException {
        byte[] bytes = new byte[available()];
        read(bytes, 0, bytes.length);
        return bytes;
    }

    @Override
    public long skip(long count) throws IOException {
        int skipped = (int) Math.max(0, Math.min(count, available()));
        position += skipped;
        return skipped;
    }

    @Override
    public boolean markSupported() {
        return true;
    }

    @Override
    public void mark(int limit) {
        mark = position;
    }

    @Override
    public void reset() {
        position = mark;
    }

    @Override
    public void close() {
        content = null;
    }
}
