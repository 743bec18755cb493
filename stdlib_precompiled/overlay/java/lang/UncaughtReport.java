package java.lang;

import bt.internal.Launcher;
import java.io.PrintStream;

/** Prints what {@link Throwable#printStackTrace} would, and does so even when the heap is full. */
final class UncaughtReport {
    private static int reports;

    private UncaughtReport() {}

    static void print(PrintStream stream, Throwable thrown) {
        reports++;
        print(stream, thrown, null, Frames.TOP, 0);
    }

    /** The caption has been printed. */
    private static void print(
            PrintStream stream, Throwable thrown, StackTraceElement[] outerTrace, int relation, int level) {
        for (;;) {
            thrown.shownIn = reports;
            Launcher.describe(stream, thrown);
            StackTraceElement[] trace = Frames.toPrint(thrown, stream, outerTrace);
            boolean hasReference = trace == null && thrown.showsRecordedFrames();
            if (hasReference) {
                indent(stream, level);
                Frames.report(thrown, relation);
            } else if (trace != null) {
                new TracePrinter(stream::println).printFrames(trace, outerTrace, "\t".repeat(level));
            }
            Launcher.describeHeap(thrown);
            Throwable[] suppressed = thrown.suppressed();
            for (int i = 0; suppressed != null && i < suppressed.length; i++) {
                if (begin(stream, "Suppressed: ", suppressed[i], level + 1)) {
                    print(stream, suppressed[i], trace, hasReference ? Frames.SUPPRESSED : Frames.TOP, level + 1);
                }
            }
            thrown = thrown.getCause();
            if (thrown == null || !begin(stream, "Caused by: ", thrown, level)) return;
            outerTrace = trace;
            relation = hasReference ? Frames.CAUSE : Frames.TOP;
        }
    }

    /** Prints the caption, and tells whether the exception is yet to be shown. */
    private static boolean begin(PrintStream stream, String caption, Throwable thrown, int level) {
        indent(stream, level);
        stream.print(caption);
        if (thrown.shownIn != reports) return true;
        stream.print("[CIRCULAR REFERENCE: ");
        stream.print(thrown.toString());
        stream.println("]");
        return false;
    }

    private static void indent(PrintStream stream, int level) {
        for (; level > 0; level--) stream.print("\t");
    }
}
