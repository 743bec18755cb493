package java.util.concurrent.atomic;

import bt.internal.Patch;
import bt.internal.Replace;

/** No other thread runs in between, so plain accesses are atomic. */
@Patch(value = "java.util.concurrent.atomic.AtomicMarkableReference", replacesInitializer = true)
final class AtomicMarkableReferencePatch {
    private PairPatch pair;

    @Replace
    private boolean casPair(PairPatch expected, PairPatch value) {
        if (pair != expected) return false;
        pair = value;
        return true;
    }

    @Patch("java.util.concurrent.atomic.AtomicMarkableReference$Pair")
    static final class PairPatch {}
}
