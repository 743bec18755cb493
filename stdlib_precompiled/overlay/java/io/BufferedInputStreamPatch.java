package java.io;

import bt.internal.Add;
import bt.internal.BufferSize;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Arrays;

/** Swaps its buffer without Unsafe, and fits its default size to the heap. */
@Patch(value = "java.io.BufferedInputStream", replacesInitializer = true)
abstract class BufferedInputStreamPatch extends FilterInputStream {
    private static final byte[] EMPTY = {};

    private int initialSize;
    protected byte[] buf;
    protected int count, pos, markpos, marklimit;

    BufferedInputStreamPatch(InputStream in, int size) {
        super(in);
    }

    @Replace
    public BufferedInputStreamPatch(InputStream in) {
        this(in, BufferSize.standard());
    }

    private native InputStream getInIfOpen() throws IOException;

    @Replace
    private byte[] getBufIfOpen(boolean allocate) throws IOException {
        if (buf == null) throw new IOException("Stream closed");
        if (allocate && buf == EMPTY) buf = new byte[initialSize];
        return buf;
    }

    @Replace
    private void fill() throws IOException {
        if (pos >= getBufIfOpen(true).length) makeRoom();
        if (markpos < 0) pos = 0;
        count = pos;
        count += Math.max(0, getInIfOpen().read(buf, pos, buf.length - pos));
    }

    /** Drops what precedes the mark, or else grows up to the mark's limit, or else gives the mark up. */
    @Add
    private void makeRoom() {
        if (markpos > 0) {
            pos -= markpos;
            System.arraycopy(buf, markpos, buf, 0, pos);
            markpos = 0;
        } else if (markpos == 0 && buf.length < marklimit) {
            buf = Arrays.copyOf(buf, pos + Math.min(pos, marklimit - pos));
        } else {
            markpos = -1;
        }
    }

    @Replace
    public void close() throws IOException {
        InputStream source = buf == null ? null : in;
        buf = null;
        in = null;
        if (source != null) source.close();
    }
}
