package java.nio;

import bt.internal.Patch;
import bt.internal.Replace;
import jdk.internal.misc.ScopedMemoryAccess;

/** All buffers are on the heap and belong to no memory session. The address of a byte is its index in its array. */
@Patch(value = "java.nio.Buffer", replacesInitializer = true)
final class BufferPatch {
    static final ScopedMemoryAccess SCOPED_MEMORY_ACCESS = ScopedMemoryAccess.getScopedMemoryAccess();

    private int limit;

    @Replace
    int checkIndex(int index) {
        return checkIndex(index, 1);
    }

    @Replace
    int checkIndex(int index, int size) {
        if (index < 0 || index > limit - size) throw new IndexOutOfBoundsException();
        return index;
    }

    @Replace
    jdk.internal.foreign.MemorySessionImpl session() {
        return null;
    }

    @Replace
    void checkSession() {}
}
