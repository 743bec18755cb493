package java.util.concurrent;

import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Arrays;

/** Grows without a spin lock. */
@Patch(value = "java.util.concurrent.PriorityBlockingQueue", replacesInitializer = true)
final class PriorityBlockingQueuePatch {
    private Object[] queue;

    @Replace
    private void tryGrow(Object[] full, int capacity) {
        queue = Arrays.copyOf(full, capacity + capacity / 2 + 2);
    }
}
