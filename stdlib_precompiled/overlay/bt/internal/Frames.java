package bt.internal;

/**
 * The frames that the runtime records, in an image with traces. Unless the program can reach {@link FrameTable}, it
 * prints only references to them, which buildtool/traces/log.py describes.
 */
public final class Frames {
    /** A trace is the first at its level of indentation, or that of a cause. */
    public static final int FIRST = 't', CAUSE = 'c';

    private static final int REFERENCE_LENGTH = 24, START_OF_ADDRESS = 15;

    /**
     * A flag that nothing can set is a constant, and what depends on it is left out. These tell whether the program has
     * assigned a trace, and whether an exception can be met twice among the causes and suppressed ones of another.
     */
    public static boolean anyWereAssigned, mayRepeat;

    private static boolean hasNames;

    private Frames() {}

    /** Null stands for an exception without frames. */
    public static StackTraceElement[] named(Throwable thrown) {
        hasNames = true;
        return thrown == null ? new StackTraceElement[0] : new FrameTable().frames(thrown);
    }

    /** Tells whether frames must be printed as text. Only names can be compared with those of an enclosing trace. */
    public static boolean needsNames(Object target, StackTraceElement[] outerTrace) {
        // This never holds, but the analysis would take null for another target.
        if (target == null) return false;
        return !(target instanceof ErrorConsoleAccess) || hasNames && outerTrace != null;
    }

    /** Returns the text for what {@link #nullReference} has made, and any other message as it is. */
    public static String nullMessage(String message) {
        if (message == null || message.length() != REFERENCE_LENGTH) return message;
        if (!message.regionMatches(0, nullReference(), 0, START_OF_ADDRESS)) return message;
        int address = 0;
        for (int at = START_OF_ADDRESS; at < REFERENCE_LENGTH - 1; at++) {
            int digit = Vm.getChar(message, at);
            address = address << 4 | digit - (digit < 'a' ? '0' : 'a' - 10);
        }
        return new FrameTable().nullMessage(address);
    }

    /** A reference to the message of the null check that called the calling method. */
    @Native("bt_null_reference")
    static native String nullReference();

    /** Replaces the exception's frames with those of the caller. */
    @Native(value = "bt_record_frames", effect = Native.ALLOCATES)
    public static native void record(Throwable thrown);

    /** Replaces them with those of a thread that is alive and not running. The main thread's stack is null. */
    @Native(value = "bt_record_thread_frames", effect = Native.ALLOCATES)
    public static native void recordOfThread(Throwable thrown, byte[] stack);

    @Native(value = "bt_frame_count", effect = Native.PURE)
    static native int count(Throwable thrown);

    /** A return address, counted from the innermost. */
    @Native(value = "bt_frame_address", effect = Native.PURE)
    static native int address(Throwable thrown, int index);

    /** Prints a line with a reference to the frames to standard error. Null stands for an exception without any. */
    @Native(value = "bt_report_frames", effect = Native.CONSOLE)
    public static native void report(Throwable thrown, int relation);
}
