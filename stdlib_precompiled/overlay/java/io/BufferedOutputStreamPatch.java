package java.io;

import bt.internal.BufferSize;
import bt.internal.Patch;
import bt.internal.Replace;

/** Fits its default buffer to the heap. */
@Patch("java.io.BufferedOutputStream")
abstract class BufferedOutputStreamPatch extends FilterOutputStream {
    BufferedOutputStreamPatch(OutputStream out, int size) {
        super(out);
    }

    @Replace
    public BufferedOutputStreamPatch(OutputStream out) {
        this(out, BufferSize.standard());
    }
}
