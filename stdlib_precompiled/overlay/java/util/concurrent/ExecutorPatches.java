package java.util.concurrent;

import bt.internal.Add;
import bt.internal.Patch;
import bt.internal.Replace;
import java.util.concurrent.atomic.AtomicInteger;

/** Frees the executors from thread groups, thread containers and the cleaner. */
final class ExecutorPatches {
    private ExecutorPatches() {}

    @Patch("java.util.concurrent.Executors")
    static final class ExecutorsPatch {
        /** Nothing shuts it down when it is collected. */
        @Replace
        public static ExecutorService newSingleThreadExecutor(ThreadFactory factory) {
            return Executors.unconfigurableExecutorService(Executors.newFixedThreadPool(1, factory));
        }
    }

    @Patch("java.util.concurrent.Executors$DefaultThreadFactory")
    static final class DefaultThreadFactoryPatch {
        private static AtomicInteger poolNumber;

        private AtomicInteger threadNumber;
        private String namePrefix;

        @Replace
        DefaultThreadFactoryPatch() {
            threadNumber = new AtomicInteger(1);
            namePrefix = "pool-" + poolNumber.getAndIncrement() + "-thread-";
        }
    }

    /** A JVM lists a pool's threads in one of these for its thread dumps. */
    @Patch(value = "jdk.internal.vm.SharedThreadContainer", replacesInitializer = true)
    static final class SharedThreadContainerPatch extends ThreadContainerPatch {
        @Add
        private SharedThreadContainerPatch() {}

        @Replace
        public static SharedThreadContainerPatch create(String name) {
            return new SharedThreadContainerPatch();
        }

        @Replace
        public void start(Thread thread) {
            thread.start();
        }

        @Replace
        public void close() {}
    }

    @Patch("jdk.internal.vm.ThreadContainer")
    static class ThreadContainerPatch extends StackableScopePatch {
        @Add
        ThreadContainerPatch() {}
    }

    @Patch(value = "jdk.internal.vm.StackableScope", replacesInitializer = true)
    static class StackableScopePatch {
        @Replace
        StackableScopePatch() {}
    }
}
