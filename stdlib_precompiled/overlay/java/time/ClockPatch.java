package java.time;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Vm;

/** Reads the wall clock, which counts milliseconds. */
@Patch(value = "java.time.Clock", replacesInitializer = true)
final class ClockPatch {
    @Replace
    static Instant currentInstant() {
        return Instant.ofEpochMilli(Vm.wallTime());
    }
}
