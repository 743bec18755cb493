package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.ShortBuffer", replacesInitializer = true)
abstract class ShortBufferPatch {
    abstract short get(int index);

    abstract ShortBuffer put(int index, short value);

    abstract Object base();

    @Replace
    private ShortBufferPatch getArray(int index, short[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    ShortBufferPatch putArray(int index, short[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, ShortBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            short[] copy = new short[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapShortBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
