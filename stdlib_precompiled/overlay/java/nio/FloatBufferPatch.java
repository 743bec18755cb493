package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.FloatBuffer", replacesInitializer = true)
abstract class FloatBufferPatch {
    abstract float get(int index);

    abstract FloatBuffer put(int index, float value);

    abstract Object base();

    @Replace
    private FloatBufferPatch getArray(int index, float[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    FloatBufferPatch putArray(int index, float[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, FloatBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            float[] copy = new float[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapFloatBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
