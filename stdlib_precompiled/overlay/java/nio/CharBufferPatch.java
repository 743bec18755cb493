package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;

/** Copies without Unsafe. */
@Patch(value = "java.nio.CharBuffer", replacesInitializer = true)
abstract class CharBufferPatch {
    abstract char get(int index);

    abstract CharBuffer put(int index, char value);

    abstract Object base();

    @Replace
    private CharBufferPatch getArray(int index, char[] target, int offset, int length) {
        for (int i = 0; i < length; i++) target[offset + i] = get(index + i);
        return this;
    }

    @Replace
    CharBufferPatch putArray(int index, char[] source, int offset, int length) {
        for (int i = 0; i < length; i++) put(index + i, source[offset + i]);
        return this;
    }

    @Replace
    void putBuffer(int index, CharBufferPatch source, int from, int length) {
        if (source.base() == base()) {
            char[] copy = new char[length];
            source.getArray(from, copy, 0, length);
            putArray(index, copy, 0, length);
        } else {
            for (int i = 0; i < length; i++) put(index + i, source.get(from + i));
        }
    }

    @Patch(value = "java.nio.HeapCharBuffer", replacesInitializer = true)
    static final class HeapPatch {}
}
