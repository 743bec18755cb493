package java.lang;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Takes square roots from the runtime, which can use the processor's instruction. */
@Patch(value = "java.lang.StrictMath", replacesInitializer = true)
final class StrictMathPatch {
    @Replace
    public static double sqrt(double value) {
        return Vm.sqrt(value);
    }
}
