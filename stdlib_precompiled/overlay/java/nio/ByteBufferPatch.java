package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** Copies without Unsafe. */
@Patch(value = "java.nio.ByteBuffer", replacesInitializer = true)
abstract class ByteBufferPatch {
    byte[] hb;
    int offset;

    abstract byte get(int index);

    abstract ByteBuffer put(int index, byte value);

    @Replace
    private ByteBufferPatch getArray(int index, byte[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    ByteBufferPatch putArray(int index, byte[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, ByteBufferPatch source, int from, int length) {
        System.arraycopy(source.hb, source.offset + from, hb, offset + index, length);
    }

    @Unsupported("there is no memory outside the heap; use ByteBuffer.allocate")
    public static native ByteBuffer allocateDirect(int capacity);

    @Patch(value = "java.nio.HeapByteBuffer", replacesInitializer = true)
    static final class HeapPatch {
        private static long ARRAY_INDEX_SCALE = 1;
    }
}
