package java.io;

import bt.internal.BufferSize;
import bt.internal.Patch;
import bt.internal.Replace;

/** Fits its default buffer to the heap. */
@Patch("java.io.BufferedWriter")
abstract class BufferedWriterPatch extends Writer {
    BufferedWriterPatch(Writer out, int size) {}

    @Replace
    public BufferedWriterPatch(Writer out) {
        this(out, BufferSize.standard());
    }
}
