package java.lang;

import bt.internal.ErrorConsole;
import bt.internal.Native;
import bt.internal.Vm;

/**
 * The frames that the runtime records, in an image with traces.
 *
 * <p>Names and messages are in the image only if the program can set the flag for them. Otherwise it prints references,
 * which buildtool/traces/log.py describes.
 */
final class Frames {
    /** How a trace stands to the one before it. */
    static final int TOP = 't', CAUSE = 'c', SUPPRESSED = 's';

    private static final String NULL_MESSAGE = "{bt:00000000 n 00000000}";
    private static final int END_OF_ID = 12, END_OF_ADDRESS = 23;

    private static boolean hasNames, hasMessages;

    private Frames() {}

    static StackTraceElement[] named(Throwable thrown) {
        hasNames = true;
        return thrown.showsRecordedFrames() ? new FrameTable().frames(thrown) : new StackTraceElement[0];
    }

    /** Returns the frames to print as text, or null if there are none or {@link #report} is to print them. */
    static StackTraceElement[] toPrint(Throwable thrown, Object target, StackTraceElement[] outerTrace) {
        if (!thrown.showsRecordedFrames()) return thrown.assignedTrace();
        // This never holds, but the analysis would take null for another target.
        if (target == null) return null;
        // Only names can be compared with those of an enclosing trace.
        if (target instanceof ErrorConsole && !(hasNames && outerTrace != null)) return null;
        return new FrameTable().frames(thrown);
    }

    static Throwable withMessages(Throwable thrown) {
        hasMessages = true;
        return thrown;
    }

    static String nullMessage(int address) {
        if (hasMessages) return new FrameTable().nullMessage(address);
        String reference = Vm.newString(NULL_MESSAGE.length(), false);
        Strings.copy(NULL_MESSAGE, 0, reference, 0, NULL_MESSAGE.length());
        putDigits(reference, END_OF_ID, imageId());
        putDigits(reference, END_OF_ADDRESS, address);
        return reference;
    }

    private static void putDigits(String reference, int end, int number) {
        for (; number != 0; number >>>= 4) {
            int digit = number & 15;
            Vm.setChar(reference, --end, (char) (digit + (digit < 10 ? '0' : 'a' - 10)));
        }
    }

    /** Replaces the exception's frames with those of the caller. */
    @Native(value = "bt_record_frames", effect = Native.ALLOCATES)
    static native void record(Throwable thrown);

    /** Replaces them with those of a thread that is alive and not running. The main thread's stack is null. */
    @Native(value = "bt_record_thread_frames", effect = Native.ALLOCATES)
    static native void recordOfThread(Throwable thrown, byte[] stack);

    @Native(value = "bt_frame_count", effect = Native.PURE)
    static native int count(Throwable thrown);

    /** A return address, counted from the innermost, or 0 beyond the last. */
    @Native(value = "bt_frame_address", effect = Native.PURE)
    static native int address(Throwable thrown, int index);

    /** Prints a line with a reference to the frames to standard error. */
    @Native(value = "bt_report_frames", effect = Native.CONSOLE)
    static native void report(Throwable thrown, int relation);

    @Native(value = "bt_image_id", effect = Native.PURE)
    private static native int imageId();
}
