package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.LongBuffer", replacesInitializer = true)
abstract class LongBufferPatch {
    abstract long get(int index);

    abstract LongBuffer put(int index, long value);

    abstract Object base();

    @Replace
    private LongBufferPatch getArray(int index, long[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    LongBufferPatch putArray(int index, long[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, LongBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            long[] copy = new long[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapLongBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
