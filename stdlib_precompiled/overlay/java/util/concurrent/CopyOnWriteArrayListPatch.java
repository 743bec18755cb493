package java.util.concurrent;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Clones without Unsafe or fences. */
@Patch("java.util.concurrent.CopyOnWriteArrayList")
final class CopyOnWriteArrayListPatch {
    /** The copy shares the array, which is never written, and the lock. */
    @Replace
    public Object clone() {
        return Vm.copy(this);
    }
}
