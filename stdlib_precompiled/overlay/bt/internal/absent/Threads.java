package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** What the threads here do without, and processes. Each fails the build where a program enters it. */
final class Threads {
    private Threads() {}

    @Patch(value = "java.lang.ThreadGroup", replacesInitializer = true)
    @Unsupported("there are no thread groups")
    static final class ThreadGroupPatch {}

    @Patch(value = "java.lang.ref.Cleaner", replacesInitializer = true)
    @Unsupported("nothing runs when an object is collected; close the resource yourself")
    static final class CleanerPatch {}

    @Patch(value = "java.util.concurrent.Exchanger", replacesInitializer = true)
    @Unsupported("it needs variable handles; use a SynchronousQueue")
    static final class ExchangerPatch {}

    @Patch(value = "java.util.concurrent.SubmissionPublisher", replacesInitializer = true)
    @Unsupported("it needs variable handles; use a BlockingQueue")
    static final class SubmissionPublisherPatch {}

    @Patch(value = "java.lang.ProcessBuilder", replacesInitializer = true)
    @Unsupported("there are no processes")
    static final class ProcessBuilderPatch {}
}
