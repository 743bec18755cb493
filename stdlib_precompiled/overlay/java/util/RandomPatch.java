package java.util;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Needs no static initialiser, which served serialisation. */
@Patch(value = "java.util.Random", replacesInitializer = true)
final class RandomPatch {
    @Add private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    @Add private static int unseededCount;

    /** Takes in the time of day, because the time since reset can be the same in every run. */
    @Replace
    private static long seedUniquifier() {
        return (Vm.wallTime() * GOLDEN_RATIO + ++unseededCount) * GOLDEN_RATIO;
    }
}
