package java.lang;

import bt.internal.ErrorConsoleAccess;
import bt.internal.Frames;
import bt.internal.Vm;
import java.util.function.Consumer;

/** The text of {@link Throwable#printStackTrace}. */
final class TracePrinter {
    private static final String CAUSE = "Caused by: ";

    private record Visit(Throwable thrown, Visit earlier) {}

    private final Consumer<Object> lines;
    private Visit visits;
    /** With traces, the stream or the writer that gets the lines. */
    private Object target;

    private TracePrinter(Consumer<Object> lines) {
        this.lines = lines;
    }

    static void print(Throwable thrown, Object target, Consumer<Object> lines) {
        TracePrinter printer = new TracePrinter(lines);
        if (Vm.hasTraces()) printer.target = target;
        printer.print(thrown, null, "", "");
    }

    private void print(Throwable thrown, StackTraceElement[] outerTrace, String indent, String caption) {
        for (Visit visit = visits; visit != null; visit = visit.earlier) {
            if (visit.thrown == thrown) {
                lines.accept(indent + caption + "[CIRCULAR REFERENCE: " + thrown.toString() + "]");
                return;
            }
        }
        lines.accept(visits == null ? thrown : indent + caption + thrown.toString());
        visits = new Visit(thrown, visits);
        StackTraceElement[] trace = thrown.assignedTrace();
        if (Vm.hasTraces() && thrown.showsRecordedFrames() && Frames.needsNames(target, outerTrace)) {
            trace = Frames.named(thrown);
        }
        if (trace != null) {
            printFrames(trace, outerTrace, indent);
        }
        if (Vm.hasTraces() && target instanceof ErrorConsoleAccess console) {
            // Even without frames it tells the reader that the last trace at this level has ended.
            console.print(indent);
            boolean hasFrames = trace == null && thrown.showsRecordedFrames();
            Frames.report(hasFrames ? thrown : null, caption == CAUSE ? Frames.CAUSE : Frames.FIRST);
        }
        for (Throwable suppressed : thrown.getSuppressed()) {
            print(suppressed, trace, indent + "\t", "Suppressed: ");
        }
        Throwable cause = thrown.getCause();
        if (cause != null) {
            print(cause, trace, indent, CAUSE);
        }
    }

    private void printFrames(StackTraceElement[] trace, StackTraceElement[] outerTrace, String indent) {
        int own = trace.length;
        int outer = outerTrace == null ? 0 : outerTrace.length;
        while (own > 0 && outer > 0 && trace[own - 1].equals(outerTrace[--outer])) {
            own--;
        }
        for (int i = 0; i < own; i++) {
            lines.accept(indent + "\tat " + trace[i].toString());
        }
        if (own < trace.length) {
            lines.accept(indent + "\t... " + (trace.length - own) + " more");
        }
    }
}
