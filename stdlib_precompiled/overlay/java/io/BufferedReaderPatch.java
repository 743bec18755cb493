package java.io;

import bt.internal.BufferSize;
import bt.internal.Patch;
import bt.internal.Replace;

/** Fits its default buffer to the heap. */
@Patch("java.io.BufferedReader")
abstract class BufferedReaderPatch extends Reader {
    BufferedReaderPatch(Reader in, int size) {}

    @Replace
    public BufferedReaderPatch(Reader in) {
        this(in, BufferSize.standard());
    }
}
