package java.util.concurrent;

import bt.internal.Patch;
import bt.internal.Replace;
import bt.internal.Unsupported;

/** There are no pools; what remains is what the locks ask of the class. */
@Patch(value = "java.util.concurrent.ForkJoinPool", replacesInitializer = true)
@Unsupported("there is no work stealing; use Executors.newFixedThreadPool")
final class ForkJoinPoolPatch {
    @Replace
    public static int getCommonPoolParallelism() {
        return 1;
    }

    @Replace
    public static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
        boolean released = false;
        while (!released) released = blocker.isReleasable() || blocker.block();
    }
}
