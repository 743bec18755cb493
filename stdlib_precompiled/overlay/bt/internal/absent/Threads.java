package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** What starts threads or processes, or waits for them. Each fails the build where a program enters it. */
final class Threads {
    private static final String ONE_THREAD = "there is only one thread";

    private Threads() {}

    @Patch(value = "java.lang.ThreadGroup", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class ThreadGroupPatch {}

    @Patch(value = "java.lang.ref.Cleaner", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class CleanerPatch {}

    @Patch(value = "java.util.Timer", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class TimerPatch {}

    @Patch(value = "java.util.concurrent.Executors", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class ExecutorsPatch {}

    @Patch(value = "java.util.concurrent.ThreadPoolExecutor", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class ThreadPoolExecutorPatch {}

    @Patch(value = "java.util.concurrent.ScheduledThreadPoolExecutor", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class ScheduledThreadPoolExecutorPatch {}

    @Patch(value = "java.util.concurrent.CompletableFuture", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class CompletableFuturePatch {}

    @Patch(value = "java.util.concurrent.FutureTask", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class FutureTaskPatch {}

    @Patch(value = "java.util.concurrent.Exchanger", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class ExchangerPatch {}

    @Patch(value = "java.util.concurrent.Phaser", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class PhaserPatch {}

    @Patch(value = "java.util.concurrent.LinkedTransferQueue", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class LinkedTransferQueuePatch {}

    @Patch(value = "java.util.concurrent.SynchronousQueue", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class SynchronousQueuePatch {}

    @Patch(value = "java.util.concurrent.SubmissionPublisher", replacesInitializer = true)
    @Unsupported(ONE_THREAD)
    static final class SubmissionPublisherPatch {}

    @Patch(value = "java.lang.ProcessBuilder", replacesInitializer = true)
    @Unsupported("there are no processes")
    static final class ProcessBuilderPatch {}
}
