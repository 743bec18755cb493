package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;

/** Reaches its state through a {@link FieldHandle}. */
@Patch(value = "java.util.concurrent.Phaser", replacesInitializer = true)
final class PhaserPatch {
    private static int NCPU = 1;
    static int SPINS_PER_ARRIVAL = 1;
    static final FieldHandle STATE = FieldHandle.byOverload();

    private long state;

    @Patch("java.lang.invoke.VarHandle")
    static final class Overloads {
        @Add
        boolean compareAndSet(PhaserPatch phaser, long expected, long state) {
            if (phaser.state != expected) return false;
            phaser.state = state;
            return true;
        }

        @Add
        boolean weakCompareAndSet(PhaserPatch phaser, long expected, long state) {
            return compareAndSet(phaser, expected, state);
        }
    }
}
