package bt.internal;

/** The default size of the buffers of java.io. */
public final class BufferSize {
    private static final int AS_ON_THE_JVM = 8192, SMALL = 128, ROOMY_HEAP = 256 * 1024;

    private BufferSize() {}

    /** A few of the JVM's buffers would fill the heap of a small chip. */
    public static int standard() {
        return Vm.heapSize() >= ROOMY_HEAP ? AS_ON_THE_JVM : SMALL;
    }
}
