package java.io;

import bt.internal.Patch;
import bt.internal.Replace;

/** Allocates no lock: {@code System.out} is one of these, in every image. */
@Patch("java.io.FilterOutputStream")
abstract class FilterOutputStreamPatch extends OutputStream {
    protected OutputStream out;
    private boolean closed;

    @Replace
    public FilterOutputStreamPatch(OutputStream out) {
        this.out = out;
    }

    /** If both fail, the failure to close is the one thrown. */
    @Replace
    public void close() throws IOException {
        if (closed) return;
        closed = true;
        try {
            flush();
        } catch (Throwable flushing) {
            try {
                out.close();
            } catch (Throwable closing) {
                if (closing != flushing) closing.addSuppressed(flushing);
                throw closing;
            }
            throw flushing;
        }
        out.close();
    }
}
