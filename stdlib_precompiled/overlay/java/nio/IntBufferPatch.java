package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.IntBuffer", replacesInitializer = true)
abstract class IntBufferPatch {
    abstract int get(int index);

    abstract IntBuffer put(int index, int value);

    abstract Object base();

    @Replace
    private IntBufferPatch getArray(int index, int[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    IntBufferPatch putArray(int index, int[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, IntBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            int[] copy = new int[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapIntBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
