package bt.internal;

/** Lets the error of a full heap carry its figures, which its message cannot, since that is the JVM's. */
@Patch("java.lang.OutOfMemoryError")
final class HeapError extends VirtualMachineError {
    /** In bytes. Both are 0 in an error that the program made itself. */
    @Add public int askedBytes;

    @Add public int liveBytes;

    HeapError(String message) {}
}
