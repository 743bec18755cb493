package jdk.internal.util.random;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Seeds from the clocks, which are all the entropy there is. */
@Patch(value = "jdk.internal.util.random.RandomSupport", replacesInitializer = true)
final class RandomSupportPatch {
    @Replace
    public static long initialSeed() {
        return RandomSupport.mixStafford13(Vm.wallTime()) ^ RandomSupport.mixStafford13(Vm.nanoTime());
    }
}
