package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.DoubleBuffer", replacesInitializer = true)
abstract class DoubleBufferPatch {
    abstract double get(int index);

    abstract DoubleBuffer put(int index, double value);

    abstract Object base();

    @Replace
    private DoubleBufferPatch getArray(int index, double[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    DoubleBufferPatch putArray(int index, double[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, DoubleBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            double[] copy = new double[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapDoubleBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
